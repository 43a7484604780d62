using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>Weibull flow speed and independent lognormal turbulence, whose four parameters may themselves be uncertain (Lange, Table 4.1).</summary>
internal sealed record Site(RandomVariable MeanSpeed, RandomVariable WeibullShape, RandomVariable MeanTurbulence, RandomVariable TurbulenceCov, double CutIn, double CutOut)
{
    public static Site Read(Section section)
    {
        var site = new Site(
            VariableSettings.Read(section, "mean_speed_m_s", "The long-term mean flow speed.", positive: true),
            VariableSettings.Read(section, "weibull_shape", "The shape of the speed's Weibull distribution.", RandomVariable.Constant(2), positive: true),
            VariableSettings.Read(section, "mean_turbulence", "The mean turbulence intensity, as a fraction.", positive: true),
            VariableSettings.Read(section, "turbulence_cov", "The coefficient of variation of the turbulence intensity.", RandomVariable.Constant(0.25), positive: true),
            section.Number("cut_in_m_s", "The speed below which there are no cycles.", Bounds.NotNegative, 0),
            section.Number("cut_out_m_s", "The speed above which there are no cycles.", Bounds.Positive));
        section.RejectUnknownKeys();
        return site switch
        {
            _ when site.CutIn >= site.CutOut => throw section.Error("cut_out_m_s", $"{site.CutOut} must be above \"cut_in_m_s\", {site.CutIn}."),
            { MeanTurbulence.Mean: > 1 } => throw section.Error("mean_turbulence", "write it as a fraction: 0.15 is 15%."),
            { TurbulenceCov.Mean: > 1 } => throw section.Error("turbulence_cov", "write it as a fraction, at most 1: 0.25 is 25%."),
            { WeibullShape.Mean: < 0.5 or > 20 } => throw section.Error("weibull_shape", "it must lie between 0.5 and 20. Most sites have about 2."),
            _ => site,
        };
    }

    public Conditions Relative(double speed, double turbulence) => new(speed / MeanSpeed.Mean, turbulence / MeanTurbulence.Mean);
}
