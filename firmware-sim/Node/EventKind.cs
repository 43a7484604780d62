namespace FatigueMonitor.FirmwareSim.Node;

internal enum EventKind
{
    Storm,
    Overload,
    OutOfRange,
    Stuck,
    Saturated,
    Silent,
    Spike,
    Nan,
    Offset,
    Drop,
    Duplicate,
    Late,
    Noise,
    Outage,
    Reboot,
    ClockStep,
    Clock1970,
    ClockDrift,
    CounterWrap,
}

/// <summary>How users write one kind of event.</summary>
/// <param name="Kind">The kind.</param>
/// <param name="Word">Its name on the command line.</param>
/// <param name="DefaultSeconds">How long it lasts unless told; 0 for one that has no length.</param>
/// <param name="OnChannel">Whether it strikes one channel.</param>
/// <param name="Size">What its size means, or null when it has none.</param>
internal sealed record EventSpelling(EventKind Kind, string Word, double DefaultSeconds, bool OnChannel = false, string? Size = null)
{
    private const double Forever = double.PositiveInfinity;

    public static IReadOnlyList<EventSpelling> All { get; } =
    [
        new(EventKind.Storm, "storm", 60, Size: "the mean flow in m/s"),
        new(EventKind.Overload, "overload", 1, OnChannel: true, Size: "the peak stress in MPa"),
        new(EventKind.OutOfRange, "out-of-range", 30, OnChannel: true, Size: "the reading"),
        new(EventKind.Stuck, "stuck", 300, OnChannel: true),
        new(EventKind.Saturated, "saturated", 30, OnChannel: true),
        new(EventKind.Silent, "silent", 30, OnChannel: true),
        new(EventKind.Spike, "spike", 0, OnChannel: true, Size: "the jump, in the channel's unit"),
        new(EventKind.Nan, "nan", 1, OnChannel: true),
        new(EventKind.Offset, "offset", Forever, OnChannel: true, Size: "the step, in the channel's unit"),
        new(EventKind.Drop, "drop", 5),
        new(EventKind.Duplicate, "duplicate", 5),
        new(EventKind.Late, "late", 1, Size: "the delay in seconds"),
        new(EventKind.Noise, "noise", 5),
        new(EventKind.Outage, "outage", 30),
        new(EventKind.Reboot, "reboot", 2),
        new(EventKind.ClockStep, "clock-step", Forever, Size: "the step in seconds, either way"),
        new(EventKind.Clock1970, "clock-1970", Forever),
        new(EventKind.ClockDrift, "clock-drift", Forever, Size: "parts per million, either way"),
        new(EventKind.CounterWrap, "counter-wrap", 0),
    ];
}
