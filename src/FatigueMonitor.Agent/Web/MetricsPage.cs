using System.Text.Json;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;
using Prometheus;

namespace FatigueMonitor.Agent.Web;

/// <summary>The status for Prometheus. Each scrape has its own registry, so a value that has become unknown is absent and never stale.</summary>
internal sealed class MetricsPage
{
    private readonly CollectorRegistry _registry = Metrics.NewCustomRegistry();
    private readonly MetricFactory _metrics;
    private readonly string _turbine;

    private MetricsPage(string turbine) => (_metrics, _turbine) = (Metrics.WithCustomRegistry(_registry), turbine);

    public static async Task<Answer> RenderAsync(AgentCore core, long refusedCommands)
    {
        var status = core.Status();
        var page = new MetricsPage(status.Turbine);
        page.AddTurbine(status, core.Settings.Monitor.Design.TargetAnnualPf);
        page.AddService(status, core.Pipeline, refusedCommands);
        status.Details.ToList().ForEach(page.AddDetail);
        status.Alarms.ToList().ForEach(page.AddAlarm);

        using var text = new MemoryStream();
        await page._registry.CollectAndExportAsTextAsync(text);
        return new("text/plain; version=0.0.4; charset=utf-8", text.GetBuffer().AsMemory(0, (int)text.Length));
    }

    private static string Word<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    private static double? OneIf(bool? holds) => holds is null ? null : holds.Value ? 1 : 0;

    private void AddTurbine(TurbineStatus status, double target)
    {
        foreach (var state in Enum.GetValues<DecisionState>())
        {
            Gauge("decision", "1 for the state that the decision is in.", OneIf(status.Decision.State == state), ("state", Word(state)));
        }

        Gauge("cut_out_speed_meters_per_second", "The speed that the overspeed guard applies.", status.Decision.CutOutSpeedMetresPerSecond);
        Gauge("advised_speed_meters_per_second", "The risk-based cut-out speed.", status.Decision.AdvisedSpeedMetresPerSecond);
        Gauge("energy_cost_ratio", "The share of the yearly energy that the advised speed gives up.", status.Decision.EnergyCost);
        Gauge("flow_meters_per_second", "The averaged flow.", status.Flow?.AverageMetresPerSecond);
        Gauge("target_annual_failure_probability", "The highest failure probability allowed in any year.", target);
        Gauge("next_year_failure_probability", "Of any detail, by fatigue or overload, in the next twelve months.", status.Risk?.PfNextYear);
        Gauge("end_of_life_failure_probability", "The same to the end of the design life.", status.Risk?.PfEndOfLife);
        Gauge("assessment_age_seconds", "Since the probabilities were worked out.", (status.Time - status.Risk?.AssessedAt)?.TotalSeconds);
    }

    private void AddService(TurbineStatus status, Pipeline pipeline, long refusedCommands)
    {
        var service = status.Service!;
        Gauge("uptime_seconds", "Since the agent started.", service.UptimeS);
        Gauge("sample_age_seconds", "Since samples were last processed, or since the start.", Math.Min(service.UptimeS, pipeline.SecondsSinceSamples));
        Gauge("unsaved_seconds", "Since the last commit that reached the disk.", service.UnsavedS);
        Gauge("broker_connected", "1 while the MQTT link is up.", OneIf(service.BrokerConnected));
        Gauge("outbox_messages", "Alerts and records not yet delivered.", service.OutboxWaiting);
        Gauge("resident_memory_bytes", "The agent's resident memory.", Environment.WorkingSet);
        Counter("outbox_dropped_total", "Messages given up because the outbox was full.", service.OutboxDropped);
        Counter("commands_refused_total", "Commands over HTTP or MQTT that were refused.", refusedCommands);
        foreach (var source in status.Sources)
        {
            Gauge("source_connected", "1 while the source's link is up.", OneIf(source.Connected), ("source", source.Name));
            Counter("source_blocks_total", "Blocks of samples received.", source.Blocks, ("source", source.Name));
            Counter("source_rejected_total", "Lines, frames or messages skipped.", source.Rejected, ("source", source.Name));
        }
    }

    // Samples and cycles are gauges, since striking out records or replacing a part lowers them.
    private void AddDetail(DetailStatus detail)
    {
        var name = ("detail", detail.Name);
        Gauge("detail_damage", "Miner's sum on the curve as configured.", detail.Damage.Measured, name, ("kind", "measured"));
        Gauge("detail_damage", "Miner's sum on the curve as configured.", detail.Damage.Estimated, name, ("kind", "estimated"));
        Gauge("detail_cycles", "Rainflow cycles, with the residue as halves.", detail.Cycles, name);
        Gauge("detail_samples", "Valid samples in the ledger.", detail.Samples, name);
        Gauge("detail_missing_samples", "Samples that were empty, excluded or lost.", detail.MissingSamples, name);
        Gauge("detail_stress_megapascals", "The newest stress at the gauge.", detail.StressMpa, name);
        Gauge("detail_equivalent_load_megapascals", "The range that does the measured damage at one cycle a second.", detail.EquivalentLoadMpa, name);
        Gauge("detail_coverage_ratio", "The measured share of the time in service.", detail.Coverage.Share, name);
        Gauge("detail_sensor_good", "1 while the gauge has no fault.", OneIf(detail.Sensor.Fault == SensorFault.None), name);
        Gauge("detail_reliability_index", "Beta for the damage so far.", detail.Fatigue.BetaNow, name);
        Gauge("detail_next_year_failure_probability", "By fatigue, in the next twelve months.", detail.Fatigue.PfNextYear, name);
        Gauge("detail_end_of_life_failure_probability", "By fatigue, to the end of the design life.", detail.Fatigue.PfEndOfLife, name);
    }

    private void AddAlarm(Alarm alarm)
    {
        (string, string)[] labels = [("alarm", alarm.Name), ("code", alarm.Code), ("severity", Word(alarm.Severity))];
        Gauge("alarm_active", "1 while the alarm's cause is there.", OneIf(alarm.Active), labels);
        Gauge("alarm_shelved", "1 while the alarm is silenced.", OneIf(alarm.State == AlarmState.Shelved), labels);
        Gauge("alarm_unacknowledged", "1 while the alarm waits for someone.", OneIf(alarm.State is AlarmState.Unacknowledged or AlarmState.ReturnedUnacknowledged), labels);
    }

    private void Gauge(string name, string help, double? value, params (string Name, string Value)[] labels)
    {
        if (value is { } known && double.IsFinite(known))
        {
            _metrics.CreateGauge($"fatigue_{name}", help, NamesOf(labels)).WithLabels(ValuesOf(labels)).Set(known);
        }
    }

    private void Counter(string name, string help, long value, params (string Name, string Value)[] labels) =>
        _metrics.CreateCounter($"fatigue_{name}", help, NamesOf(labels)).WithLabels(ValuesOf(labels)).IncTo(value);

    private static string[] NamesOf((string Name, string Value)[] labels) => ["turbine", .. labels.Select(label => label.Name)];

    private string[] ValuesOf((string Name, string Value)[] labels) => [_turbine, .. labels.Select(label => label.Value)];
}
