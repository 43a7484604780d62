using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.CurveFitting;

/// <summary>The uncertainty of a fitted line, from fitting it again with each coupon left out.</summary>
internal sealed record Jackknife(double Log10KSd, double SlopeSd, double Correlation)
{
    /// <summary>Null when the line rests on a single coupon, so that leaving it out leaves no fit.</summary>
    public static Jackknife? Of(IReadOnlyList<Coupon> coupons, double? fixedSlope, Action<double> progress)
    {
        var (intercepts, slopes) = (new double[coupons.Count], new double[coupons.Count]);
        for (var left = 0; left < coupons.Count; left++)
        {
            progress((double)left / coupons.Count);
            if (LifeRegression.Fit([.. coupons.Where((_, index) => index != left)], fixedSlope) is not { } line)
            {
                return null;
            }

            (intercepts[left], slopes[left]) = (line.Log10K, line.Slope);
        }

        var (interceptSd, slopeSd) = (intercepts.PopulationStandardDeviation(), fixedSlope is null ? slopes.PopulationStandardDeviation() : 0);
        var correlation = interceptSd * slopeSd > 1e-20 ? Math.Clamp(intercepts.PopulationCovariance(slopes) / (interceptSd * slopeSd), -1, 1) : 0;
        return new(Math.Sqrt(coupons.Count - 1) * interceptSd, Math.Sqrt(coupons.Count - 1) * slopeSd, correlation);
    }

    /// <summary>The standard deviation of the line's log10 N at a load.</summary>
    public double SdAt(double log10Load) =>
        double.Hypot(Log10KSd - (Correlation * SlopeSd * log10Load), Math.Sqrt(1 - (Correlation * Correlation)) * SlopeSd * log10Load);
}
