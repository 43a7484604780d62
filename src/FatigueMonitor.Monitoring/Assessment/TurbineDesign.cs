using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>What the configuration says of the turbine as a whole, its site and its target.</summary>
internal sealed record TurbineDesign
{
    public required double DesignYears { get; init; }

    /// <summary>The maker's cut-out speed. Null when there is none.</summary>
    public double? RatedSpeedMetresPerSecond { get; init; }

    /// <summary>A cut-out speed below this is as good as a stop. Null leaves it to the site's energy.</summary>
    public double? LowestSpeedMetresPerSecond { get; init; }

    public required double TargetAnnualPf { get; init; }

    public bool AdvisoryOnly { get; init; }

    public required Site Site { get; init; }

    public Table? PowerKw { get; init; }

    public static TurbineDesign Read(Section root, Section cutOut, double designYears)
    {
        var design = new TurbineDesign
        {
            DesignYears = designYears,
            RatedSpeedMetresPerSecond = cutOut.OptionalNumber("rated_speed_m_s", "The maker's cut-out speed, which the advice never exceeds.", Site.Speeds),
            LowestSpeedMetresPerSecond = cutOut.OptionalNumber(
                "lowest_speed_m_s", "If this cut-out speed does not meet the target, the turbine stops. Left out, the one that keeps 5% of the energy.", Site.Speeds),
            TargetAnnualPf = cutOut.Number("target_annual_pf", "The highest failure probability allowed in any year, for all details together.", Bounds.Probability, 5e-4),
            AdvisoryOnly = cutOut.Flag("advisory_only", "Publish the risk-based speed, but leave the overspeed guard at the rated one.", false),
            Site = root.OptionalChild("site", "The long-term flow, which measurements update. Left out, it is learned.", Site.Read) ?? Site.Unknown,
            PowerKw = root.OptionalChild("power_curve", "Prices a lowered cut-out speed in energy.", ReadPowerCurve),
        };
        return design.LowestSpeedMetresPerSecond > design.RatedSpeedMetresPerSecond
            ? throw cutOut.Error("lowest_speed_m_s", "it is above rated_speed_m_s. Lower it, or leave it out.")
            : design;
    }

    private static Table ReadPowerCurve(Section curve) => Table.Read(
        curve,
        Table.ReadPoints(curve, "speed_m_s", "Rising speeds. There is no power below the first, and the last holds above it.", Bounds.Between(0, Site.Speeds.Max)),
        "power_kw",
        "The electrical power at each.",
        Bounds.Between(0, 1e6));
}
