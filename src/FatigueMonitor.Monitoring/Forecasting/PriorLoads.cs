using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>The stress at the gauge that a calculation expects at each speed. Beyond its speeds it follows the flow's pressure.</summary>
internal sealed record PriorLoads(Table RangeMpa, double CyclesHz, Table? MeanMpa, Table PeakMpa, Table? ParkedPeakMpa, double Cov)
{
    public const double PressureExponent = 2;

    public static PriorLoads Read(Section prior)
    {
        var stresses = Bounds.Between(0, 1e5);
        var speeds = Table.ReadPoints(prior, "speed_m_s", "Rising mean speeds.", Site.Speeds);
        return new(
            Table.Read(prior, speeds, "range_mpa", "While operating: the one range that does all the damage, at cycles_hz.", stresses),
            prior.Number("cycles_hz", "How often that range comes.", Bounds.Between(1e-6, 1e4), 1),
            Table.ReadOptional(prior, speeds, "mean_mpa", "The mean stress while operating. Left out, 0.", Bounds.Between(-1e5, 1e5)),
            Table.Read(prior, speeds, "peak_mpa", "The largest absolute stress in an average record while operating.", stresses),
            Table.ReadOptional(prior, speeds, "parked_peak_mpa", "The same while parked. It takes the place of parked_load_factor.", stresses),
            prior.Number("cov", "How far these stresses may be from the true ones.", Bounds.Between(0, 1), 0.2));
    }

    /// <summary>With its count for one second.</summary>
    public Cycle CycleAt(double speed) => new(RangeMpa.At(speed, PressureExponent), MeanMpa?.At(speed, PressureExponent) ?? 0, CyclesHz);

    public double PeakAt(double speed) => PeakMpa.At(speed, PressureExponent);

    public double? ParkedFactorAt(double speed) => PeakAt(speed) is > 0 and var peak ? ParkedPeakMpa?.At(speed, PressureExponent) / peak : null;
}
