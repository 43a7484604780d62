namespace FatigueMonitor.Reliability;

/// <summary>
/// An immutable random variable, defined by its rising map from a standard normal one. The map is accurate far into both tails.
/// A factory given a standard deviation of 0 returns a constant; NaN, infinity or a value out of range throws <see cref="ArgumentException"/>.
/// </summary>
public abstract class RandomVariable
{
    private protected RandomVariable()
    {
    }

    /// <summary>The mean; of a truncated variable, after truncation.</summary>
    public abstract double Mean { get; }

    /// <summary>The standard deviation; of a truncated variable, after truncation.</summary>
    public abstract double StandardDeviation { get; }

    /// <summary>The family in lower case, such as <c>lognormal</c> or <c>truncated normal</c>.</summary>
    public abstract string Distribution { get; }

    /// <summary>The value that half of all outcomes lie below.</summary>
    public double Median => FromStandardNormal(0);

    /// <summary>Whether it takes one value only.</summary>
    public bool IsConstant => this is ConstantVariable;

    /// <summary>The mean and standard deviation that the factory was given.</summary>
    internal virtual (double Mean, double Sd) Parameters => (Mean, StandardDeviation);

    /// <summary>A value that is known exactly.</summary>
    public static RandomVariable Constant(double value) => new ConstantVariable(Require.Finite(value));

    /// <summary>A normal variable.</summary>
    public static RandomVariable Normal(double mean, double sd) =>
        Require.NotNegative(sd) == 0 ? Constant(mean) : new NormalVariable(Require.Finite(mean), sd);

    /// <summary>A lognormal variable, from the positive mean and the standard deviation of the variable itself, not of its logarithm.</summary>
    public static RandomVariable Lognormal(double mean, double sd) =>
        Require.NotNegative(sd) == 0 ? Constant(mean) : new LognormalVariable(Require.Positive(mean), sd);

    /// <summary>A two-parameter Weibull variable, from its positive mean and its standard deviation, which is at most 100 means.</summary>
    public static RandomVariable Weibull(double mean, double sd) =>
        Require.NotNegative(sd) == 0 ? Constant(mean) : WeibullVariable.FromMoments(Require.Positive(mean), Require.Between(sd, 0, 100 * mean));

    /// <summary>The Weibull variable with F(x) = 1 − exp(−(x / scale)^shape), for a shape from 0.1 to 1e6.</summary>
    public static RandomVariable WeibullFromScale(double scale, double shape) => new WeibullVariable(Require.Positive(scale), Require.Between(shape, 0.1, 1e6));

    /// <summary>A Gumbel variable of largest values.</summary>
    public static RandomVariable Gumbel(double mean, double sd) =>
        Require.NotNegative(sd) == 0 ? Constant(mean) : new GumbelVariable(Require.Finite(mean), sd);

    /// <summary>A variable spread evenly between two bounds.</summary>
    public static RandomVariable Uniform(double lower, double upper) =>
        Require.Between(upper, Require.Finite(lower), double.MaxValue) == lower ? Constant(lower) : new UniformVariable(lower, upper);

    /// <summary>This variable, given that it lies between the bounds. Either may be infinite.</summary>
    /// <exception cref="ArgumentException">No probability lies between the bounds.</exception>
    public RandomVariable Truncated(double lower, double upper) =>
        IsConstant && lower <= Mean && Mean <= upper ? this : new TruncatedVariable(this, lower, upper);

    /// <summary>The value x with F(x) = Φ(u).</summary>
    public abstract double FromStandardNormal(double u);

    /// <summary>The u with Φ(u) = F(x); infinite outside the variable's range.</summary>
    public abstract double ToStandardNormal(double x);

    /// <summary>F(x), the probability of a value at or below x.</summary>
    public double Cdf(double x) => StandardNormal.Cdf(ToStandardNormal(x));

    /// <summary>1 − F(x), accurate in the upper tail.</summary>
    public double Exceedance(double x) => StandardNormal.Cdf(-ToStandardNormal(x));

    /// <summary>The inverse of <see cref="Cdf"/>, for a probability from 0 to 1.</summary>
    public double Quantile(double probability) => FromStandardNormal(StandardNormal.Quantile(probability));

    /// <inheritdoc/>
    public override string ToString() =>
        IsConstant ? FormattableString.Invariant($"{Mean:G6}") : FormattableString.Invariant($"{Distribution}, mean {Mean:G6}, sd {StandardDeviation:G6}");

    /// <summary>The same family with other <see cref="Parameters"/>.</summary>
    internal abstract RandomVariable With(double mean, double sd);
}
