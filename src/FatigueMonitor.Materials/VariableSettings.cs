using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Materials;

/// <summary>Reads a random variable: a plain number, or a section such as <c>{ "distribution": "lognormal", "mean": 1, "cov": 0.3 }</c>.</summary>
internal static class VariableSettings
{
    private static readonly string[] Distributions = ["normal", "lognormal", "weibull", "gumbel", "uniform"];

    /// <summary>
    /// With <paramref name="positive"/>, the number, the mean and the median must be above 0. A normal or Gumbel variable still has
    /// its tail below 0, so a limit state that takes its logarithm must allow for that.
    /// </summary>
    public static RandomVariable Read(Section parent, string key, string about, RandomVariable? fallback = null, bool positive = false) =>
        ReadOptional(parent, key, about, positive) ?? fallback ?? throw parent.Missing(key, about);

    public static RandomVariable? ReadOptional(Section parent, string key, string about, bool positive = false)
    {
        var bounds = positive ? Bounds.Positive : Bounds.Any;
        if (parent.IsSection(key))
        {
            return parent.Child(key, about, section => ReadDistribution(section, bounds));
        }

        return parent.OptionalNumber(key, about, bounds) is { } value ? RandomVariable.Constant(value) : null;
    }

    private static RandomVariable ReadDistribution(Section section, Bounds bounds)
    {
        var family = section.Choice("distribution", "The variable's distribution.", Distributions);
        var keys = new Keys(
            section.OptionalNumber("mean", "The mean of the variable itself, before any truncation.", family is "lognormal" or "weibull" ? Bounds.Positive : bounds),
            section.OptionalNumber("cov", "The coefficient of variation, sd over mean, as a fraction: 0.1 is 10%.", Bounds.Between(0, 5)),
            section.OptionalNumber("sd", "The standard deviation, in place of cov.", Bounds.NotNegative),
            section.OptionalNumber("lower", "The lowest value. It truncates the distribution, or is the end of a uniform one.", Bounds.Any),
            section.OptionalNumber("upper", "The highest value. It truncates the distribution, or is the end of a uniform one.", Bounds.Any));
        var scale = family == "weibull" ? section.OptionalNumber("scale", "A Weibull variable's scale, with shape in place of mean and cov.", Bounds.Positive) : null;
        var shape = family == "weibull" ? section.OptionalNumber("shape", "A Weibull variable's shape.", Bounds.Between(0.1, 1e6)) : null;
        section.RejectUnknownKeys();
        if (keys.Lower >= keys.Upper)
        {
            throw section.Error("upper", $"{keys.Upper} must be above \"lower\", {keys.Lower}.");
        }

        var variable = (family, scale, shape) switch
        {
            ("uniform", _, _) when keys is { HasMoments: false, Lower: { } lower, Upper: { } upper } => RandomVariable.Uniform(lower, upper),
            ("uniform", _, _) when !keys.HasMoments || keys.HasBounds => throw section.Error("give a uniform variable either \"lower\" and \"upper\", or \"mean\" and \"sd\"."),
            (_, null, null) => Truncate(section, FromMoments(section, family, keys), keys),
            (_, { } a, { } k) when !keys.HasMoments => Truncate(section, RandomVariable.WeibullFromScale(a, k), keys),
            _ => throw section.Error("give a Weibull variable either \"scale\" and \"shape\", or \"mean\" and \"cov\"."),
        };
        return bounds.Contains(variable.Median) ? variable : throw section.Error($"its median is {variable.Median:G4}, and must be {bounds}. Check its spread and bounds.");
    }

    private static RandomVariable FromMoments(Section section, string family, Keys keys)
    {
        var mean = keys.Mean ?? throw section.Missing("mean", "It is the mean of the variable itself.");
        var sd = (keys.Cov, keys.Sd) switch
        {
            (null, null) => throw section.Error("add \"cov\" or \"sd\". For a value that is known exactly, write a plain number in place of this section."),
            (not null, not null) => throw section.Error("sd", "give \"cov\" or \"sd\", not both."),
            (not null, _) when mean == 0 => throw section.Error("cov", "a mean of 0 has no coefficient of variation. Give \"sd\" instead."),
            _ => keys.Sd ?? keys.Cov!.Value * Math.Abs(mean),
        };
        if (Math.Abs(mean) + sd > 1e150 || (family is "lognormal" or "weibull" && sd > 100 * mean))
        {
            throw section.Error($"a mean of {mean} with a standard deviation of {sd} is out of range. Check their units.");
        }

        return family switch
        {
            "normal" => RandomVariable.Normal(mean, sd),
            "lognormal" => RandomVariable.Lognormal(mean, sd),
            "weibull" => RandomVariable.Weibull(mean, sd),
            "gumbel" => RandomVariable.Gumbel(mean, sd),
            _ => RandomVariable.Uniform(mean - Math.Sqrt(3) * sd, mean + Math.Sqrt(3) * sd),
        };
    }

    private static RandomVariable Truncate(Section section, RandomVariable variable, Keys keys)
    {
        try
        {
            return keys.HasBounds ? variable.Truncated(keys.Lower ?? double.NegativeInfinity, keys.Upper ?? double.PositiveInfinity) : variable;
        }
        catch (ArgumentException)
        {
            throw section.Error("the variable never lies within its bounds. Widen \"lower\" and \"upper\", or check their units.");
        }
    }

    private sealed record Keys(double? Mean, double? Cov, double? Sd, double? Lower, double? Upper)
    {
        public bool HasMoments => (Mean ?? Cov ?? Sd) is not null;

        public bool HasBounds => (Lower ?? Upper) is not null;
    }
}
