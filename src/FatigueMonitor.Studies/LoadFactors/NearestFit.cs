using FatigueMonitor.Fatigue.Distributions;

namespace FatigueMonitor.Studies.LoadFactors;

internal static class NearestFit
{
    /// <summary>The fit to the moments or, where only the skewness is out of the family's reach, the fit with the nearest skewness that is within it.</summary>
    public static RangeDistribution? Of(RangeModel model, RangeMoments moments, double threshold)
    {
        if (RangeDistribution.TryFit(model, moments, threshold) is { } exact)
        {
            return exact;
        }

        if (RangeDistribution.TryFit(RangeModel.Weibull, moments, threshold) is not { } nearest)
        {
            return null;
        }

        var (within, beyond) = (nearest.Expect(range => Math.Pow((range - moments.Mean) / moments.StandardDeviation, 3)), moments.Skewness);
        for (var halving = 0; halving < 12; halving++)
        {
            var between = (within + beyond) / 2;
            var fit = RangeDistribution.TryFit(model, moments with { Skewness = between }, threshold);
            (within, beyond, nearest) = fit is null ? (within, between, nearest) : (between, beyond, fit);
        }

        return nearest;
    }
}
