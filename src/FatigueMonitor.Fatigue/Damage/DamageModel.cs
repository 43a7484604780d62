using System.Numerics;

namespace FatigueMonitor.Fatigue;

/// <summary>Miner's rule, D = Σ n / N, with N from an S-N curve after a stress factor and a mean-stress rule. Immutable.</summary>
/// <param name="curve">The S-N curve, in the unit of the cycles times <paramref name="stressFactor"/>.</param>
/// <param name="meanStress">Left out, the mean makes no difference.</param>
/// <param name="stressFactor">Multiplies range and mean: a stress concentration factor, or a change of unit.</param>
public sealed class DamageModel(SnCurve curve, MeanStressRule? meanStress = null, double stressFactor = 1)
{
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
    public double DamageOf(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(means.Length, ranges.Length);
        var (damage, most) = (Vector<double>.Zero, new Vector<double>(MostPerCycle));
        for (var i = 0; i < ranges.Length; i += Lanes.Width)
        {
            var each = Curve.DamageOf(MeanStress.EquivalentRanges(StressFactor * Lanes.Load(ranges, i), StressFactor * Lanes.Load(means, i)));
            damage += Vector.ConditionalSelect(Vector.GreaterThan(each, most), most, each);
        }

        return Vector.Sum(damage);
    }

    /// <summary>The damage of cycles, each times its count.</summary>
    public double DamageOf(IEnumerable<Cycle> cycles) => cycles.Sum(cycle => cycle.Count * DamageOf(cycle.Range, cycle.Mean));

    /// <summary>The damage of a spectrum. To try many models on one, take <see cref="LoadSpectrum.ToCycles"/> once instead.</summary>
    public double DamageOf(LoadSpectrum spectrum)
    {
        ArgumentNullException.ThrowIfNull(spectrum);
        return DamageOf(spectrum.ToCycles());
    }
}
