using System.Numerics;
using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>Sums of ranges raised to a slope, from which damage on a curve of one slope and equivalent loads follow.</summary>
public static class RangePowers
{
    /// <summary>Σ range^<paramref name="slope"/> over whole cycles, as an <see cref="ICycleRecorder"/> is given them.</summary>
    /// <param name="ranges">None may be negative.</param>
    /// <param name="slope">Above 0. It need not be whole.</param>
    public static double Sum(ReadOnlySpan<double> ranges, double slope) => WholeOrZero(Require.Positive(slope)) switch
    {
        0 => SumFractional(ranges, slope),
        3 => SumCubes(Lanes.Whole(ranges)) + SumWhole(ranges[^(ranges.Length % Lanes.Width)..], 3),
        var power => SumWhole(ranges, power),
    };

    /// <summary>The slope if it is a small whole number, and otherwise 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int WholeOrZero(double slope) => slope <= 16 && double.IsInteger(slope) ? (int)slope : 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double SumCubes(ReadOnlySpan<Vector<double>> ranges)
    {
        var sum = Vector<double>.Zero;
        foreach (var range in ranges)
        {
            sum += range * range * range;
        }

        return Vector.Sum(sum);
    }

    private static double SumWhole(ReadOnlySpan<double> ranges, int power)
    {
        var sum = Vector<double>.Zero;
        for (var i = 0; i < ranges.Length; i += Lanes.Width)
        {
            sum += Lanes.Power(Lanes.Load(ranges, i), power);
        }

        return Vector.Sum(sum);
    }

    private static double SumFractional(ReadOnlySpan<double> ranges, double slope)
    {
        var sum = Vector<double>.Zero;
        for (var i = 0; i < ranges.Length; i += Lanes.Width)
        {
            sum += BaseTwo.Exp(slope * BaseTwo.Log(Lanes.Load(ranges, i)));
        }

        return Vector.Sum(sum);
    }
}
