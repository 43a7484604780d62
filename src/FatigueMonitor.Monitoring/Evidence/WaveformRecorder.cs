using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Evidence;

/// <summary>What set a capture off. Every channel's waveform of one event has the same <paramref name="Id"/>.</summary>
internal sealed record Trigger(string Id, string Reason, DateTimeOffset Time)
{
    public static Trigger Of(string code, string? detail, DateTimeOffset time) =>
        new($"{time:yyyyMMdd'T'HHmmssfff'Z'}-{code}", detail is null ? code : $"{code} of {detail}", time);

    public bool IsOverload() => Id.EndsWith(Decisions.Reason.Overload, StringComparison.Ordinal);
}

/// <summary>A stretch of one channel: calibrated, but not screened, despiked or filtered.</summary>
/// <param name="Name">The detail's name, or "flow".</param>
/// <param name="Unit">MPa or m/s.</param>
/// <param name="Seconds">Each sample's time from the trigger, or from now for a live view.</param>
/// <param name="Values">Null where a sample was missing.</param>
internal sealed record Waveform(string Name, string Unit, float[] Seconds, float?[] Values);

internal sealed record CapturedWaveform(Trigger Trigger, Waveform Waveform);

/// <summary>Keeps a channel's latest samples, and captures those around a trigger.</summary>
internal sealed class WaveformRecorder(string name, string unit)
{
    private const int Capacity = 4096;
    private const double SecondsBefore = 30;
    private const double SecondsAfter = 10;

    private readonly double[] _times = new double[Capacity];
    private readonly float[] _values = new float[Capacity];
    private long _count;
    private (Trigger Trigger, double Time, long Count)? _open;
    private (string Id, double Time)? _last;

    /// <summary>Captures made since this was last cleared. Each is made twice: at once, in case the power fails, and again when whole.</summary>
    public List<CapturedWaveform> Captured { get; } = [];

    private double Newest => _count == 0 ? 0 : _times[(_count - 1) % Capacity];

    public void Add(ReadOnlySpan<double> values, double scale, Placement placement)
    {
        var first = _open is null ? Math.Max(0, values.Length - Capacity) : 0;
        for (var index = first; index < values.Length; index++)
        {
            var time = placement.Start + (index * placement.Interval);
            (_times[_count % Capacity], _values[_count % Capacity]) = (time, (float)(values[index] * scale));
            _count++;
            if (_open is { } open && (time >= open.Time + SecondsAfter || _count >= open.Count + (Capacity / 4)))
            {
                Finish();
            }
        }
    }

    /// <summary>The signal since this channel began a capture for the trigger; 0 if it has not.</summary>
    public double SecondsSince(Trigger trigger) => _last is { } last && last.Id == trigger.Id ? Newest - last.Time : 0;

    /// <summary>Starts a capture, unless one is under way. An overload ends any lesser one, so as to have its own.</summary>
    public void Begin(Trigger trigger, double secondsAgo = 0)
    {
        if (trigger.IsOverload() && _open?.Trigger.IsOverload() == false)
        {
            Finish();
        }

        if (_open is null && _count > 0 && _last?.Id != trigger.Id)
        {
            var origin = Newest - secondsAgo;
            (_open, _last) = ((trigger, origin, _count), (trigger.Id, origin));
            Captured.Add(new(trigger, Around(origin, SecondsBefore)));
        }
    }

    public void Finish()
    {
        if (_open is { } open)
        {
            Captured.Add(new(open.Trigger, Around(open.Time, SecondsBefore)));
            _open = null;
        }
    }

    public Waveform Latest(double seconds) => Around(Newest, seconds);

    private Waveform Around(double origin, double secondsBefore)
    {
        var kept = (int)Math.Min(_count, Capacity);
        int[] slots = [.. Enumerable.Range(0, kept).Select(age => (int)((_count - kept + age) % Capacity)).Where(slot => _times[slot] >= origin - secondsBefore)];
        return new(
            name,
            unit,
            [.. slots.Select(slot => (float)Math.Round(_times[slot] - origin, 6))],
            [.. slots.Select(slot => float.IsFinite(_values[slot]) ? _values[slot] : (float?)null)]);
    }
}
