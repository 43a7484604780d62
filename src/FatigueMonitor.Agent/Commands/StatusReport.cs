using System.Text.Json;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Commands;

/// <summary>The status for a terminal: the decision first, then alarms, then each detail.</summary>
internal static class StatusReport
{
    public static void Print(TurbineStatus status, bool asJson, TextWriter output) =>
        output.Write(asJson ? $"{Json.ToText(JsonSerializer.SerializeToNode(status, PublishedJson.Default.TurbineStatus)!)}\n" : TextRenderer.Render(Of(status)));

    private static Report Of(TurbineStatus status)
    {
        var decision = status.Decision;
        var report = new Report($"{status.Turbine}: {decision.State switch { DecisionState.Run => "RUN", DecisionState.CutOut => "CUT OUT", _ => "UNKNOWN" }}");
        foreach (var reason in decision.Reasons)
        {
            report.Paragraph($"{reason.Code}{(reason.Detail is null ? "" : $" ({reason.Detail})")}: {reason.Message}");
        }

        report.Facts(
            ("Cut-out speed", $"{Numbers.WithUnit(decision.CutOutSpeedMetresPerSecond, "m/s")}. {decision.CutOutSpeedReason}"),
            ("Flow", Numbers.WithUnit(status.Flow?.AverageMetresPerSecond, "m/s", 3)),
            ("Failure probability, next year", Numbers.Format(status.Risk?.PfNextYear, 3)),
            ("Failure probability, to end of life", Numbers.Format(status.Risk?.PfEndOfLife, 3)),
            ("Age", Numbers.WithUnit(status.AgeYears, "years", 3)));
        if (status.Alarms.Count > 0)
        {
            report.Heading("Alarms");
            foreach (var alarm in status.Alarms)
            {
                report.Paragraph($"{alarm.Name} ({Word(alarm.Severity)}, {Word(alarm.State)}): {alarm.Message} {alarm.Action}");
            }
        }

        AddDetails(report, status);
        if (status.Sources.Count > 0)
        {
            report.Heading("Sources").Table(
                ["Source", "Link", "Blocks", "Skipped", "Last skipped because"],
                status.Sources.Select(source => new Cell[] { source.Name, source.Connected switch { true => "up", false => "down", _ => "" }, source.Blocks, source.Rejected, source.LastRejection }));
        }

        return report;
    }

    private static void AddDetails(Report report, TurbineStatus status)
    {
        report.Heading("Damage").Table(
            ["Detail", "Samples", "Missing", "Cycles", "Measured", "Estimated", "Total", "Sensor"],
            status.Details.Select(detail => new Cell[]
            {
                detail.Name, detail.Samples, detail.MissingSamples, Cell.Count(detail.Cycles), detail.Damage.Measured, detail.Damage.Estimated, detail.Damage.Total,
                detail.Sensor.Fault == SensorFault.None ? "good" : Word(detail.Sensor.Fault),
            }));
        report.Heading("Fatigue failure").Table(
            ["Detail", "Beta now", "Pf now", "Pf next year", "Pf end of life", "Life left, 5% (years)"],
            status.Details.Select(detail => new Cell[]
            {
                detail.Name, Cell.Of(detail.Fatigue.BetaNow, 3), Cell.Of(detail.Fatigue.PfNow, 3), Cell.Of(detail.Fatigue.PfNextYear, 3), Cell.Of(detail.Fatigue.PfEndOfLife, 3),
                Cell.Of(detail.RemainingLife?.P05Years, 3),
            }));
        var warnings = status.Details.SelectMany(detail => detail.Warnings.Select(warning => (detail.Name, warning.Message)))
            .GroupBy(warning => warning.Message, (message, same) => $"{string.Join(", ", same.Select(warning => warning.Name))}: {message}");
        foreach (var warning in (status.Risk?.Warnings ?? []).Select(warning => warning.Message).Concat(warnings))
        {
            report.Warning(warning);
        }
    }

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString()).Replace('_', ' ');
}
