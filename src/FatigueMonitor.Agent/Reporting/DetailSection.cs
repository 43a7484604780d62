using System.Globalization;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Agent.Reporting;

/// <summary>One detail's part of the report.</summary>
internal static class DetailSection
{
    public static void AddTo(Report report, DetailChannel channel, DetailStatus detail, DetailCharts charts, LedgerReader store, double targetAnnualPf)
    {
        report.Heading($"Detail {detail.Name}");
        detail.Warnings.ToList().ForEach(warning => report.Warning(warning.Message));
        report.Facts(
            ("Cycles", Cell.Count(detail.Cycles)),
            ("Measured damage", $"{Numbers.Format(detail.Damage.Measured)}, of which the residue is {Numbers.Format(detail.Damage.Residue, 3)}"),
            ("Estimated damage", $"{Numbers.Format(detail.Damage.Earlier, 3)} before monitoring, {Numbers.Format(detail.Damage.Outage, 3)} in outages"),
            ("Forecast damage a year", $"{Numbers.Format(detail.Forecast?.DamagePerYear, 3)}{(detail.Forecast?.Provisional == true ? " (provisional)" : "")}"),
            ("Reliability index now", Cell.Of(detail.Fatigue.BetaNow, 3)),
            ("Solved by", $"{detail.Fatigue.Method}{(detail.Fatigue.Converged == false ? ", which did not converge" : "")}"),
            ("Life left, median (years)", Years(detail.RemainingLife, life => life.P50Years)),
            ("Overload failure, next year", Cell.Of(detail.Overload?.PfNextYear, 2)),
            ("Largest stress", Numbers.WithUnit(detail.LargestStressMpa, "MPa")),
            ("Overload limit", Numbers.WithUnit(channel.Detail.OverloadMpa, "MPa")),
            ($"Equivalent load at 1 Hz, slope {Numbers.Format(detail.Slope, 3)}", Numbers.WithUnit(detail.EquivalentLoadMpa, "MPa")));
        AddPast(report, store.Summaries(channel.Ledger.Key));
        ReportCharts.AddYears(report, $"Annual failure probability of {detail.Name}", charts.Years, targetAnnualPf);
        ReportCharts.AddUncertainties(report, detail.LeadingUncertainties);
        ReportCharts.AddLoads(report, RainflowMatrix.Of(CountedLoads.CopyOf(channel)));
        ReportCharts.AddBins(report, charts, detail.Damage.Measured);
    }

    public static Cell Years(RemainingLife? life, Func<RemainingLife, double?> quantile) =>
        life is not null && quantile(life) is null ? new("over 10,000", IsNumber: true) : Cell.Of(life is null ? null : quantile(life), 3);

    private static void AddPast(Report report, IEnumerable<StoredRecord> records)
    {
        var years = records.Where(record => !record.Struck).Select(record => record.Summary)
            .AggregateBy(
                record => record.Start?.UtcDateTime.Year ?? 0,
                (Days: 0.0, Cycles: 0.0, Damage: 0.0, PeakMpa: 0.0),
                (sum, record) => (sum.Days + (record.Coverage * record.DurationS / 86400), sum.Cycles + record.Cycles, sum.Damage + record.Damage, Math.Max(sum.PeakMpa, Math.Max(-record.MinMpa, record.MaxMpa))))
            .OrderBy(year => year.Key)
            .ToList();
        if (years.Count > 0)
        {
            report.Paragraph("Finished records by calendar year, with their damage on the curve in force when they were counted:").Table(
                ["Year", "Measured (days)", "Cycles", "Damage", "Largest stress (MPa)"],
                years.Select(year => new Cell[]
                {
                    year.Key == 0 ? "undated" : year.Key.ToString(CultureInfo.InvariantCulture), year.Value.Days, Cell.Count(year.Value.Cycles), year.Value.Damage, year.Value.PeakMpa,
                }));
        }
    }
}
