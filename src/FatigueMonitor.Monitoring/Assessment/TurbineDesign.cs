using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Assessment;

internal sealed record TurbineDesign(double? RatedSpeedMetresPerSecond, double TargetAnnualPf, double DesignYears)
{
    public static TurbineDesign Read(Section root, Section cutOut, double designYears) => new(
        cutOut.OptionalNumber("rated_speed_m_s", "The cut-out speed that the turbine was designed for.", Bounds.Positive),
        cutOut.Number("target_annual_pf", "The highest acceptable probability of failure in a year.", Bounds.Probability, 5e-4),
        designYears);
}
