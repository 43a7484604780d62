using MathNet.Numerics;

namespace FatigueMonitor.Reliability;

/// <summary>The standard normal distribution. The logarithmic forms stay accurate where a probability underflows, past β = 38.</summary>
public static class StandardNormal
{
    private const double AsymptoticBelow = -30;

    /// <summary>The density φ(u).</summary>
    public static double Density(double u) => Math.Exp(LogDensity(u));

    /// <summary>ln φ(u).</summary>
    public static double LogDensity(double u) => -0.5 * u * u - Constants.LogSqrt2Pi;

    /// <summary>Φ(u). For an upper tail use Φ(−u), never 1 − Φ(u).</summary>
    public static double Cdf(double u) => 0.5 * SpecialFunctions.Erfc(-u / Constants.Sqrt2);

    /// <summary>ln Φ(u), finite for every finite u.</summary>
    public static double LogCdf(double u) => u switch
    {
        > 0 => LogMath.LogOnePlus(-Cdf(-u)),
        < AsymptoticBelow => LogDensity(u) + Math.Log(FarMillsRatio(-u)),
        _ => Math.Log(Cdf(u)),
    };

    /// <summary>Φ⁻¹(p) for p from 0 to 1; infinite at the ends.</summary>
    public static double Quantile(double probability) =>
        Require.Between(probability, 0, 1) is > 0 and < 1e-200
            ? QuantileOfLog(Math.Log(probability))
            : -Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * probability);

    /// <summary>The u at which ln Φ(u) has the given value, which is at most 0.</summary>
    public static double QuantileOfLog(double logProbability)
    {
        Require.Between(logProbability, double.NegativeInfinity, 0);
        if (logProbability > -Constants.Ln2)
        {
            return -Quantile(-LogMath.ExpMinusOne(logProbability));
        }

        if (logProbability > -460 || double.IsInfinity(logProbability))
        {
            return Quantile(Math.Exp(logProbability));
        }

        // Newton's method. ln Φ is so nearly a parabola here that four steps reach the last digit.
        var u = -Constants.Sqrt2 * Math.Sqrt(-logProbability);
        for (var step = 0; step < 4; step++)
        {
            u -= (LogCdf(u) - logProbability) * FarMillsRatio(-u);
        }

        return u;
    }

    /// <summary>Φ(−x) / φ(x) by Laplace's continued fraction, for x of 30 or so and above.</summary>
    private static double FarMillsRatio(double x)
    {
        var fraction = x;
        for (var k = 8; k > 0; k--)
        {
            fraction = x + k / fraction;
        }

        return 1 / fraction;
    }
}
