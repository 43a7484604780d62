using System.Text.Json;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Signals.Wire.Sparkplug;
using static FatigueMonitor.Signals.Wire.Sparkplug.SparkplugMetric;

namespace FatigueMonitor.Agent.Sparkplug;

/// <summary>The status as metrics, named by their place in the status document. The list depends only on the configuration: an unknown value is null.</summary>
internal static class StatusMetrics
{
    public static IReadOnlyList<SparkplugMetric> From(TurbineStatus status) =>
    [
        Of("decision/state", Word(status.Decision.State)),
        Of("decision/may_run", status.Decision.State == DecisionState.Run),
        Of("decision/reasons", string.Join(',', status.Decision.Reasons.Select(reason => reason.Code).Distinct())),
        Of("decision/cut_out_speed_m_s", status.Decision.CutOutSpeedMetresPerSecond),
        Of("decision/issued_at", status.Decision.IssuedAt.ToUnixTimeMilliseconds(), SparkplugType.DateTime),
        Of("decision/valid_for_s", (long)status.Decision.ValidForS),
        Of("alarms/count", (long)status.Alarms.Count),
        Of("alarms/names", string.Join(',', status.Alarms.Select(alarm => alarm.Name))),
        Of("flow/average_m_s", status.Flow?.AverageMetresPerSecond),
        Of("risk/pf_next_year", status.Risk?.PfNextYear),
        Of("risk/pf_end_of_life", status.Risk?.PfEndOfLife),
        .. status.Details.SelectMany(detail => From(detail).Select(metric => metric with { Name = $"details/{detail.Name}/{metric.Name}" })),
    ];

    private static SparkplugMetric[] From(DetailStatus detail) =>
    [
        Of("samples", detail.Samples),
        Of("missing_samples", detail.MissingSamples),
        Of("cycles", detail.Cycles),
        Of("stress_mpa", detail.StressMpa),
        Of("sensor/fault", Word(detail.Sensor.Fault)),
        Of("damage/measured", detail.Damage.Measured),
        Of("damage/estimated", detail.Damage.Estimated),
        Of("damage/total", detail.Damage.Total),
        Of("fatigue/beta_now", detail.Fatigue.BetaNow),
        Of("fatigue/pf_now", detail.Fatigue.PfNow),
        Of("fatigue/pf_next_year", detail.Fatigue.PfNextYear),
        Of("fatigue/pf_end_of_life", detail.Fatigue.PfEndOfLife),
    ];

    private static string Word(Enum value) => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());
}
