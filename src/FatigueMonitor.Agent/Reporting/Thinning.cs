using FatigueMonitor.Monitoring.Evidence;

namespace FatigueMonitor.Agent.Reporting;

internal static class Thinning
{
    /// <summary>About so many points: the lowest and highest of each stretch, and a missing one if it has any, so that no peak or gap is hidden.</summary>
    public static Waveform KeepPeaks(Waveform waveform, int points)
    {
        var values = waveform.Values;
        if (values.Length <= points)
        {
            return waveform;
        }

        int[] kept = [.. Enumerable.Range(0, values.Length).Chunk((int)Math.Ceiling(2.0 * values.Length / points)).SelectMany(stretch => stretch
            .Where(index => values[index] is null).Take(1)
            .Append(stretch.MinBy(index => values[index] ?? float.PositiveInfinity))
            .Append(stretch.MaxBy(index => values[index] ?? float.NegativeInfinity))
            .Distinct()
            .Order())];
        return waveform with { Seconds = [.. kept.Select(index => waveform.Seconds[index])], Values = [.. kept.Select(index => values[index])] };
    }
}
