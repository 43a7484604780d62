namespace FatigueMonitor.Monitoring.Timing;

/// <summary>A hash of the samples that end at <paramref name="Row"/>, and that row's time if the file has any.</summary>
internal readonly record struct Landmark(long Row, ulong Hash, double? Seconds);

/// <summary>The fingerprint of one channel of a recording without dates. No calendar can show that it was counted, so its values must.</summary>
internal sealed class CountedStretch
{
    public long Length { get; init; }

    /// <summary>How many of its first samples are in the ledger: all, unless a replay was interrupted.</summary>
    public long Counted { get; set; }

    /// <summary>Of all its samples.</summary>
    public ulong Hash { get; init; }

    public double? FirstSeconds { get; init; }

    public double? LastSeconds { get; init; }

    public long LastValueBits { get; init; }

    /// <summary>At its start, at its end and evenly between.</summary>
    public Landmark[] Landmarks { get; set; } = [];
}
