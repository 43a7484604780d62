namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>A smooth model of the ranges of counted cycles, which extends them beyond the largest one seen. Immutable.</summary>
public abstract class RangeDistribution
{
    // The step is fine enough for the jump at a curve's cut-off; the last node's weight is still a normal double.
    private static readonly (Fractile[] Nodes, double[] Weights) Rule = Fractile.Rule(step: 1.0 / 32, lastZ: 37);

    private protected RangeDistribution()
    {
    }

    /// <summary>The member of a family that has the given moments, or null when there is none. Never throws.</summary>
    /// <param name="model">The family.</param>
    /// <param name="moments">Of the ranges themselves, not of their excess over the threshold.</param>
    /// <param name="threshold">Where the family's own zero is put, when the small ranges that do no damage were left out.</param>
    public static RangeDistribution? TryFit(RangeModel model, RangeMoments moments, double threshold = 0)
    {
        var (excess, sd) = (moments.Mean - threshold, moments.StandardDeviation);
        var needsSd = model is not (RangeModel.Exponential or RangeModel.Rayleigh);
        if (!(threshold >= 0 && excess > 0 && double.IsFinite(excess)) || (needsSd && !(sd / excess is > 1e-12 and < 1e12)))
        {
            return null;
        }

        return model switch
        {
            RangeModel.Exponential => WeibullRanges.WithMean(excess, 1, threshold),
            RangeModel.Rayleigh => WeibullRanges.WithMean(excess, 2, threshold),
            RangeModel.Weibull => WeibullRanges.WithMoments(excess, sd, threshold),
            RangeModel.Lognormal => new LognormalRanges(excess, sd, threshold),
            RangeModel.QuadraticWeibull => WeibullParent() is { } parent ? MomentMatch.Quadratic(parent, moments) : null,
            RangeModel.CubicWeibull => WeibullParent() is { } parent ? MomentMatch.Cubic(parent, moments) : null,
            RangeModel.CubicGumbel => MomentMatch.Cubic(Parent.Gumbel, moments),
            RangeModel.CubicGaussian => MomentMatch.Cubic(Parent.Gaussian, moments),
            _ => null,
        };

        Parent? WeibullParent() => WeibullRanges.WithMoments(1, sd / excess, 0) is { } weibull ? Parent.Weibull(weibull, sd / excess) : null;
    }

    /// <summary>The probability that a range is at most <paramref name="range"/>.</summary>
    public double Cdf(double range) => 1 - Exceedance(range);

    /// <summary>The probability that a range is above <paramref name="range"/>, with full precision where it is small.</summary>
    public abstract double Exceedance(double range);

    /// <summary>The range below which lies the share <paramref name="probability"/>, in (0, 1). Three- and four-moment models can reach below zero.</summary>
    public double Quantile(double probability) =>
        probability is > 0 and < 1 ? RangeAt(Fractile.Of(probability)) : throw new ArgumentOutOfRangeException(nameof(probability), probability, "Must lie between 0 and 1.");

    /// <summary>The mean of range^slope over the cycles, to which the damage on a one-slope curve is proportional.</summary>
    public virtual double RangePower(double slope) => Expect(range => Math.Pow(range, slope));

    /// <summary>The mean of a function of the range, such as the damage of one cycle. A range at or below zero adds nothing.</summary>
    public double Expect(Func<double, double> ofRange)
    {
        ArgumentNullException.ThrowIfNull(ofRange);
        var sum = 0.0;
        for (var i = 0; i < Rule.Nodes.Length; i++)
        {
            var term = RangeAt(Rule.Nodes[i]) is > 0 and var range ? Rule.Weights[i] * ofRange(range) : 0;
            sum += term;
            if (Rule.Nodes[i].Z > 6 && Math.Abs(term) < 1e-14 * Math.Abs(sum))
            {
                break;
            }
        }

        return sum;
    }

    internal abstract double RangeAt(Fractile fractile);
}
