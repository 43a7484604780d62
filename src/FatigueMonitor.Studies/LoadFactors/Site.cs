using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>Weibull flow speed and independent lognormal turbulence, whose four parameters may themselves be uncertain (Lange, Table 4.1).</summary>
internal sealed record Site(RandomVariable MeanSpeed, RandomVariable WeibullShape, RandomVariable MeanTurbulence, RandomVariable TurbulenceCov, double CutIn, double CutOut)
{
    private const double GreatestCov = 0.5;

    public static Site Read(Section section)
    {
        var site = new Site(
            Parameter(section, "mean_speed_m_s", "The long-term mean flow speed.", Bounds.Between(0.05, 50)),
            Parameter(section, "weibull_shape", "The shape of the speed's Weibull distribution.", Bounds.Between(0.5, 20), 2),
            Parameter(section, "mean_turbulence", "The mean turbulence intensity, as a fraction: 0.15 is 15%.", Bounds.Between(0.001, 1)),
            Parameter(section, "turbulence_cov", "The coefficient of variation of the turbulence intensity.", Bounds.Between(0.001, 1), 0.25),
            section.Number("cut_in_m_s", "The speed below which there are no cycles.", Bounds.NotNegative, 0),
            section.Number("cut_out_m_s", "The speed above which there are no cycles.", Bounds.Between(0.05, 200)));
        section.RejectUnknownKeys();
        return site.CutIn < site.CutOut ? site : throw section.Error("cut_out_m_s", $"{site.CutOut} must be above \"cut_in_m_s\", {site.CutIn}.");
    }

    public Conditions Relative(double speed, double turbulence) => new(speed / MeanSpeed.Mean, turbulence / MeanTurbulence.Mean);

    private static RandomVariable Parameter(Section section, string key, string about, Bounds means, double? fallback = null)
    {
        var variable = VariableSettings.Read(section, key, about, fallback is { } value ? RandomVariable.Constant(value) : null, positive: true);
        return means.Contains(variable.Mean) && variable.StandardDeviation <= GreatestCov * variable.Mean
            ? variable
            : throw section.Error(key, $"its mean must be {means}, and its cov at most {GreatestCov}. {about} Any spread is the doubt about that one number.");
    }
}
