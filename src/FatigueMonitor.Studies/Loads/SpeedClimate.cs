using MathNet.Numerics;

namespace FatigueMonitor.Studies.Loads;

/// <summary>A site's long-term Weibull distribution of mean flow speed.</summary>
internal readonly struct SpeedClimate(double meanMetresPerSecond, double shape)
{
    public const double SecondsPerYear = 365.25 * 86_400;

    private readonly double _scale = meanMetresPerSecond / SpecialFunctions.Gamma(1 + (1 / shape));

    public double ShareBetween(double from, double to) => Math.Exp(-Math.Pow(from / _scale, shape)) - Math.Exp(-Math.Pow(to / _scale, shape));
}
