using FatigueMonitor.FirmwareSim.Turbines;

namespace FatigueMonitor.FirmwareSim.Node;

internal enum NodeFormat
{
    /// <summary>One line of numbers a sample, with no time.</summary>
    Csv,

    /// <summary>The JSON block, one a line or message.</summary>
    Json,

    Framed,

    /// <summary>Csv with a header and a time column, as a logger would store it.</summary>
    Recording,
}

internal sealed record NodeOptions(Scenario Scenario, NodeFormat Format)
{
    public const double UsualRateHz = 50;

    public int Seed { get; init; } = 1;

    public double RateHz { get; init; } = UsualRateHz;

    /// <summary>The signal in one message.</summary>
    public double BlockSeconds { get; init; } = 0.1;

    public double DurationSeconds { get; init; } = double.PositiveInfinity;

    /// <summary>Holds the mean flow, in m/s. Null lets it follow the weather.</summary>
    public double? MeanFlow { get; init; }

    /// <summary>The first sample's time. A recording that starts at the Unix epoch is timed in plain seconds.</summary>
    public DateTimeOffset Start { get; init; } = DateTimeOffset.UnixEpoch;

    /// <summary>Names the first run of the node; each reboot takes the next number.</summary>
    public uint Boot { get; init; } = 1;

    /// <summary>The csv format's columns. Null gives the scenario's order, and a name that is not a channel gives zeros.</summary>
    public IReadOnlyList<string>? Columns { get; init; }

    public IReadOnlyList<Injection> Injections { get; init; } = [];

    /// <summary>Why an event could not be seen in this run, if there is one that could not.</summary>
    public string? Problem() => Injections.Select(injection => injection switch
    {
        _ when injection.StartSeconds >= DurationSeconds => $"an event at {injection.StartSeconds} s would come after the end, at {DurationSeconds} s. Raise --duration.",
        { Kind: EventKind.CounterWrap } when Format != NodeFormat.Json => "only the json format has a counter that can wrap. Add --format json.",
        { Kind: EventKind.ClockStep or EventKind.ClockDrift or EventKind.Clock1970 } when Format == NodeFormat.Csv =>
            "text lines carry no time, so a clock fault would not show. Add --format json or --format framed.",
        _ => null,
    }).FirstOrDefault(problem => problem is not null);
}
