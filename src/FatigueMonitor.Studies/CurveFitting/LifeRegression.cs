using FatigueMonitor.Reliability;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.CurveFitting;

/// <summary>One constant-amplitude test. A run-out was stopped unbroken, so its life is only known to be longer.</summary>
internal readonly record struct Coupon(double Log10Load, double Log10Cycles, bool RanOut = false);

/// <summary>log10 N = <paramref name="Log10K"/> − <paramref name="Slope"/>·log10 load + e, where e is Gaussian with sd <paramref name="Log10NSd"/>.</summary>
internal readonly record struct LifeLine(double Log10K, double Slope, double Log10NSd)
{
    public double Log10Cycles(double log10Load) => Log10K - (Slope * log10Load);

    public double Residual(Coupon coupon) => coupon.Log10Cycles - Log10Cycles(coupon.Log10Load);
}

/// <summary>Regresses log life on log load: by least squares, or by maximum likelihood when there are run-outs.</summary>
internal static class LifeRegression
{
    /// <summary>Null when the failures alone do not fix a line, or the likelihood has no maximum.</summary>
    public static LifeLine? Fit(IReadOnlyList<Coupon> coupons, double? fixedSlope)
    {
        Coupon[] failures = [.. coupons.Where(coupon => !coupon.RanOut)];
        var freedom = failures.Length - (fixedSlope is null ? 2 : 1);
        if (freedom < 1 || (fixedSlope is null && failures.All(coupon => coupon.Log10Load == failures[0].Log10Load)))
        {
            return null;
        }

        var (loads, lives) = (Array.ConvertAll(failures, coupon => coupon.Log10Load), Array.ConvertAll(failures, coupon => coupon.Log10Cycles));
        var slope = fixedSlope ?? -loads.Covariance(lives) / loads.Variance();
        var line = new LifeLine(lives.Mean() + (slope * loads.Mean()), slope, 0);
        line = line with { Log10NSd = Math.Sqrt(failures.Sum(coupon => Math.Pow(line.Residual(coupon), 2)) / failures.Length) };
        var best = failures.Length == coupons.Count ? line : MostLikely(coupons, line, loads.Mean(), slopeIsFree: fixedSlope is null);

        // The likelihood's scatter is too small by the fitted parameters' share of the failures.
        return best is { } found ? found with { Log10NSd = found.Log10NSd * Math.Sqrt((double)failures.Length / freedom) } : null;
    }

    /// <summary>
    /// Newton's method in Olsen's (1978) parameters, where the censored likelihood is concave. Each coupon's standard score is
    /// z = p·(residual from the start, −1, −load from the centre), so p is (1, shift, tilt) / sd.
    /// </summary>
    private static LifeLine? MostLikely(IReadOnlyList<Coupon> coupons, LifeLine start, double centre, bool slopeIsFree)
    {
        var size = slopeIsFree ? 3 : 2;
        var rows = coupons.Select(coupon => CreateVector.Dense([start.Residual(coupon), -1, centre - coupon.Log10Load]).SubVector(0, size)).ToArray();
        var p = CreateVector.Dense<double>(size);
        p[0] = 1 / Math.Max(start.Log10NSd, 0.1);
        for (var iteration = 0; iteration < 100; iteration++)
        {
            var (gradient, curvature) = (CreateVector.Dense<double>(size), CreateMatrix.Dense<double>(size, size));
            foreach (var (coupon, row) in coupons.Zip(rows))
            {
                var z = row * p;
                var pull = coupon.RanOut ? Math.Exp(StandardNormal.LogDensity(z) - StandardNormal.LogCdf(-z)) : z;
                gradient -= pull * row;
                curvature += (coupon.RanOut ? pull * (pull - z) : 1) * row.OuterProduct(row);
                gradient[0] += coupon.RanOut ? 0 : 1 / p[0];
                curvature[0, 0] += coupon.RanOut ? 0 : 1 / (p[0] * p[0]);
            }

            var step = curvature.Solve(gradient);
            var decrement = Math.Sqrt(Math.Abs(step * gradient));
            if (decrement < 1e-9)
            {
                return new(start.Log10K + ((p[1] - (slopeIsFree ? p[2] * centre : 0)) / p[0]), start.Slope - (slopeIsFree ? p[2] / p[0] : 0), 1 / p[0]);
            }

            // This damping keeps 1/sd positive, and vanishes near the maximum.
            p += step / (1 + decrement);
        }

        return null;
    }
}
