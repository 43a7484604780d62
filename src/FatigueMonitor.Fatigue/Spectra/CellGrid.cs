using System.Runtime.CompilerServices;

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

    public const long ExponentBits = 0x7FF0L << 48;
    public const int Shift = 48;
    public const int OctaveColumn = 0xFFF0;
    private const int Sign = 0x8000;

    public static CellGrid Finest => new(Math.ScaleB(1, -100));

    public double LowestRow => Floor / 256;

    public bool IsValid => Floor >= Finest.Floor && Floor <= 4 * Largest && Floor == OctaveOf(Floor);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int KeyOf(double range, double mean)
    {
        var size = Math.Abs(mean);
        var column = TopBits(size + double.MaxNative(size, EvenColumnsBelow(range))) | (mean < 0 ? Sign : 0);
        return (TopBits(double.MaxNative(range, LowestRow)) << 16) | (range < Floor ? column & OctaveColumn : column);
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

    public CellBox BoxOf(int key)
    {
        var (row, column) = (key >> 16, key & (Sign - 1));
        var range = FromTopBits(row);
        var even = EvenColumnsBelow(range);
        var (near, far) = (Size(FromTopBits(column)), Size(FromTopBits(column + (range < Floor ? 16 : 1))));
        return new(range > LowestRow ? range : Math.Min(range, Smallest), FromTopBits(row + 1), (key & Sign) == 0 ? near : -far, (key & Sign) == 0 ? far : -near);

        double Size(double edge) => edge < 2 * even ? edge - even : edge / 2;
    }

    public bool Holds(int key) => BoxOf(key) is { HighRange: > Smallest and < 2 * Largest, LowMean: > -4 * Largest, HighMean: < 4 * Largest } box
        && KeyOf(Math.BitDecrement(box.HighRange), (box.LowMean + box.HighMean) / 2) == key;

    private static double OctaveOf(double value) => BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & ExponentBits);

    private static int TopBits(double value) => (int)(BitConverter.DoubleToInt64Bits(value) >> Shift);

    private static double FromTopBits(int bits) => BitConverter.Int64BitsToDouble((long)bits << Shift);

    private double EvenColumnsBelow(double range) => double.MaxNative(2 * OctaveOf(range), Floor);
}
