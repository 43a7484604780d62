using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>Turns one bin's Weibull distribution of moment ranges into cycles whose damage can be summed.</summary>
internal static class WeibullBin
{
    private const double Step = 0.125;
    private const double FirstZ = -5;
    private const int Nodes = 121;

    /// <summary>A bin that the user has fitted already.</summary>
    public static Cycle[] Read(Section section)
    {
        var ranges = new WeibullRanges(
            section.Number("scale_kn_m", "The Weibull scale of the moment ranges.", Bounds.Between(1e-9, 1e9)),
            section.Number("shape", "The Weibull shape.", Bounds.Between(0.3, 1000)));
        var cycles = section.Number("cycles", "How many were counted in the observed time.", Bounds.Between(1e-9, 1e15));
        return section.OptionalChild("intervals", "Sum over equal intervals of range, rather than over the whole distribution.", part => InIntervals(part, ranges, cycles))
            ?? ToCycles(ranges, cycles, 0);
    }

    /// <summary>The trapezoid rule in the normal score, out to a probability of 1e-23.</summary>
    public static Cycle[] ToCycles(WeibullRanges ranges, double cycles, double mean) =>
    [
        .. Enumerable.Range(0, Nodes).Select(node => FirstZ + (node * Step)).Select(z =>
            new Cycle(ranges.Threshold + (ranges.Scale * Math.Pow(-StandardNormal.LogCdf(-z), 1 / ranges.Shape)), mean, cycles * Step * StandardNormal.Density(z))),
    ];

    private static Cycle[] InIntervals(Section section, WeibullRanges ranges, double cycles)
    {
        var from = section.Number("from_kn_m", "The least range.", Bounds.NotNegative);
        var to = section.Number("to_kn_m", "The greatest range.", new(from, 1e9, MinExcluded: true));
        var count = section.Integer("count", "How many intervals. Each one's cycles are put at its middle.", Bounds.Between(1, 1000));
        double At(double place) => double.Lerp(from, to, place / count);
        return [.. Enumerable.Range(0, count).Select(index => new Cycle(At(index + 0.5), 0, cycles * (ranges.Exceedance(At(index)) - ranges.Exceedance(At(index + 1)))))];
    }
}
