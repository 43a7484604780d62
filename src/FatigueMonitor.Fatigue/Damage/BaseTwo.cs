using System.Numerics;
using System.Runtime.CompilerServices;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Logarithms and powers of two, good to about 1e-14. <see cref="Vector.Log(Vector{double})"/> and <see cref="Vector.Exp(Vector{double})"/> get the last digit too,
/// but then a fractional slope costs more than all the counting. The series are summed in pairs, so that their terms do not wait for each other.
/// </summary>
internal static class BaseTwo
{
    public const double Log2Of10 = 3.321928094887362;
    private const double Ln2 = 0.6931471805599453;
    private const double TwoTo52 = 1L << 52;
    private const double SmallestNormal = 2.2250738585072014e-308;
    private const long OneBits = 0x3FF0_0000_0000_0000, RootHalfBits = 0x3FE6_A09E_667F_3BCD;

    /// <summary>For values that are not negative. Subnormal ones count as 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Log(Vector<double> values)
    {
        // value = 2^exponent · m, with m between √½ and √2; then ln m = 2 artanh s.
        var bits = Vector.AsVectorInt64(values) + new Vector<long>(OneBits - RootHalfBits);
        var exponent = (Vector.AsVectorDouble(bits >>> 52) | new Vector<double>(TwoTo52)) - new Vector<double>(TwoTo52 + 1023);
        var m = Vector.AsVectorDouble((bits & new Vector<long>((1L << 52) - 1)) + new Vector<long>(RootHalfBits));
        var s = (m - Vector<double>.One) / (m + Vector<double>.One);
        var s2 = s * s;
        var s4 = s2 * s2;
        var series = Cubic(s2, s4, 1, 1.0 / 3, 1.0 / 5, 1.0 / 7) + (s4 * s4 * Cubic(s2, s4, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15));

        // Zero gives minus infinity. Infinity and NaN give themselves.
        var special = (Vector.AsVectorDouble(Vector.LessThan(values, new(SmallestNormal))) & new Vector<double>(double.NegativeInfinity))
            | Vector.AndNot(values, Vector.AsVectorDouble(Vector.LessThan(values, new(double.PositiveInfinity))));
        return exponent + special + (s * (2 / Ln2) * series);
    }

    /// <summary>A result too small to be a normal number is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> Exp(Vector<double> powers)
    {
        // Adding this rounds to a whole number, and leaves it in the low bits as a double's exponent.
        var rounder = new Vector<double>((1.5 * TwoTo52) + 1023);
        powers = Vector.MinNative(new Vector<double>(1024), Vector.MaxNative(new Vector<double>(-1023), powers));
        var whole = powers + rounder;
        var x = (powers - (whole - rounder)) * Ln2;
        var x2 = x * x;
        var x4 = x2 * x2;
        var high = Cubic(x, x2, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040) + (x4 * Cubic(x, x2, 1.0 / 40_320, 1.0 / 362_880, 1.0 / 3_628_800, 1.0 / 39_916_800));
        return Vector.AsVectorDouble(Vector.AsVectorInt64(whole) << 52) * (Cubic(x, x2, 1, 1, 1.0 / 2, 1.0 / 6) + (x4 * high));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<double> Cubic(Vector<double> x, Vector<double> x2, double c0, double c1, double c2, double c3) =>
        Vector.MultiplyAddEstimate(x2, Vector.MultiplyAddEstimate(x, new(c3), new(c2)), Vector.MultiplyAddEstimate(x, new(c1), new(c0)));
}
