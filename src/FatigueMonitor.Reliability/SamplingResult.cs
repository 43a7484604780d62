namespace FatigueMonitor.Reliability;

/// <summary>Settings of a sampling run. The same settings always give the same result.</summary>
public sealed class SamplingOptions
{
    /// <summary>The number of samples, at least 2.</summary>
    public int Samples { get; init; } = 100_000;

    /// <summary>The seed of the random numbers.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The confidence level of the interval, from 0.5 to 0.999999.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>Told the share of the samples that is done, about a hundred times in a run.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>The interval's half-width in standard errors.</summary>
    internal double StandardErrors => StandardNormal.Quantile(0.5 + Require.Between(Confidence, 0.5, 0.999999) / 2);

    internal IEnumerable<int> EachSample()
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(Samples, 2);
        for (var done = 0; done < Samples; done++)
        {
            if (done % (Samples / 100 + 1) == 0)
            {
                Progress?.Invoke((double)done / Samples);
            }

            yield return done;
        }
    }
}

/// <summary>A sampled failure probability with its confidence interval.</summary>
public sealed class SamplingResult
{
    internal SamplingResult()
    {
    }

    /// <summary>The generalised reliability index, −Φ⁻¹(Pf); infinite when no sample failed, or all did.</summary>
    public double Beta { get; internal init; }

    /// <summary>The estimate. When no sample failed it is 0, and only <see cref="Upper"/> says anything.</summary>
    public double Probability => StandardNormal.Cdf(-Beta);

    /// <summary>ln Pf, which does not underflow.</summary>
    public double LogProbability => StandardNormal.LogCdf(-Beta);

    /// <summary>The lower end of the confidence interval.</summary>
    public double Lower { get; internal init; }

    /// <summary>The upper end of the confidence interval.</summary>
    public double Upper { get; internal init; }

    /// <summary>The number of samples.</summary>
    public int Samples { get; internal init; }

    /// <summary>How many failed.</summary>
    public int Failures { get; internal init; }

    /// <summary>How many gave NaN. They count as failures, which errs on the safe side.</summary>
    public int Undefined { get; internal init; }

    /// <summary>The mean weight of the rare outcome, with a normal interval.</summary>
    internal static SamplingResult OfWeights(WeightTally rare, bool rareIsFailure, SamplingOptions options)
    {
        var n = options.Samples;
        var logTail = rare.Count == 0 ? double.NegativeInfinity : Math.Min(0, rare.LogSum - Math.Log(n));
        var margin = options.StandardErrors * Math.Sqrt(Math.Max(0, n * Math.Exp(rare.LogSumOfSquares - 2 * rare.LogSum) - 1) / (n - 1));

        // Weighted samples that all miss the rare outcome put no bound on it.
        var (lower, upper) = rare.Count == 0 ? (0, 1) : (Math.Exp(logTail) * Math.Max(0, 1 - margin), Math.Min(1, Math.Exp(logTail) * (1 + margin)));
        return new()
        {
            Beta = StandardNormal.QuantileOfLog(logTail) * (rareIsFailure ? -1 : 1),
            Lower = rareIsFailure ? lower : 1 - upper,
            Upper = rareIsFailure ? upper : 1 - lower,
            Samples = n,
            Failures = rareIsFailure ? rare.Count : n - rare.Count,
            Undefined = rare.Undefined,
        };
    }

    /// <summary>A plain count, with Wilson's interval, which still bounds the probability when nothing failed.</summary>
    internal static SamplingResult OfCount(int failures, int undefined, SamplingOptions options)
    {
        var (n, z) = ((double)options.Samples, options.StandardErrors);
        var (centre, half) = (failures + z * z / 2, z * Math.Sqrt(failures * (n - failures) / n + z * z / 4));
        return new()
        {
            Beta = -StandardNormal.Quantile(failures / n),
            Lower = failures == 0 ? 0 : (centre - half) / (n + z * z),
            Upper = failures == n ? 1 : (centre + half) / (n + z * z),
            Samples = options.Samples,
            Failures = failures,
            Undefined = undefined,
        };
    }
}
