using System.Numerics;
using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>Turns a cycle about some mean stress into the cycle about zero that does the same damage. Tension is positive. Immutable.</summary>
public sealed record MeanStressRule
{
    private MeanStressRule(MeanStressKind kind, double strength) => (Kind, Strength) = (kind, strength);

    /// <summary>The mean makes no difference, as in a welded joint with its high residual stress.</summary>
    public static MeanStressRule None { get; } = new(MeanStressKind.None, double.PositiveInfinity);

    /// <summary>Smith, Watson and Topper: amplitude′ = √(peak · amplitude). A cycle wholly in compression does no damage.</summary>
    public static MeanStressRule SmithWatsonTopper { get; } = new(MeanStressKind.SmithWatsonTopper, double.PositiveInfinity);

    /// <summary>The static strength S₀, or infinity for a rule that has none.</summary>
    public double Strength { get; }

    internal MeanStressKind Kind { get; }

    /// <summary>range′ = range / (1 − mean / S₀). A compressive mean lowers the range.</summary>
    public static MeanStressRule Goodman(double strength) => new(MeanStressKind.Goodman, Require.Positive(strength));

    /// <summary>range′ = range / (1 − (mean / S₀)²). A compressive mean raises the range as a tensile one does.</summary>
    public static MeanStressRule Gerber(double strength) => new(MeanStressKind.Gerber, Require.Positive(strength));

    /// <summary>Whether the mean alone reaches the static strength, so that the rule has no answer.</summary>
    public bool IsStaticFailure(double mean) => (Kind == MeanStressKind.Gerber ? Math.Abs(mean) : mean) >= Strength;

    /// <summary>The equivalent range about a mean of zero. It is infinite for a static failure, and never negative.</summary>
    public double EquivalentRange(double range, double mean) => EquivalentRanges(new(range), new(mean))[0];

    /// <summary>The rule's name, with its strength if it has one.</summary>
    public override string ToString() => double.IsFinite(Strength) ? FormattableString.Invariant($"{Kind}({Strength})") : Kind.ToString();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Vector<double> EquivalentRanges(Vector<double> ranges, Vector<double> means)
    {
        switch (Kind)
        {
            case MeanStressKind.None:
                return ranges;
            case MeanStressKind.SmithWatsonTopper:
                return Vector.SquareRoot(Vector.MaxNative(ranges + means + means, Vector<double>.Zero) * ranges);
            default:
                var strength = new Vector<double>(Kind == MeanStressKind.Gerber ? Strength * Strength : Strength);
                var spare = strength - (Kind == MeanStressKind.Gerber ? means * means : means);
                return Vector.ConditionalSelect(Vector.LessThanOrEqual(spare, Vector<double>.Zero), new Vector<double>(double.PositiveInfinity), ranges * strength / spare);
        }
    }
}

internal enum MeanStressKind
{
    None,
    Goodman,
    Gerber,
    SmithWatsonTopper,
}
