using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>The loads of one flow bin in one state.</summary>
/// <param name="SpeedMetresPerSecond">Where in the bin they hold.</param>
/// <param name="PerSecond">The damage.</param>
/// <param name="Peak">The largest stress of a record.</param>
internal sealed record BinLoads(double SpeedMetresPerSecond, DamageSet PerSecond, RecordPeak Peak)
{
    /// <summary>Within the bin, damage grows as the speed to this power.</summary>
    public required double Exponent { get; init; }

    /// <summary>Of the records behind it.</summary>
    public required double SpeedVariance { get; init; }

    public required double MeasuredSeconds { get; init; }

    public required double ModelledShare { get; init; }

    /// <summary>The uncertainty that the model brings to the damage.</summary>
    public required double ModelLogSd { get; init; }

    /// <summary>It rests on a parked load factor that nobody gave.</summary>
    public required bool AssumesParked { get; init; }

    /// <summary>The damage at a speed within the bin, over <see cref="PerSecond"/>. A steep curve trebles it from edge to edge.</summary>
    public double DamageRatioAt(double speed) =>
        Math.Pow(speed / SpeedMetresPerSecond, Exponent) / (1 + (Exponent * (Exponent - 1) / 2 * SpeedVariance / (SpeedMetresPerSecond * SpeedMetresPerSecond)));
}
