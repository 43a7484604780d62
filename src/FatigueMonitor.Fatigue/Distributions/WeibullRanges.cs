using MathNet.Numerics;

namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>P[range &gt; s] = exp(−((s − threshold) / scale)^shape). Shape 1 is the exponential and shape 2 the Rayleigh distribution.</summary>
public sealed class WeibullRanges : RangeDistribution
{
    private const double LeastShape = 0.1;
    private const double GreatestShape = 1e4;

    /// <summary>Scale and shape are positive, and the threshold is not negative.</summary>
    public WeibullRanges(double scale, double shape, double threshold = 0)
    {
        Scale = scale > 0 && double.IsFinite(scale) ? scale : throw new ArgumentOutOfRangeException(nameof(scale), scale, "Must be positive and finite.");
        Shape = shape > 0 && double.IsFinite(shape) ? shape : throw new ArgumentOutOfRangeException(nameof(shape), shape, "Must be positive and finite.");
        Threshold = threshold >= 0 ? threshold : throw new ArgumentOutOfRangeException(nameof(threshold), threshold, "Must not be negative.");
    }

    /// <summary>In the unit of the ranges.</summary>
    public double Scale { get; }

    /// <summary>The slope on Weibull paper.</summary>
    public double Shape { get; }

    /// <summary>The least range.</summary>
    public double Threshold { get; }

    /// <summary>
    /// The straight line on Weibull paper through the median ranks (i − 0.3) / (n + 0.4) of the ranges above the threshold.
    /// Equal ranges share their middle rank. Null without two different ranges.
    /// </summary>
    public static WeibullRanges? TryFitRanks(IEnumerable<Cycle> cycles, double threshold = 0)
    {
        var (logs, counts) = LogExcesses(cycles, threshold);
        if (logs.Length < 2)
        {
            return null;
        }

        var (total, below) = (counts.Sum(), 0.0);
        var heights = new double[logs.Length];
        for (var i = 0; i < logs.Length; below += counts[i++])
        {
            var rank = below + ((counts[i] + 1) / 2);
            heights[i] = Math.Log(-SpecialFunctions.Log1p(-(rank - 0.3) / (total + 0.4)));
        }

        var (x, y) = (RangeMoments.Of(logs, counts), RangeMoments.Of(heights, counts));
        var shape = logs.Select((log, i) => counts[i] * (log - x.Mean) * (heights[i] - y.Mean)).Sum() / total / (x.StandardDeviation * x.StandardDeviation);
        return Checked(Math.Exp(x.Mean - (y.Mean / shape)), shape, threshold);
    }

    /// <summary>The maximum-likelihood fit to the ranges above the threshold. Null without two different ranges.</summary>
    public static WeibullRanges? TryFitLikelihood(IEnumerable<Cycle> cycles, double threshold = 0)
    {
        var (logs, counts) = LogExcesses(cycles, threshold);
        if (logs.Length < 2)
        {
            return null;
        }

        // Powers are taken of the ranges over the largest, so that none overflows.
        double[] Tilted(double shape) => [.. logs.Select((log, i) => counts[i] * Math.Exp(shape * (log - logs[^1])))];
        var meanLog = RangeMoments.Of(logs, counts).Mean;
        return SolveShape(shape => RangeMoments.Of(logs, Tilted(shape)).Mean - meanLog - (1 / shape)) is { } best
            ? Checked(Math.Exp(logs[^1]) * Math.Pow(Tilted(best).Sum() / counts.Sum(), 1 / best), best, threshold)
            : null;
    }

    /// <inheritdoc/>
    public override double Exceedance(double range) => range <= Threshold ? 1 : Math.Exp(-Math.Pow((range - Threshold) / Scale, Shape));

    /// <inheritdoc/>
    public override double RangePower(double slope) =>
        Threshold == 0 ? Math.Exp((slope * Math.Log(Scale)) + SpecialFunctions.GammaLn(1 + (slope / Shape))) : base.RangePower(slope);

    internal static WeibullRanges? WithMean(double meanExcess, double shape, double threshold) =>
        Checked(meanExcess / SpecialFunctions.Gamma(1 + (1 / shape)), shape, threshold);

    internal static WeibullRanges? WithMoments(double meanExcess, double sd, double threshold)
    {
        // In logarithms the equation is nearly straight, so the root takes few steps.
        var wanted = Math.Log(SpecialFunctions.Log1p(Math.Pow(sd / meanExcess, 2)));
        var found = SolveShape(shape => Math.Log(SpecialFunctions.GammaLn(1 + (2 / shape)) - (2 * SpecialFunctions.GammaLn(1 + (1 / shape)))) - wanted);
        return found is null ? null : WithMean(meanExcess, found.Value, threshold);
    }

    internal override double RangeAt(Fractile fractile) => Threshold + (Scale * Math.Pow(fractile.Hazard, 1 / Shape));

    private static WeibullRanges? Checked(double scale, double shape, double threshold) =>
        scale > 0 && shape > 0 && threshold >= 0 && double.IsFinite(scale + shape) ? new(scale, shape, threshold) : null;

    private static double? SolveShape(Func<double, double> equation) =>
        Roots.Between(logShape => equation(Math.Exp(logShape)), Math.Log(LeastShape), Math.Log(GreatestShape)) is { } root ? Math.Exp(root) : null;

    /// <summary>The logarithm of each distinct excess over the threshold, rising, with its count.</summary>
    private static (double[] Logs, double[] Counts) LogExcesses(IEnumerable<Cycle> cycles, double threshold)
    {
        var groups = cycles.Where(cycle => cycle.Range > threshold && cycle.Count > 0).GroupBy(cycle => cycle.Range).OrderBy(group => group.Key).ToList();
        return ([.. groups.Select(group => Math.Log(group.Key - threshold))], [.. groups.Select(group => group.Sum(cycle => cycle.Count))]);
    }
}
