using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Studies.Tests.Loads;

internal static class MadeLoads
{
    /// <summary>A Weibull distribution's ranges in 400 classes, with no sampling error.</summary>
    public static Cycle[] Weibull(double scale, double shape, double cycles)
    {
        var width = scale * Math.Pow(40, 1 / shape) / 400;
        double Exceedance(int edge) => Math.Exp(-Math.Pow(edge * width / scale, shape));
        return [.. Enumerable.Range(0, 400).Select(index => new Cycle((index + 0.5) * width, 0, cycles * (Exceedance(index) - Exceedance(index + 1))))];
    }

    /// <summary>Rows of time, load and flow at 2 Hz: one cycle a second.</summary>
    public static IEnumerable<FormattableString> Zigzag(int seconds, double range, double flow, double mean = 0) =>
        Enumerable.Range(0, (2 * seconds) + 1).Select(sample => (FormattableString)$"{sample / 2.0},{mean + (range * ((sample % 2) - 0.5))},{flow}");
}
