using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>What one bin's cycles above the threshold show.</summary>
/// <param name="Source">The bin.</param>
/// <param name="At">Its conditions.</param>
/// <param name="RateHz">How often those cycles came.</param>
/// <param name="Moments">In the order of <see cref="MomentLaws.Names"/>.</param>
/// <param name="Resampled">For each moment, its value in each bootstrap sample.</param>
internal sealed record BinMoments(LedgerBin Source, Conditions At, double RateHz, double[] Moments, double[][] Resampled)
{
    public double Cov(int moment) => Math.Max(1e-9, Resampled[moment].StandardDeviation() / Math.Abs(Moments[moment]));
}

/// <summary>Fits the power laws of the moments, and of their bootstrap uncertainty, to binned loads (Lange, section 4.3.2).</summary>
internal static class MomentRegression
{
    private const int Resamples = 100;
    private const int FewestSpeeds = 3;

    public static (MomentLaws Laws, IReadOnlyList<BinMoments> Bins) Fit(IReadOnlyList<LedgerBin> operating, Site site, double threshold, Action<double> progress)
    {
        var random = new Random(1);
        var bins = new List<BinMoments>();
        foreach (var (index, bin) in operating.Index())
        {
            progress((double)index / operating.Count);
            Cycle[] cycles = [.. DamagingRanges.Merged(bin.Cycles, threshold)];
            var count = cycles.Sum(cycle => cycle.Count);
            if (count >= DamagingRanges.FewestCycles && MomentsOf(cycles, threshold) is [_, > 1e-3, _] moments)
            {
                var at = site.Relative(bin.FlowMetresPerSecond!.Value, bin.Turbulence is > 0 and var turbulence ? turbulence : site.MeanTurbulence.Mean);
                bins.Add(new(bin, at, count / bin.Seconds, moments, Bootstrap(cycles, threshold, random)));
            }
        }

        if (bins.DistinctBy(bin => bin.Source.FlowClass).Count() is < FewestSpeeds and var speeds)
        {
            throw new InputException(
                $"A law across speeds needs {DamagingRanges.FewestCycles} cycles of varied range above {threshold:G4} at each of {FewestSpeeds} flow speeds, "
                + $"and the loads have that at {speeds}. Add operating records at other speeds, with their flow, or lower \"threshold\".");
        }

        Conditions[] places = [.. bins.Select(bin => bin.At)];
        var known = bins.All(bin => bin.Moments[2] > 0) ? 3 : 2;
        UncertainMoment Law(int moment) =>
            new(PowerLaw.Fit(places, bins.Select(bin => bin.Moments[moment])), PowerLaw.Fit(places, bins.Select(bin => bin.Cov(moment))), Math.Min(1, bins.Max(bin => bin.Cov(moment))));
        var laws = new MomentLaws(PowerLaw.Fit(places, bins.Select(bin => bin.RateHz)), [.. Enumerable.Range(0, known).Select(Law)])
        {
            Threshold = threshold,
            Data = (places.Min(at => at.Speed), places.Max(at => at.Speed)),
            Correlations =
            [
                .. from second in Enumerable.Range(0, known)
                   from first in Enumerable.Range(0, second)
                   select (first, second, PooledCorrelation(bins, first, second)),
            ],
        };
        return (laws, bins);
    }

    // Shrunk a little, since ranges of only two sizes tie the moments together exactly, which no joint model can hold.
    private static double PooledCorrelation(List<BinMoments> bins, int first, int second) =>
        0.999 * bins.Average(bin => Correlation.Pearson(bin.Resampled[first], bin.Resampled[second]) is var value && double.IsFinite(value) ? value : 0);

    private static double[] MomentsOf(IEnumerable<Cycle> cycles, double threshold)
    {
        var moments = RangeMoments.Of(cycles);
        return [moments.Mean - threshold, moments.StandardDeviation / (moments.Mean - threshold), moments.Skewness];
    }

    /// <summary>Each range's count is drawn afresh from a Poisson distribution, which costs the same however many cycles there are.</summary>
    private static double[][] Bootstrap(Cycle[] cycles, double threshold, Random random)
    {
        double[][] samples =
        [
            .. Enumerable.Range(0, Resamples)
                .Select(_ => MomentsOf(cycles.Select(cycle => cycle with { Count = Poisson.Sample(random, Math.Min(cycle.Count, 1e9)) }), threshold))
                .Where(sample => sample.All(double.IsFinite)),
        ];
        return [.. Enumerable.Range(0, 3).Select(moment => Array.ConvertAll(samples, sample => sample[moment]))];
    }
}
