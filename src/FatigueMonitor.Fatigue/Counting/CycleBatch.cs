using System.Numerics;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Gathers the two ends of cycles in two rows of stack memory, and hands a recorder the ranges and means of those that pass
/// the gate. The rows fill from their ends, because the sieve leaves cycles at the back of a vector.
/// </summary>
internal unsafe ref struct CycleBatch(double* memory, double gate, double count, ICycleRecorder recorder)
{
    public const int Row = CycleSieve.Row;
    public const int MemoryLength = 2 * Row;

    private readonly double _leastRange = Math.Max(gate, double.Epsilon);

    /// <summary>One end of the latest cycle. Its other end is a row further on.</summary>
    public double* Latest { get; set; } = memory + Row;

    private double* First { get; } = memory;

    public void Add(double from, double to)
    {
        MakeRoom(1);
        Latest--;
        (Latest[0], Latest[Row]) = (from, to);
    }

    public void MakeRoom(int cycles)
    {
        if (Latest - cycles < First)
        {
            Flush();
        }
    }

    public void Flush()
    {
        var cycles = Latest;
        var kept = ToRangesAndMeans(cycles, First + Row, _leastRange);
        Latest = First + Row;
        if (kept > 0)
        {
            recorder.Record(new(cycles, kept), new(cycles + Row, kept), count);
        }
    }

    private static int ToRangesAndMeans(double* first, double* end, double leastRange)
    {
        var at = first;
        var kept = first;
        if (LanePacking.IsSupported)
        {
            var table = LanePacking.Table;
            var least = new Vector<double>(leastRange);
            for (var last = end - Lanes.Width; at <= last; at += Lanes.Width)
            {
                var (from, to) = (Vector.Load(at), Vector.Load(at + Row));
                var range = Vector.Abs(to - from);
                var packing = LanePacking.Of(Vector.LessThan(range, least), table);
                packing->Apply(range).Store(kept);
                packing->Apply((0.5 * from) + (0.5 * to)).Store(kept + Row);
                kept = (double*)((byte*)kept + packing->FrontBytes);
            }
        }

        for (; at < end; at++)
        {
            (kept[0], kept[Row]) = (Math.Abs(at[Row] - at[0]), (0.5 * at[0]) + (0.5 * at[Row]));
            kept += kept[0] < leastRange ? 0 : 1;
        }

        return (int)(kept - first);
    }
}
