namespace FatigueMonitor.Fatigue.Tests.Counting;

/// <summary>The three-point count of ASTM E1049, section 5.4.4, on a whole signal. It shares no code or method with the product.</summary>
internal static class AstmCount
{
    public static List<Cycle> Of(IEnumerable<double> samples)
    {
        var (cycles, open) = (new List<Cycle>(), new List<double>());
        foreach (var point in Reversals(samples, gate: 0))
        {
            open.Add(point);
            while (open.Count >= 3 && Math.Abs(open[^1] - open[^2]) >= Math.Abs(open[^2] - open[^3]))
            {
                var holdsStart = open.Count == 3;
                cycles.Add(Between(open[^3], open[^2], holdsStart ? 0.5 : 1));
                open.RemoveRange(open.Count - 3, holdsStart ? 1 : 2);
            }
        }

        return [.. cycles, .. open.Zip(open.Skip(1), (from, to) => Between(from, to, 0.5))];
    }

    /// <summary>A hysteresis filter: an extreme stands once the signal has come back from it by the gate.</summary>
    public static List<double> Reversals(IEnumerable<double> samples, double gate)
    {
        var points = new List<double>();
        var (lowest, highest) = (double.MaxValue, double.MinValue);
        foreach (var sample in samples.Where(double.IsFinite))
        {
            if (points.Count == 0)
            {
                (lowest, highest) = (Math.Min(lowest, sample), Math.Max(highest, sample));
                points.AddRange(highest > lowest && highest - lowest >= gate ? [sample == highest ? lowest : highest, sample] : []);
            }
            else if (Math.Sign(sample - points[^1]) == Math.Sign(points[^1] - points[^2]))
            {
                points[^1] = sample;
            }
            else if (sample != points[^1] && Math.Abs(sample - points[^1]) >= gate)
            {
                points.Add(sample);
            }
        }

        return points;
    }

    /// <summary>Sorted, with equal cycles merged: two halves and one whole are the same count.</summary>
    public static Cycle[] Merged(IEnumerable<Cycle> cycles) =>
        [.. cycles.GroupBy(cycle => (cycle.Range, cycle.Mean)).OrderBy(same => same.Key).Select(same => same.First() with { Count = same.Sum(cycle => cycle.Count) })];

    private static Cycle Between(double from, double to, double count) => new(Math.Abs(to - from), (from + to) / 2, count);
}
