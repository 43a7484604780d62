using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Names the cell of a cycle by the top 16 bits of two doubles, which gives 16 rows to an octave of range and 16 columns to an
/// octave of mean. Columns stop narrowing where the mean is smaller than the range, or zero would need endless ones.
/// Below <paramref name="Floor"/>, a power of two, a column is a whole octave, and eight octaves down one row takes the rest.
/// Every cell lies within one cell of any higher floor, so cells can be merged and cycles still be found again.
/// </summary>
internal readonly record struct CellGrid(double Floor)
{
    /// <summary>Ranges and means are held within these, so that their cubes and their single-precision copies are ordinary numbers.</summary>
    public const double Smallest = 1e-30, Largest = 1e30;

    private const long ExponentBits = 0x7FF0L << 48;
    private const int Shift = 48;
    private const int WithinOctave = 15;
    private const int FloorOverLowestRow = 256;
    private const int Sign = 0x8000;

    public static CellGrid Finest => new(Math.ScaleB(1, -100));

    public bool IsValid => Floor >= Finest.Floor && Floor <= 4 * Largest && Floor == OctaveOf(Floor);

    public int KeyOf(double range, double mean) => (int)KeysOf(new(range), new(mean), new(Floor), new(Floor / FloorOverLowestRow))[0];

    public void KeysOf(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, Span<long> keys)
    {
        var (floor, lowestRow) = (new Vector<double>(Floor), new Vector<double>(Floor / FloorOverLowestRow));
        var wholeRanges = Lanes.Whole(ranges);
        var wholeMeans = Lanes.Whole(means)[..wholeRanges.Length];
        var wholeKeys = MemoryMarshal.Cast<long, Vector<long>>(keys)[..wholeRanges.Length];
        for (var i = 0; i < wholeRanges.Length; i++)
        {
            wholeKeys[i] = KeysOf(wholeRanges[i], wholeMeans[i], floor, lowestRow);
        }

        for (var i = wholeRanges.Length * Lanes.Width; i < ranges.Length; i++)
        {
            keys[i] = KeyOf(ranges[i], means[i]);
        }
    }

    /// <summary>The key here of a cell of a grid whose floor is no higher.</summary>
    public int KeyOf(int key, CellGrid finer)
    {
        if (finer == this)
        {
            return key;
        }

        var box = finer.BoxOf(key);
        return KeyOf((box.LowRange + box.HighRange) / 2, (box.LowMean + box.HighMean) / 2);
    }

    /// <summary>The power of two at or below the lowest of the cells' ranges.</summary>
    public static double LowestOctave(ReadOnlySpan<int> keys)
    {
        var lowest = int.MaxValue;
        foreach (var key in keys)
        {
            lowest = Math.Min(lowest, key);
        }

        return OctaveOf(FromTopBits(lowest >> 16));
    }

    public CellBox BoxOf(int key)
    {
        var (row, column) = (key >> 16, key & (Sign - 1));
        var range = FromTopBits(row);
        var even = Math.Max(2 * OctaveOf(range), Floor);
        var (near, far) = (Size(FromTopBits(column)), Size(FromTopBits(column + (range < Floor ? 16 : 1))));
        return new(range > Floor / FloorOverLowestRow ? range : Math.Min(range, Smallest), FromTopBits(row + 1), (key & Sign) == 0 ? near : -far, (key & Sign) == 0 ? far : -near);

        double Size(double edge) => edge < 2 * even ? edge - even : edge / 2;
    }

    public bool Holds(int key) => BoxOf(key) is { HighRange: > Smallest and < 2 * Largest, LowMean: > -4 * Largest, HighMean: < 4 * Largest } box
        && KeyOf(Math.BitDecrement(box.HighRange), (box.LowMean + box.HighMean) / 2) == key;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> KeysOf(Vector<double> ranges, Vector<double> means, Vector<double> floor, Vector<double> lowestRow)
    {
        var sizes = Vector.Abs(means);
        var octaves = Vector.AsVectorDouble(Vector.AsVectorInt64(ranges) & new Vector<long>(ExponentBits));

        // Adding a constant to small sizes spaces their columns evenly. Doubling the others continues the same scale.
        var scaled = Vector.AsVectorInt64(sizes + Vector.MaxNative(sizes, Vector.MaxNative(octaves + octaves, floor)));
        var columns = (scaled >>> Shift) | (Vector.LessThan(means, Vector<double>.Zero) & new Vector<long>(Sign));
        var rows = Vector.AsVectorInt64(Vector.MaxNative(ranges, lowestRow)) >>> Shift;
        return (rows << 16) | Vector.AndNot(columns, Vector.LessThan(ranges, floor) & new Vector<long>(WithinOctave));
    }

    private static double OctaveOf(double value) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & ExponentBits);

    private static double FromTopBits(int bits) => BitConverter.Int64BitsToDouble((long)bits << Shift);
}
