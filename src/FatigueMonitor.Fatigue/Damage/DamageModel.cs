using System.Numerics;
using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>Miner's rule, D = Σ n / N, with N from an S-N curve after a stress factor and a mean-stress rule. Immutable.</summary>
/// <param name="curve">The S-N curve, in the unit of the cycles times <paramref name="stressFactor"/>.</param>
/// <param name="meanStress">Left out, the mean makes no difference.</param>
/// <param name="stressFactor">Multiplies range and mean: a stress concentration factor, or a change of unit.</param>
public sealed class DamageModel(SnCurve curve, MeanStressRule? meanStress = null, double stressFactor = 1)
{
    private const int VectorsAtOnce = 64;

    /// <summary>The S-N curve.</summary>
    public SnCurve Curve { get; } = curve ?? throw new ArgumentNullException(nameof(curve));

    /// <summary>The mean-stress rule.</summary>
    public MeanStressRule MeanStress { get; } = meanStress ?? MeanStressRule.None;

    /// <summary>The factor on range and mean.</summary>
    public double StressFactor { get; } = Require.Positive(stressFactor);

    // Towards the static strength the equivalent range grows without limit, but a part can break only once.
    private double MostPerCycle => double.IsFinite(MeanStress.Strength) ? 1 : double.PositiveInfinity;

    /// <summary>Whether a cycle's mean, times the stress factor, reaches the static strength of the mean-stress rule.</summary>
    public bool IsStaticFailure(double mean) => MeanStress.IsStaticFailure(StressFactor * mean);

    /// <summary>The damage of one whole cycle. Under a rule with a static strength it is at most 1, which is what a static failure does.</summary>
    public double DamageOf(double range, double mean) =>
        Math.Min(MostPerCycle, Curve.DamageOf(MeanStress.EquivalentRange(StressFactor * range, StressFactor * mean)));

    /// <summary>The damage of whole cycles, as an <see cref="ICycleRecorder"/> is given them.</summary>
    [SkipLocalsInit]
    public double DamageOf(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(means.Length, ranges.Length);
        Span<Vector<double>> memory = stackalloc Vector<double>[VectorsAtOnce];
        var damage = 0.0;
        for (var start = 0; start < ranges.Length; start += VectorsAtOnce * Lanes.Width)
        {
            var values = memory[..Math.Min(VectorsAtOnce, ((ranges.Length - start - 1) / Lanes.Width) + 1)];
            ToEquivalentRanges(ranges[start..], means[start..], values);
            Curve.ToDamage(values);
            damage += SumOf(values, new(MostPerCycle));
        }

        return damage;
    }

    /// <summary>The damage of cycles, each times its count.</summary>
    public double DamageOf(IEnumerable<Cycle> cycles) => cycles.Sum(cycle => cycle.Count * DamageOf(cycle.Range, cycle.Mean));

    /// <summary>The damage of a spectrum. To try many models on one, take <see cref="LoadSpectrum.ToCycles"/> once instead.</summary>
    public double DamageOf(LoadSpectrum spectrum)
    {
        ArgumentNullException.ThrowIfNull(spectrum);
        return DamageOf(spectrum.ToCycles());
    }

    private static double SumOf(ReadOnlySpan<Vector<double>> damages, Vector<double> most)
    {
        var sum = Vector<double>.Zero;
        foreach (var damage in damages)
        {
            sum += Vector.MinNative(most, damage);
        }

        return Vector.Sum(sum);
    }

    private void ToEquivalentRanges(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, Span<Vector<double>> results)
    {
        var (rule, factor) = (MeanStress, new Vector<double>(StressFactor));
        for (var i = 0; i < results.Length; i++)
        {
            results[i] = rule.EquivalentRanges(factor * Lanes.Load(ranges, i * Lanes.Width), factor * Lanes.Load(means, i * Lanes.Width));
        }
    }
}
