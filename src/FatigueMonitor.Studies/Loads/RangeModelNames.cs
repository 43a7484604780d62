using FatigueMonitor.Fatigue.Distributions;

namespace FatigueMonitor.Studies.Loads;

internal static class RangeModelNames
{
    /// <summary>As study files and JSON spell it.</summary>
    public static string Word(this RangeModel model) => model.Label().ToLowerInvariant().Replace(' ', '_');

    public static string Label(this RangeModel model) => model switch
    {
        RangeModel.QuadraticWeibull => "Quadratic Weibull",
        RangeModel.CubicWeibull => "Cubic Weibull",
        RangeModel.CubicGumbel => "Cubic Gumbel",
        RangeModel.CubicGaussian => "Cubic Gaussian",
        _ => model.ToString(),
    };
}
