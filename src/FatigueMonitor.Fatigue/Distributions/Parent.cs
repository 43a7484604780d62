using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>The variable that a polynomial distorts, scaled to mean 0 and standard deviation 1.</summary>
internal sealed record Parent(Func<Fractile, double> ValueAt, Func<double, double> Exceedance, double Least)
{
    private const double GumbelSd = Math.PI / (Constants.Sqrt2 * Constants.Sqrt3);

    public static Parent Gaussian { get; } = new(fractile => fractile.Z, value => Normal.CDF(0, 1, -value), double.NegativeInfinity);

    public static Parent Gumbel { get; } = new(
        fractile => (-Math.Log(fractile.MinusLogCdf) - Constants.EulerMascheroni) / GumbelSd,
        value => -SpecialFunctions.Expm1(-Math.Exp(-(value * GumbelSd) - Constants.EulerMascheroni)),
        double.NegativeInfinity);

    public static Parent Weibull(WeibullRanges withUnitMean, double sd) =>
        new(fractile => (withUnitMean.RangeAt(fractile) - 1) / sd, value => withUnitMean.Exceedance(1 + (value * sd)), -1 / sd);
}
