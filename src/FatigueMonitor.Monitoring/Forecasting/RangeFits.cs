using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.History;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>Fits each family of range distributions to the fastest filled bins, and keeps the one whose F_M, counted over model damage, is nearest one.</summary>
internal sealed class RangeFits
{
    private const int BinsFitted = 8;
    private const double HarmlessShare = 0.01;
    private const int Nodes = 20;
    private static readonly (string Name, RangeModel Model)[] Families = [("weibull", RangeModel.Weibull), ("lognormal", RangeModel.Lognormal), ("quadratic_weibull", RangeModel.QuadraticWeibull)];

    private readonly Dictionary<int, Cycle[]> _modelled = [];

    /// <param name="filled">One for each speed, rising.</param>
    /// <param name="model">The detail's.</param>
    public RangeFits(IEnumerable<LoadBin> filled, DamageModel model)
    {
        var bins = filled.TakeLast(BinsFitted).Select(bin => (Bin: bin, Threshold: Threshold(bin, model), Damage: bin.DamageOn(model))).Where(bin => bin.Damage > 0).ToList();
        var best = double.PositiveInfinity;
        foreach (var (name, family) in Families)
        {
            var fitted = (
                from bin in bins
                let cycles = Fit(family, bin.Bin, bin.Threshold)
                let factor = cycles is null ? double.NaN : bin.Damage / model.DamageOf(cycles)
                where double.IsFinite(factor)
                select (bin.Bin.Key.FlowBin, Cycles: cycles, Fit: new BinFit(bin.Bin.Sums.MeanSpeedMetresPerSecond, bin.Threshold, factor))).ToList();
            if (fitted.Count == 0)
            {
                continue;
            }

            var (mean, sd) = fitted.Select(bin => bin.Fit.ModelFactor).MeanStandardDeviation();
            Fits.Add(new(name, mean, fitted.Count > 1 ? sd : 0, [.. fitted.Select(bin => bin.Fit)]));

            // A bin that a family cannot fit counts as one that it misses by a factor of e.
            var miss = fitted.Sum(bin => Math.Pow(Math.Log(bin.Fit.ModelFactor), 2)) + bins.Count - fitted.Count;
            if (miss < best)
            {
                (best, Chosen) = (miss, Fits[^1]);
                _modelled = fitted.ToDictionary(bin => bin.FlowBin, bin => Array.ConvertAll(bin.Cycles, cycle => cycle with { Count = cycle.Count * mean }));
            }
        }
    }

    public List<FamilyFit> Fits { get; } = [];

    public FamilyFit? Chosen { get; }

    /// <summary>The scatter of F_M over its mean.</summary>
    public double Cov => Chosen is { } fit ? fit.ModelFactorSd / fit.ModelFactorMean : 0;

    /// <summary>The range below which a bin's cycles do next to no damage.</summary>
    public static double Threshold(LoadBin bin, DamageModel model)
    {
        var harmless = HarmlessShare * bin.DamageOn(model);
        var first = bin.Cycles.ToCycles().FirstOrDefault(cycle => (harmless -= cycle.Count * model.DamageOf(cycle.Range, cycle.Mean)) < 0);
        return first.Range > 0 ? CoarseSpectrum.EdgeBelow(first.Range) : 0;
    }

    /// <summary>A bin's cycles as the chosen family has them, times the mean F_M; as counted where it was not fitted.</summary>
    public IEnumerable<Cycle> CyclesOf(LoadBin bin) => _modelled.GetValueOrDefault(bin.Key.FlowBin) ?? bin.Cycles.ToCycles();

    private static Cycle[]? Fit(RangeModel family, LoadBin bin, double threshold)
    {
        var counted = bin.Cycles.ToCycles().Where(cycle => cycle.Range >= threshold).ToList();
        if (RangeDistribution.TryFit(family, RangeMoments.Of(counted), threshold) is not { } ranges)
        {
            return null;
        }

        var count = counted.Sum(cycle => cycle.Count);
        var mean = counted.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 6) * cycle.Mean) / counted.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 6));

        // Even steps in y, where exp(−y²) is the exceedance, reach one cycle in 10¹¹.
        const double Step = 0.25;
        return [.. Enumerable.Range(0, Nodes).Select(node => (node + 0.5) * Step).Select(y =>
            new Cycle(Math.Max(0, ranges.Quantile(1 - Math.Exp(-y * y))), mean, count * 2 * y * Step * Math.Exp(-y * y)))];
    }
}
