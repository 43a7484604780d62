using System.Numerics;
using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>One straight line of an S-N curve: log10 N = <paramref name="Log10K"/> − <paramref name="Slope"/> · log10 range.</summary>
/// <param name="Log10K">The logarithm of the life at a range of 1.</param>
/// <param name="Slope">The Wöhler exponent m, above 0.</param>
public readonly record struct SnSegment(double Log10K, double Slope);

/// <summary>Life in cycles against stress <b>range</b>: one or more straight lines on log-log axes, joined where they cross. Immutable.</summary>
public sealed class SnCurve
{
    private const double Ln10 = 2.302585092994046;
    private readonly SnSegment[] _segments;
    private readonly double[] _knees;
    private readonly double[] _log2Knees;

    // 1 / K for each segment, when all the slopes are whole and powers can be multiplied out.
    private readonly double[]? _coefficients;

    /// <summary>A curve of one slope.</summary>
    public SnCurve(double log10K, double slope)
        : this([new(log10K, slope)], 0)
    {
    }

    /// <summary>A curve of any number of slopes, from the highest ranges to the lowest, with no cut-off.</summary>
    public SnCurve(IEnumerable<SnSegment> segments)
        : this(segments, 0)
    {
    }

    /// <summary>A curve of any number of slopes, with a cut-off.</summary>
    /// <param name="segments">From the highest ranges to the lowest.</param>
    /// <param name="cutOffRange">Smaller ranges do no damage.</param>
    /// <exception cref="ArgumentException">There is no segment, or each does not cross the next at a lower range than the last.</exception>
    public SnCurve(IEnumerable<SnSegment> segments, double cutOffRange)
    {
        _segments = [.. segments];
        if (_segments.Length == 0 || !_segments.All(segment => double.IsFinite(segment.Log10K + segment.Slope) && segment.Slope > 0))
        {
            throw new ArgumentException("A curve needs at least one segment, each finite and with a slope above 0.", nameof(segments));
        }

        _knees = [.. _segments.Zip(_segments.Skip(1), (upper, lower) => double.Exp10((lower.Log10K - upper.Log10K) / (lower.Slope - upper.Slope)))];
        if (!_knees.Append(0).Zip(_knees.Prepend(double.PositiveInfinity)).All(pair => pair.First < pair.Second))
        {
            throw new ArgumentException("Each segment must cross the next, and at a lower range than it crossed the last.", nameof(segments));
        }

        _log2Knees = Array.ConvertAll(_knees, Math.Log2);
        var isWhole = _segments.All(segment => RangePowers.WholeOrZero(segment.Slope) > 0 && Math.Abs(segment.Log10K) < 100);
        _coefficients = isWhole ? [.. _segments.Select(segment => double.Exp10(-segment.Log10K))] : null;
        (Segments, KneeRanges, CutOffRange) = (_segments.AsReadOnly(), _knees.AsReadOnly(), Require.NotNegative(cutOffRange));
    }

    /// <summary>The lines, from the highest ranges to the lowest.</summary>
    public IReadOnlyList<SnSegment> Segments { get; }

    /// <summary>The range at which each segment gives way to the next.</summary>
    public IReadOnlyList<double> KneeRanges { get; }

    /// <summary>Smaller ranges do no damage. 0 when there is no cut-off.</summary>
    public double CutOffRange { get; }

    /// <summary>
    /// The strain-life curve log10 N = <paramref name="log10K"/> − <paramref name="slope"/> · log10 ε, where ε is the strain
    /// <b>amplitude</b> as a plain ratio, restated for stress ranges in the unit of <paramref name="youngsModulus"/>.
    /// </summary>
    public static SnCurve FromStrainAmplitude(double log10K, double slope, double youngsModulus) =>
        new SnCurve(log10K, slope).WithStrengthTimes(2 * Require.Positive(youngsModulus));

    /// <summary>The life at a constant range. It is infinite at 0 and below the cut-off.</summary>
    public double CyclesToFailure(double range) => 1 / DamageOf(range);

    /// <summary>The range that gives a life, or the cut-off if that is higher.</summary>
    public double RangeAt(double cycles)
    {
        var log10N = Math.Log10(Require.Positive(cycles));
        for (var i = 0; ; i++)
        {
            var range = double.Exp10((_segments[i].Log10K - log10N) / _segments[i].Slope);
            if (i == _knees.Length || range >= _knees[i])
            {
                return Math.Max(range, CutOffRange);
            }
        }
    }

    /// <summary>The curve that gives the same lives at <paramref name="factor"/> times the ranges: a change of unit, or a thickness penalty.</summary>
    public SnCurve WithStrengthTimes(double factor)
    {
        var shift = Math.Log10(Require.Positive(factor));
        return new(_segments.Select(segment => segment with { Log10K = segment.Log10K + (segment.Slope * shift) }), CutOffRange * factor);
    }

    /// <summary>The curve with <paramref name="shift"/> added to log10 N at every range. Two standard deviations make a characteristic curve a mean one.</summary>
    public SnCurve WithLog10LifePlus(double shift) => new(_segments.Select(segment => segment with { Log10K = segment.Log10K + shift }), CutOffRange);

    /// <summary>Replaces each range by its damage. Each step has its own loop, which is short enough for several turns of it to overlap.</summary>
    internal void ToDamage(Span<Vector<double>> values)
    {
        var cutOff = new Vector<double>(CutOffRange);
        if (_coefficients is { } coefficients)
        {
            foreach (ref var value in values)
            {
                var range = ZeroBelow(cutOff, value);
                var damage = coefficients[0] * Lanes.Power(range, double.ConvertToIntegerNative<int>(_segments[0].Slope));
                for (var i = 1; i < coefficients.Length; i++)
                {
                    var onLine = coefficients[i] * Lanes.Power(range, double.ConvertToIntegerNative<int>(_segments[i].Slope));
                    damage = Vector.ConditionalSelect(Vector.LessThan(range, new(_knees[i - 1])), onLine, damage);
                }

                value = damage;
            }

            return;
        }

        foreach (ref var value in values)
        {
            value = BaseTwo.Log(ZeroBelow(cutOff, value));
        }

        ToLog2Damage(values);
        foreach (ref var value in values)
        {
            value = BaseTwo.Exp(value);
        }
    }

    internal double DamageOf(double range)
    {
        var i = 0;
        while (i < _knees.Length && range < _knees[i])
        {
            i++;
        }

        return range < CutOffRange ? 0 : Math.Exp((_segments[i].Slope * Math.Log(range)) - (_segments[i].Log10K * Ln10));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> ZeroBelow(Vector<double> limit, Vector<double> values) => Vector.AndNot(values, Vector.AsVectorDouble(Vector.LessThan(values, limit)));

    private void ToLog2Damage(Span<Vector<double>> log2Ranges)
    {
        var (slope, log2K) = (new Vector<double>(_segments[0].Slope), new Vector<double>(_segments[0].Log10K * BaseTwo.Log2Of10));
        foreach (ref var value in log2Ranges)
        {
            var damage = (slope * value) - log2K;
            for (var i = 1; i < _segments.Length; i++)
            {
                var onLine = (_segments[i].Slope * value) - new Vector<double>(_segments[i].Log10K * BaseTwo.Log2Of10);
                damage = Vector.ConditionalSelect(Vector.LessThan(value, new(_log2Knees[i - 1])), onLine, damage);
            }

            value = damage;
        }
    }
}
