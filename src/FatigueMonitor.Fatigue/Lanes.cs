using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FatigueMonitor.Fatigue;

/// <summary>Small helps for loops over vectors of doubles.</summary>
internal static class Lanes
{
    public static int Width => Vector<double>.Count;

    /// <summary>As many whole vectors as there are.</summary>
    public static ReadOnlySpan<Vector<double>> Whole(ReadOnlySpan<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    /// <summary>The lanes from <paramref name="start"/> on, padded past the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Load(ReadOnlySpan<double> values, int start, double padding = 0) =>
        start <= values.Length - Width ? Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)start) : Padded(values, start, padding);

    /// <summary>Raises to a whole power of at least 1 by squaring, which is exact on small whole numbers and far quicker than a logarithm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Power(Vector<double> values, int power)
    {
        var result = (power & 1) == 0 ? Vector<double>.One : values;
        while ((power >>= 1) > 0)
        {
            values *= values;
            if ((power & 1) != 0)
            {
                result *= values;
            }
        }

        return result;
    }

    // No call is made, even for this rare case: one would push the loop's vectors out of their registers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Padded(ReadOnlySpan<double> values, int start, double padding)
    {
        var lanes = new Vector<double>(padding);
        for (var lane = 0; start + lane < values.Length; lane++)
        {
            lanes = Vector.ConditionalSelect(Vector.Equals(Vector<long>.Indices, new(lane)), new Vector<double>(values[start + lane]), lanes);
        }

        return lanes;
    }
}
