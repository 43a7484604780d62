using System.Runtime.InteropServices;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Stands a few hundred cycles in for many. Starting from one group, it keeps halving whichever group would misstate damage
/// most, along range or mean, and then replaces each group by the four cycles that have its moments.
/// </summary>
internal static class Compaction
{
    public const int MaxCycles = 320;

    /// <summary>The result is rounded to single precision, as it will be stored.</summary>
    public static Cycle[] Of(List<Cycle> cycles, int most) => [.. (cycles.Count > most ? Summarise(CollectionsMarshal.AsSpan(cycles), most) : cycles)
        .Select(cycle => new Cycle((float)cycle.Range, (float)cycle.Mean, (float)cycle.Count))
        .Where(cycle => cycle.Count > 0)];

    private static List<Cycle> Summarise(Span<Cycle> cycles, int most)
    {
        var whole = Group.Of(cycles, 0, cycles.Length);

        // A material that survives these cycles has about this much strength to spare, which is the scale on which mean stress acts.
        var meanScale = Math.Max(whole.Box.HighRange, Math.Max(-whole.Box.LowMean, whole.Box.HighMean)) / 2;
        var groups = new PriorityQueue<Group, double>([(whole, 0)]);
        while (groups.Count < most / 4 && groups.TryPeek(out var worst, out var priority) && priority <= 0)
        {
            groups.Dequeue();
            var lower = Halve(cycles.Slice(worst.Start, worst.Length), worst.Box, RangeWidth(worst.Box) >= MeanWidth(worst.Box));
            if (lower == 0 || lower == worst.Length)
            {
                groups.Enqueue(worst, 1);
                continue;
            }

            Enqueue(Group.Of(cycles, worst.Start, lower));
            Enqueue(Group.Of(cycles, worst.Start + lower, worst.Length - lower));
        }

        var summary = new List<Cycle>(most);
        foreach (var (group, _) in groups.UnorderedItems)
        {
            var moments = default(CellMoments);
            foreach (var cycle in cycles.Slice(group.Start, group.Length))
            {
                moments.Add(cycle.Range, cycle.Mean, cycle.Count);
            }

            moments.AppendTo(summary, group.Box);
        }

        return summary;

        static double RangeWidth(CellBox box) => 1 - (box.LowRange / box.HighRange);

        double MeanWidth(CellBox box) => (box.HighMean - box.LowMean) / meanScale / 2;

        // Gauss's rule errs by the fourth power of the width, and a steep curve is far more sensitive to it than a shallow one.
        void Enqueue(Group group)
        {
            var width = Math.Max(RangeWidth(group.Box), MeanWidth(group.Box));
            var share = (group.Shallow / whole.Shallow) + (20 * group.Middling / whole.Middling) + (200 * group.Steep / whole.Steep);
            groups.Enqueue(group, group.Length <= 2 ? 1 : -share * width * width * width * width);
        }
    }

    private static int Halve(Span<Cycle> cycles, CellBox box, bool byRange)
    {
        var (middle, lower) = (byRange ? (box.LowRange + box.HighRange) / 2 : (box.LowMean + box.HighMean) / 2, 0);
        for (var i = 0; i < cycles.Length; i++)
        {
            var cycle = cycles[i];
            (cycles[i], cycles[lower]) = (cycles[lower], cycle);
            lower += (byRange ? cycle.Range : cycle.Mean) < middle ? 1 : 0;
        }

        return lower;
    }

    /// <summary>A run of cycles, and its damage at slopes 3, 6 and 9.</summary>
    private sealed record Group(int Start, int Length, CellBox Box, double Shallow, double Middling, double Steep)
    {
        public static Group Of(ReadOnlySpan<Cycle> cycles, int start, int length)
        {
            var (lowRange, highRange, lowMean, highMean) = (double.MaxValue, 0.0, double.MaxValue, double.MinValue);
            var (shallow, middling, steep) = (0.0, 0.0, 0.0);
            foreach (var (range, mean, count) in cycles.Slice(start, length))
            {
                (lowRange, highRange) = (double.MinNative(lowRange, range), double.MaxNative(highRange, range));
                (lowMean, highMean) = (double.MinNative(lowMean, mean), double.MaxNative(highMean, mean));
                var cube = range * range * range;
                (shallow, middling, steep) = (shallow + (count * cube), middling + (count * cube * cube), steep + (count * cube * cube * cube));
            }

            return new(start, length, new(lowRange, highRange, lowMean, highMean), shallow, middling, steep);
        }
    }
}
