namespace FatigueMonitor.Monitoring.Conditioning;

internal enum SensorFault
{
    None,
    Silent,
    Stale,
    OutOfRange,
    Saturated,
    Stuck,
    WrongUnit,
    Spike,
}

/// <summary>How many of a channel's samples were set aside, and why.</summary>
internal sealed record SensorQuality
{
    public long OutOfRange { get; set; }

    public long Saturated { get; set; }

    public long Stuck { get; set; }

    public long WrongUnit { get; set; }

    public long Spikes { get; set; }

    /// <summary>Dropped because they had been counted before.</summary>
    public long Duplicates { get; set; }

    /// <summary>Skipped by the node's numbering, and not delivered since.</summary>
    public long Lost { get; set; }

    /// <summary>Delivered after the stream had passed them.</summary>
    public long Late { get; set; }

    public void Count(SensorFault fault)
    {
        OutOfRange += fault == SensorFault.OutOfRange ? 1 : 0;
        Saturated += fault == SensorFault.Saturated ? 1 : 0;
        Stuck += fault == SensorFault.Stuck ? 1 : 0;
        WrongUnit += fault == SensorFault.WrongUnit ? 1 : 0;
    }
}
