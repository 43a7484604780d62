using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Channels;

internal enum OverloadCause
{
    Stress,

    /// <summary>The gauge left its scale, beyond the limit, for two samples or more.</summary>
    OffScale,

    /// <summary>A cycle's mean reached the static strength of the mean-stress rule.</summary>
    MeanStress,
}

/// <summary>A latched overload, with the greatest stress since it tripped.</summary>
internal sealed record Overload(OverloadCause Cause, double StressMpa, double? LimitMpa, DateTimeOffset Time);

internal sealed class DetailState : ChannelState
{
    public LedgerState Ledger { get; set; } = new();

    public Overload? Overload { get; set; }

    /// <summary>The channel and calibration that the residue was measured with.</summary>
    public string Calibration { get; set; } = "";

    /// <summary>The turbine's age when this part was fitted, if it is a replacement.</summary>
    public double FittedAtSeconds { get; set; }

    /// <summary>How much more signal to leave uncounted while the gauge is worked on.</summary>
    public double PausedSeconds { get; set; }

    /// <summary>The last record's equivalent load over the usual one for its flow.</summary>
    public double? LoadRatio { get; set; }

    public int AbnormalRecords { get; set; }
}
