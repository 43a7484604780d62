namespace FatigueMonitor.Monitoring.Timing;

/// <summary>Where a run of samples lies in time. All values are seconds.</summary>
internal readonly record struct Placement
{
    /// <summary>On the channel's own timeline, which only samples and gaps advance, so no clock can move a record's edge.</summary>
    public double Start { get; init; }

    public double Interval { get; init; }

    /// <summary>When the first sample was taken, on a scale that all channels share. It lines flow up with strain.</summary>
    public double Captured { get; init; }

    /// <summary>The same moment in Unix time, when a clock can be believed.</summary>
    public double? Date { get; init; }

    /// <summary>The service life that these samples and the gap before them add.</summary>
    public double LifeSeconds { get; init; }

    /// <summary>Whether the samples tell of the present, and not of a backlog.</summary>
    public bool IsFresh { get; init; }

    /// <summary>Whether they fill a gap that the stream has already passed.</summary>
    public bool IsLate { get; init; }

    public Placement Advanced(int samples) =>
        this with { Start = Start + (samples * Interval), Captured = Captured + (samples * Interval), Date = Date + (samples * Interval) };
}
