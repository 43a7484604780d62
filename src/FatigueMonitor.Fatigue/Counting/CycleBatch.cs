using System.Numerics;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Gathers the two ends of each cycle side by side in stack memory, and hands a recorder the ranges and means of those that
/// pass the gate. It fills downwards, because the sieve leaves cycles at the back of a vector.
/// </summary>
internal unsafe ref struct CycleBatch(double* memory, double gate, double count, ICycleRecorder recorder)
{
    public const int MemoryLength = Capacity + (Capacity / 2);
    private const int Capacity = CycleSieve.MemoryLength + 64;

    private readonly double _leastRange = Math.Max(gate, double.Epsilon);

    /// <summary>The two ends of the latest cycle.</summary>
    public double* Latest { get; set; } = memory + Capacity;

    /// <summary>The ends lie below this, and the means are written from here up.</summary>
    private double* Means { get; } = memory + Capacity;

    public void Add(double from, double to)
    {
        MakeRoom(2);
        Latest -= 2;
        (Latest[0], Latest[1]) = (from, to);
    }

    public void MakeRoom(int points)
    {
        if (Latest - points < Means - Capacity)
        {
            Flush();
        }
    }

    public void Flush()
    {
        var ranges = Latest;
        var kept = ToRangesAndMeans(ranges, Means, _leastRange);
        Latest = Means;
        if (kept > 0)
        {
            recorder.Record(new(ranges, kept), new(Means, kept), count);
        }
    }

    /// <summary>Writes the ranges over the ends, and returns how many passed.</summary>
    private static int ToRangesAndMeans(double* ranges, double* means, double leastRange)
    {
        var at = ranges;
        nint kept = 0;
        if (LanePacking.IsSupported)
        {
            var table = LanePacking.Table;
            var least = new Vector<double>(leastRange);
            for (var last = means - (2 * Lanes.Width); at <= last; at += 2 * Lanes.Width)
            {
                var (from, to) = LanePacking.EvensAndOdds(Vector.Load(at), Vector.Load(at + Lanes.Width));
                var range = Vector.Abs(to - from);
                var packing = table + LanePacking.Bits(Vector.LessThan(range, least));
                packing->Apply(range).Store(ranges + kept);
                packing->Apply((0.5 * from) + (0.5 * to)).Store(means + kept);
                kept += packing->FrontBytes >> 3;
            }
        }

        for (; at < means; at += 2)
        {
            (ranges[kept], means[kept]) = (Math.Abs(at[1] - at[0]), (0.5 * at[0]) + (0.5 * at[1]));
            kept += ranges[kept] < leastRange ? 0 : 1;
        }

        return (int)kept;
    }
}
