namespace FatigueMonitor.Monitoring.History;

/// <summary>
/// The flow speeds that bins and climates share. They are logarithmic, so a river and a storm are resolved alike: eight bins an octave (9% wide)
/// from 0.25 to 128 m/s, each cut into four slices. Number 0 of either holds all that is slower, and the last all that is faster. Stored ledgers depend on these numbers.
/// </summary>
internal static class SpeedGrid
{
    public const int SlicesPerBin = 4;
    public const int Slices = 1 + (9 * SlicesPerOctave);
    public const int Bins = 1 + ((Slices - 1) / SlicesPerBin);
    private const int SlicesPerOctave = 32;
    private const double SlowestMetresPerSecond = 0.25;

    private static readonly double[] Edges = [0, .. Enumerable.Range(0, Slices).Select(step => SlowestMetresPerSecond * double.Exp2((double)step / SlicesPerOctave))];

    /// <summary>The direction of a tidal flow, its sign, is dropped.</summary>
    public static int SliceOf(double speed)
    {
        var found = Array.BinarySearch(Edges, Math.Abs(speed));
        return Math.Clamp(found >= 0 ? found : ~found - 1, 0, Slices - 1);
    }

    public static int BinOf(double speed) => BinOfSlice(SliceOf(speed));

    public static int BinOfSlice(int slice) => (slice + SlicesPerBin - 1) / SlicesPerBin;

    /// <summary>The lower edge of a slice, which is the upper edge of the one before.</summary>
    public static double SliceEdge(int slice) => Edges[slice];

    public static double SliceMiddle(int slice) => (Edges[slice] + Edges[slice + 1]) / 2;

    public static double BinEdge(int bin) => bin == 0 ? 0 : Edges[1 + ((bin - 1) * SlicesPerBin)];

    public static double BinMiddle(int bin) => (BinEdge(bin) + BinEdge(bin + 1)) / 2;
}
