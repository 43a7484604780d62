using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Agent.Commands;

/// <summary>What a configuration comes to in figures that an engineer can judge, so that a slip of units or of the curve shows.</summary>
internal static class SettingsReport
{
    public static Report Of(AgentSettings settings)
    {
        var monitor = settings.Monitor;
        var report = new Report($"{settings.FileName} is valid").Table(
            ["Detail", "Channel", "MPa for each unit", "Range for 1e7 cycles (MPa)", "Overload (MPa)"],
            monitor.Details.Select(detail => new Cell[]
            {
                detail.Name, $"{detail.Channel.Name} ({detail.Channel.Unit?.Symbol})", detail.Channel.Scale, detail.RangeDoing(1e-7), detail.OverloadMpa,
            }));
        (bool Holds, string Text)[] cautions =
        [
            (settings.Sources.Count == 0, "There are no sources, so this serves replay but not run."),
            (monitor.Flow is null, "With no flow there is no overspeed guard, and the forecast uses the mean damage rate."),
            (monitor.Details.Any(detail => detail.OverloadMpa is null), "A detail with no overload_mpa has no overload guard."),
            (monitor.Commissioned is null, "With no life.commissioned, the turbine is taken to be new at the first sample."),
        ];
        cautions.Where(caution => caution.Holds).ToList().ForEach(caution => report.Warning(caution.Text));
        return report.Heading("As understood");
    }
}
