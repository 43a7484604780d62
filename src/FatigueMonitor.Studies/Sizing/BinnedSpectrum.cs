using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Reliability;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>One bin over the design life, in kN·m.</summary>
/// <param name="Source">As it was measured.</param>
/// <param name="Fit">Null where the cycles are too few or too alike, and are used as counted.</param>
/// <param name="Counted">The counted cycles, scaled to the life.</param>
/// <param name="Modelled">Those of the fit.</param>
internal sealed record FittedBin(LedgerBin Source, WeibullRanges? Fit, Cycle[] Counted, Cycle[] Modelled);

/// <summary>The long-term spectrum as a sum of one Weibull distribution for each bin.</summary>
internal static class BinnedSpectrum
{
    public static IReadOnlyList<(string Word, Func<Cycle[], double, WeibullRanges?> Fit)> Methods { get; } =
    [
        ("moments", (cycles, threshold) => (WeibullRanges?)RangeDistribution.TryFit(RangeModel.Weibull, RangeMoments.Of(cycles), threshold)),
        ("ranks", WeibullRanges.TryFitRanks),
        ("likelihood", WeibullRanges.TryFitLikelihood),
    ];

    public static FittedBin Fit(LedgerBin bin, double knmPerUnit, double lifeSeconds, double slope, Func<Cycle[], double, WeibullRanges?> method)
    {
        Cycle[] seen = [.. bin.Cycles.Select(cycle => new Cycle(cycle.Range * knmPerUnit, cycle.Mean * knmPerUnit, cycle.Count))];
        var threshold = DamagingRanges.Threshold(seen, slope);
        Cycle[] damaging = [.. seen.Where(cycle => cycle.Range > threshold)];
        var (count, repeats) = (damaging.Sum(cycle => cycle.Count), lifeSeconds / bin.Seconds);
        var fit = count >= DamagingRanges.FewestCycles ? method(damaging, threshold) : null;
        Cycle[] counted = [.. seen.Select(cycle => cycle with { Count = cycle.Count * repeats })];
        return new(bin, fit, counted, fit is null ? counted : WeibullBin.ToCycles(fit, count * repeats, MeanOf(damaging, slope)));
    }

    /// <summary>The mean moment of the cycles that do the damage.</summary>
    public static double MeanOf(IReadOnlyCollection<Cycle> cycles, double slope)
    {
        var largest = cycles.Max(cycle => cycle.Range);
        double Weight(Cycle cycle) => cycle.Count * Math.Pow(cycle.Range / largest, slope);
        return cycles.Sum(cycle => Weight(cycle) * cycle.Mean) / cycles.Sum(Weight);
    }

    /// <summary>F_M, counted over modelled damage. Bins weigh as their damage does, so that a harmless one cannot set the uncertainty.</summary>
    public static RandomVariable ModelFactor(IEnumerable<FittedBin> bins, DamageModel model)
    {
        var ratios = bins.Select(bin => (Counted: model.DamageOf(bin.Counted), Modelled: model.DamageOf(bin.Modelled))).Where(bin => bin.Modelled > 0).ToList();
        var whole = ratios.Sum(bin => bin.Modelled);
        var mean = ratios.Sum(bin => bin.Counted) / whole;
        return mean > 0
            ? RandomVariable.Lognormal(mean, Math.Sqrt(ratios.Sum(bin => bin.Modelled * Math.Pow((bin.Counted / bin.Modelled) - mean, 2)) / whole))
            : RandomVariable.Constant(1);
    }
}
