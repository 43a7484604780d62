using System.Text.Json.Serialization;
using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Monitoring.Ledger;

internal enum OperatingState
{
    Unknown,
    Operating,
    Parked,

    /// <summary>The turbine started or stopped within the record.</summary>
    Mixed,
}

/// <summary>Stress at the gauge, before any stress factor.</summary>
internal sealed record StressStatistics(double MinMpa, double MaxMpa, double MeanMpa, double SdMpa)
{
    [JsonIgnore]
    public double PeakMpa => Math.Max(Math.Abs(MinMpa), Math.Abs(MaxMpa));
}

/// <summary>The flow over one record.</summary>
/// <param name="MeanMetresPerSecond">The mean speed.</param>
/// <param name="TurbulenceIntensity">Standard deviation over mean; null with one sample or no flow.</param>
/// <param name="Seconds">How long the flow was measured.</param>
internal sealed record FlowStatistics(double MeanMetresPerSecond, double? TurbulenceIntensity, double Seconds);

/// <summary>What one detail went through in one record. Its spectra are not changed once it is made.</summary>
internal sealed record LoadRecord
{
    /// <summary>Null while no clock can be trusted.</summary>
    public DateTimeOffset? Start { get; init; }

    public required double DurationSeconds { get; init; }

    /// <summary>The part of the duration that valid samples cover.</summary>
    public required double MeasuredSeconds { get; init; }

    public long Samples { get; init; }

    public long MissingSamples { get; init; }

    public FlowStatistics? Flow { get; init; }

    public required OperatingState State { get; init; }

    public required StressStatistics Stress { get; init; }

    /// <summary>Cycles that opened and closed within the record, in MPa at the gauge.</summary>
    public required LoadSpectrum Cycles { get; init; }

    /// <summary>Cycles that closed in this record but reach back to an earlier one. They belong to no bin.</summary>
    public required LoadSpectrum SpanningCycles { get; init; }

    /// <summary>The exact Miner sum of both spectra's cycles, on the curve in force when they were counted.</summary>
    public double Damage { get; init; }

    [JsonIgnore]
    public double Coverage => DurationSeconds > 0 ? Math.Min(1, MeasuredSeconds / DurationSeconds) : 0;
}
