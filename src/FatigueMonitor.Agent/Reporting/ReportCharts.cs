using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Agent.Reporting;

/// <summary>The report's plots. One with nothing to show is left out.</summary>
internal static class ReportCharts
{
    // Further below the target than this, a probability would only squeeze the part of the plot that matters.
    private const double SmallestShareOfTarget = 1e-6;

    public static void AddYears(Report report, string title, IReadOnlyList<YearRisk> years, double target)
    {
        var chart = new Chart(title, new("Turbine's age", "years"), ProbabilityAxis).LineWithPoints("All causes", Visible(years.Select(year => (year.AgeYears, year.AnnualPf)), target));
        if (years.Any(year => year.OverloadAnnualPf > SmallestShareOfTarget * target))
        {
            chart.Line("Fatigue", Visible(years.Select(year => (year.AgeYears, year.FatigueAnnualPf)), target))
                .Line("Overload", Visible(years.Select(year => (year.AgeYears, year.OverloadAnnualPf ?? 0)), target));
        }

        AddRisk(report, chart, years.Count, target);
    }

    public static void AddSweep(Report report, IReadOnlyList<SweepPoint> sweep, double target)
    {
        var speed = new Axis("Cut-out speed", "m/s");
        var risk = new Chart("Worst remaining year against cut-out speed", speed, ProbabilityAxis);
        AddRisk(report, risk.LineWithPoints("", Visible(sweep.Select(point => (point.SpeedMetresPerSecond, point.WorstAnnualPf)), target)), sweep.Count, target);
        if (sweep.Count > 0)
        {
            var energy = new Chart("Energy against cut-out speed", speed, new("Energy", "% of that at the rated cut-out"));
            report.Chart(energy.LineWithPoints("", sweep.Select(point => (point.SpeedMetresPerSecond, 100 * point.EnergyShare))));
        }
    }

    public static void AddUncertainties(Report report, IReadOnlyList<Uncertainty> leading)
    {
        if (leading.Count > 0)
        {
            report.Chart(Chart.Ranking("Leading uncertainties", new("Share of the variance", "%"), leading.Select(one => (one.Name.Replace('_', ' '), 100 * one.Share))));
        }
    }

    public static void AddLoads(Report report, RainflowMatrix matrix)
    {
        if (matrix.Cells.Count == 0)
        {
            return;
        }

        var range = new Axis("Stress range", "MPa") { Min = 0 };
        var steps = matrix.Spectrum.SelectMany((level, index) => new[]
        {
            (index + 1 < matrix.Spectrum.Count ? matrix.Spectrum[index + 1].RangeToMpa : level.RangeFromMpa, level.CumulativeCycles), (level.RangeToMpa, level.CumulativeCycles),
        }.Reverse());
        report.Chart(new Chart("Load spectrum", range, new("Cycles of this range or more", Log: true)).Line("", steps));
        report.Chart(new Chart("Rainflow matrix", new("Mean stress", "MPa"), range).HeatMap(
            new("Cycles", Log: true), matrix.Cells.Select(cell => new Box(cell.MeanFromMpa, cell.MeanToMpa, cell.RangeFromMpa, cell.RangeToMpa, Math.Max(0.5, cell.Cycles)))));
        report.Paragraph($"Stresses are at the gauge. {RainflowMatrix.EdgeRule}");
    }

    public static void AddBins(Report report, DetailCharts charts, double measuredDamage)
    {
        List<Box> boxes =
        [
            .. from bin in charts.Bins
               where bin is { FlowFromMetresPerSecond: not null, TurbulenceFrom: not null } && measuredDamage > 0
               group bin by (Flow: bin.FlowFromMetresPerSecond!.Value, Turbulence: bin.TurbulenceFrom!.Value) into same
               let edges = same.First()
               select new Box(
                   same.Key.Flow,
                   edges.FlowToMetresPerSecond ?? 1.1 * same.Key.Flow,
                   100 * same.Key.Turbulence,
                   100 * (edges.TurbulenceTo ?? same.Key.Turbulence + 0.1),
                   100 * same.Sum(bin => bin.Damage) / measuredDamage),
        ];
        if (boxes.Count > 0)
        {
            report.Chart(new Chart("Damage by flow and turbulence", new("Mean flow", "m/s"), new("Turbulence intensity", "%")).HeatMap(new("Measured damage", "%"), boxes));
            report.Paragraph($"A further {Numbers.Percent(Math.Max(0, 1 - (boxes.Sum(box => box.Value) / 100)))} of the measured damage spans records or has no bin.");
        }
    }

    private static Axis ProbabilityAxis => new("Failure probability", "per year", Log: true);

    private static IEnumerable<(double, double)> Visible(IEnumerable<(double X, double Probability)> points, double target) =>
        points.Where(point => point.Probability > SmallestShareOfTarget * target);

    private static void AddRisk(Report report, Chart chart, int points, double target)
    {
        if (chart.Series[0].Points.Count > 0)
        {
            report.Chart(chart.LimitY("Target", target));
        }
        else if (points > 0)
        {
            report.Paragraph($"{chart.Title}: under {Numbers.Format(SmallestShareOfTarget * target, 2)} throughout, so it is not plotted.");
        }
    }
}
