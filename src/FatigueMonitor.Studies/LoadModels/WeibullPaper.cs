using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.LoadModels;

/// <summary>Probability paper on which a Weibull distribution is straight. It shows the upper half, where the damage is.</summary>
internal static class WeibullPaper
{
    private const int Steps = 60;
    private static readonly double[] TickProbabilities = [0.5, 0.3, 0.1, 0.01, 1e-3, 1e-4, 1e-6, 1e-9, 1e-12, 1e-18];

    public static Chart Of(string title, Cycle[] rising, double threshold, string? unit, IEnumerable<(RangeModel Model, RangeDistribution Fit)> fits)
    {
        // Equal ranges share their middle rank, which for a histogram's class is the probability at its middle.
        var (total, below) = (rising.Sum(cycle => cycle.Count), 0.0);
        var counted = rising.Select(cycle => (X: cycle.Range - threshold, Hazard: -Math.Log(1 - (((below += cycle.Count) - (cycle.Count / 2)) / total)))).ToList();
        var (lowest, highest) = (Math.Log(2), Math.Log(30 * total));
        var (from, to) = (0.8 * counted.First(point => point.Hazard >= lowest).X, 2 * counted[^1].X);
        var chart = new Chart(
            $"Weibull paper: {title.ToLowerInvariant()}",
            new(threshold > 0 ? "Range less the threshold" : "Range", unit, Log: true) { Min = from, Max = to },
            new("Probability of a larger range", Log: true) { Min = lowest, Max = highest, Ticks = [.. TickProbabilities.Select(share => new Tick(-Math.Log(share), Numbers.Format(share)))] });
        chart.Points("Counted", counted.DistinctBy(point => Math.Round(25 * Math.Log(point.Hazard))));
        double[] places = [.. Enumerable.Range(0, Steps + 1).Select(step => from * Math.Pow(to / from, (double)step / Steps))];
        foreach (var (model, fit) in fits)
        {
            chart.Line(model.Label(), places.Select(excess => (excess, -Math.Log(fit.Exceedance(threshold + excess)))));
        }

        return chart;
    }
}
