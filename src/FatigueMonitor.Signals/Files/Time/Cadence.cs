namespace FatigueMonitor.Signals.Files.Time;

/// <summary>How a file's stamps advance, in ticks. Samples are taken as evenly spaced; it is the stamps that jitter or repeat.</summary>
/// <param name="Interval">Between samples.</param>
/// <param name="LongestStep">Stamps further apart than this have a gap between them.</param>
/// <param name="Slack">How far a stamp may lie from its sample's true time.</param>
/// <param name="IsCoarse">Whether the stamps are too coarse to tell neighbouring samples apart.</param>
internal sealed record Cadence(double Interval, double LongestStep, double Slack, bool IsCoarse)
{
    /// <summary>Null when the stamps never advance.</summary>
    public static Cadence? Of(ReadOnlySpan<long> ticks)
    {
        var steps = new List<long>(ticks.Length);
        for (var row = 1; row < ticks.Length; row++)
        {
            steps.Add(ticks[row] - ticks[row - 1]);
        }

        var rises = steps.FindAll(step => step > 0);
        if (rises.Count == 0)
        {
            return null;
        }

        // Even stamps show a single lost row. Uneven ones must be well beyond their usual worst to show a gap.
        rises.Sort();
        var median = rises[(rises.Count - 1) / 2];
        var isEven = rises[(rises.Count - 1) * 6 / 10] - rises[(rises.Count - 1) / 10] <= (0.02 * median) + 4;
        var longest = isEven ? 1.5 * median : 3.0 * rises[(rises.Count - 1) * 95 / 100];
        var isCoarse = steps.Count(step => step == 0) * 4 > steps.Count;
        if (isCoarse)
        {
            return OfCoarse(steps, longest, median);
        }

        var usual = steps.FindAll(step => Math.Abs(step) <= longest);
        var (mean, spread) = (usual.Average(), usual.Max() - usual.Min());
        return mean > 0 ? new(Round(mean, (spread + 1.0) / usual.Count), longest, Math.Max(mean / 4, spread), IsCoarse: false) : null;
    }

    // The first and last stamps may have only some of their samples, so the count runs from one change of stamp to another.
    private static Cadence OfCoarse(List<long> steps, double longest, long resolution)
    {
        var (first, last) = (steps.FindIndex(step => step > 0), steps.FindLastIndex(step => step > 0));
        var (rows, span, sharing) = (0, 0.0, 0);
        foreach (var step in steps[(first + 1)..(last + 1)])
        {
            sharing++;
            (rows, span) = step > 0 && step <= longest ? (rows + sharing, span + step) : (rows, span);
            sharing = step == 0 ? sharing : 0;
        }

        var mean = rows > 0 ? span / rows : (double)resolution / Math.Max(first + 1, steps.Count - last);
        return new(Round(mean, mean / Math.Max(rows, 100)), longest, resolution, IsCoarse: true);
    }

    // Loggers run at round rates or round intervals, so the roundest that the stamps allow is the likeliest.
    private static double Round(double interval, double doubt)
    {
        for (var digits = 1; digits <= 6; digits++)
        {
            foreach (var candidate in (ReadOnlySpan<double>)[TimeSpan.TicksPerSecond / Significant(TimeSpan.TicksPerSecond / interval, digits), Significant(interval, digits)])
            {
                if (Math.Abs(candidate - interval) <= Math.Min(doubt, 0.02 * interval))
                {
                    return candidate;
                }
            }
        }

        return interval;
    }

    private static double Significant(double value, int digits)
    {
        var places = digits - 1 - (int)Math.Floor(Math.Log10(value));
        var scale = Math.Pow(10, Math.Abs(places));
        return places >= 0 ? Math.Round(value * scale) / scale : Math.Round(value / scale) * scale;
    }
}
