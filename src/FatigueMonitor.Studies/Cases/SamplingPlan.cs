using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Cases;

/// <summary>How much a study samples, and what it says of the result.</summary>
internal sealed record SamplingPlan(int Samples, int Seed)
{
    /// <summary>An approximation is overruled when it lies this factor outside the sampled interval.</summary>
    private const double DoubtFactor = 1.5;

    public static SamplingPlan Read(Section root, int usualSamples) => new(
        root.Integer("samples", "The number of samples that check the approximate methods.", Bounds.Between(100, 1e9), usualSamples),
        root.Integer("seed", "The seed of the random numbers.", Bounds.NotNegative, 1));

    public static JsonArray Interval(SamplingResult sampled) => Json.Array([sampled.Lower, sampled.Upper]);

    /// <summary>When nothing failed, the estimate of 0 would look like an answer.</summary>
    public static double? Estimate(SamplingResult sampled) => sampled.Failures > 0 ? sampled.Probability : null;

    public static string IntervalText(SamplingResult sampled) => $"{Numbers.Format(sampled.Lower, 3)} to {Numbers.Format(sampled.Upper, 3)}";

    /// <summary>Whether the samples rule out another method's probability. Where failure is likely, the same test applies to survival.</summary>
    public static bool RulesOut(SamplingResult sampled, double probability)
    {
        static bool Outside(double value, double lower, double upper) => value > DoubtFactor * upper || value < lower / DoubtFactor;
        return Outside(probability, sampled.Lower, sampled.Upper)
            || (Math.Abs(probability - sampled.Probability) > 0.01 && Outside(1 - probability, 1 - sampled.Upper, 1 - sampled.Lower));
    }

    public static string Overruled(SamplingResult sampled, string method, double probability, string cause) =>
        $"{method} gives {Numbers.Format(probability, 3)}, but sampling gives {IntervalText(sampled)}. {cause} Rely on the sampled value.";

    /// <summary>What limits the sampled value itself.</summary>
    public static IEnumerable<string> Doubts(SamplingResult sampled)
    {
        if (sampled.Undefined > 0)
        {
            yield return $"The limit state was not a number in {Numbers.Count(sampled.Undefined)} samples, which count as failures. Bound the variables that it takes a root or logarithm of.";
        }

        if (sampled.Failures == 0)
        {
            yield return $"No sample failed, so sampling only shows that the probability is below {Numbers.Format(sampled.Upper, 2)}.";
        }
        else if (sampled.Upper > 2 * sampled.Lower)
        {
            yield return $"The sampled probability is rough: {IntervalText(sampled)}. Raise \"samples\".";
        }
    }

    public SamplingOptions Options(StudyContext context, string stage) => new() { Samples = Samples, Seed = Seed, Progress = share => context.Progress(stage, share) };
}
