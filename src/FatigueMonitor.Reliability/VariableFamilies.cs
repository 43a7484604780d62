using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Reliability;

internal sealed class ConstantVariable(double value) : RandomVariable
{
    public override double Mean => value;

    public override double StandardDeviation => 0;

    public override string Distribution => "constant";

    public override double FromStandardNormal(double u) => value;

    public override double ToStandardNormal(double x) => x < value ? double.NegativeInfinity : double.PositiveInfinity;

    internal override RandomVariable With(double mean, double sd) => Constant(mean);
}

internal sealed class NormalVariable(double centre, double spread) : RandomVariable
{
    public override double Mean => centre;

    public override double StandardDeviation => spread;

    public override string Distribution => "normal";

    public override double FromStandardNormal(double u) => centre + spread * u;

    public override double ToStandardNormal(double x) => (x - centre) / spread;

    internal override RandomVariable With(double mean, double sd) => Normal(mean, sd);
}

internal sealed class LognormalVariable : RandomVariable
{
    private readonly double _logMean;
    private readonly double _logSd;

    public LognormalVariable(double mean, double sd)
    {
        (Mean, StandardDeviation) = (mean, sd);
        _logSd = Math.Sqrt(LogMath.LogOnePlus(Require.Finite(sd / mean * (sd / mean), nameof(sd))));
        _logMean = Math.Log(mean) - 0.5 * _logSd * _logSd;
    }

    public override double Mean { get; }

    public override double StandardDeviation { get; }

    public override string Distribution => "lognormal";

    public override double FromStandardNormal(double u) => Math.Exp(_logMean + _logSd * u);

    public override double ToStandardNormal(double x) => x <= 0 ? double.NegativeInfinity : (Math.Log(x) - _logMean) / _logSd;

    internal override RandomVariable With(double mean, double sd) => Lognormal(mean, sd);
}

internal sealed class WeibullVariable(double scale, double shape) : RandomVariable
{
    public override double Mean => scale * SpecialFunctions.Gamma(1 + 1 / shape);

    public override double StandardDeviation => Mean * CoefficientOfVariation(1 / shape);

    public override string Distribution => "weibull";

    public static WeibullVariable FromMoments(double mean, double sd)
    {
        var logInverseShape = Brent.FindRoot(log => Math.Log(CoefficientOfVariation(Math.Exp(log)) * mean / sd), Math.Log(sd / mean) - 4, 3, 1e-10, 200);
        var inverseShape = Math.Exp(logInverseShape);
        return new(mean / SpecialFunctions.Gamma(1 + inverseShape), 1 / inverseShape);
    }

    public override double FromStandardNormal(double u) => scale * Math.Exp(LogHazard.FromStandardNormal(u) / shape);

    public override double ToStandardNormal(double x) => x <= 0 ? double.NegativeInfinity : LogHazard.ToStandardNormal(shape * Math.Log(x / scale));

    internal override RandomVariable With(double mean, double sd) => Weibull(mean, sd);

    private static double CoefficientOfVariation(double t)
    {
        // ln Γ(1 + 2t) − 2 ln Γ(1 + t) cancels for a small t, where its series in ζ(2) to ζ(5) takes over.
        var logRatio = t < 0.004
            ? t * t * (Math.PI * Math.PI / 6 - t * (2 * 1.2020569031595942 - t * (3.5 * 1.0823232337111381 - t * 6 * 1.03692775514337)))
            : SpecialFunctions.GammaLn(1 + 2 * t) - 2 * SpecialFunctions.GammaLn(1 + t);
        return Math.Sqrt(LogMath.ExpMinusOne(logRatio));
    }
}

internal sealed class GumbelVariable(double centre, double spread) : RandomVariable
{
    public override double Mean => centre;

    public override double StandardDeviation => spread;

    public override string Distribution => "gumbel";

    private double Scale => spread * Math.Sqrt(6) / Math.PI;

    public override double FromStandardNormal(double u) => centre - Scale * (Constants.EulerMascheroni + LogHazard.FromStandardNormal(-u));

    public override double ToStandardNormal(double x) => -LogHazard.ToStandardNormal((centre - x) / Scale - Constants.EulerMascheroni);

    internal override RandomVariable With(double mean, double sd) => Gumbel(mean, sd);
}

internal sealed class UniformVariable(double lower, double upper) : RandomVariable
{
    public override double Mean => lower + Width / 2;

    public override double StandardDeviation => Width / Math.Sqrt(12);

    public override string Distribution => "uniform";

    private double Width => upper - lower;

    public override double FromStandardNormal(double u) => u < 0 ? lower + Width * StandardNormal.Cdf(u) : upper - Width * StandardNormal.Cdf(-u);

    public override double ToStandardNormal(double x) =>
        x < Mean ? StandardNormal.Quantile(Math.Max(0, (x - lower) / Width)) : -StandardNormal.Quantile(Math.Max(0, (upper - x) / Width));

    internal override RandomVariable With(double mean, double sd) => Uniform(mean - Math.Sqrt(3) * sd, mean + Math.Sqrt(3) * sd);
}

/// <summary>ln(−ln(1 − Φ(u))) and its inverse: the Weibull and Gumbel maps are both linear in it.</summary>
internal static class LogHazard
{
    // Far down the lower tail −ln(1 − p) is p to the last digit, and only ln p survives there.
    public static double FromStandardNormal(double u) => u < -9 ? StandardNormal.LogCdf(u) : Math.Log(-StandardNormal.LogCdf(-u));

    public static double ToStandardNormal(double logHazard) =>
        logHazard < -40 ? StandardNormal.QuantileOfLog(logHazard) : -StandardNormal.QuantileOfLog(-Math.Exp(logHazard));
}
