using System.Text;
using System.Text.Json.Serialization;
using FatigueMonitor.Agent.Reporting;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Web;

/// <summary>What the dashboard shows beyond the status. Under the pipeline's lock it only copies.</summary>
internal sealed class DashboardData(AgentCore core)
{
    private const double LiveSeconds = 60;
    private const int LivePoints = 400;
    private const int RecentRecords = 144;
    private const int RecentEvents = 50;

    public Answer Live(string detail)
    {
        var (stress, flow, limit) = core.Pipeline.Use((monitor, _) =>
            (monitor.Channels.Detail(detail).Waveform.Latest(LiveSeconds), monitor.Channels.Flow?.Waveform.Latest(LiveSeconds), monitor.Channels.Detail(detail).Detail.OverloadMpa));
        return Answer.Json(new(Thinning.KeepPeaks(stress, LivePoints), flow is null ? null : Thinning.KeepPeaks(flow, LivePoints), limit), DashboardJson.Default.LiveView);
    }

    public Answer Charts(string detail)
    {
        var (loads, assessment) = core.Pipeline.Use((monitor, _) => (CountedLoads.CopyOf(monitor.Channels.Detail(detail)), monitor.Assessment));
        using var store = core.ReadStore();
        var recent = store.LatestRecords(loads.LedgerKey, RecentRecords).Reverse().Select(record => new RecordCoverage(record.Summary.Start, record.Struck ? 0 : record.Summary.Coverage));
        var view = new ChartsView(assessment?.Charts, assessment?.Details.FirstOrDefault(one => one.Name == detail)?.Charts, RainflowMatrix.Of(loads), [.. recent]);
        return Answer.Json(view, DashboardJson.Default.ChartsView);
    }

    public Answer Log()
    {
        using var store = core.ReadStore();
        return Answer.Json(new([.. store.Captures()], [.. store.Events(RecentEvents)]), DashboardJson.Default.LogView);
    }

    public Answer Evidence(string capture)
    {
        var limits = core.Settings.Monitor.Details.ToDictionary(detail => detail.Name, detail => detail.OverloadMpa);
        return Answer.Json(new(Waveforms(capture), limits), DashboardJson.Default.EvidenceView);
    }

    public Answer EvidenceCsv(string capture)
    {
        using var bytes = new MemoryStream();
        using (var text = new StreamWriter(bytes, new UTF8Encoding(false), leaveOpen: true))
        {
            ExportTables.Evidence([(capture, Waveforms(capture))]).WriteCsv(text);
        }

        return new("text/csv; charset=utf-8", bytes.GetBuffer().AsMemory(0, (int)bytes.Length)) { Headers = [("Content-Disposition", $"attachment; filename=\"{capture}.csv\"")] };
    }

    private List<Waveform> Waveforms(string capture)
    {
        using var store = core.ReadStore();
        return store.Waveforms(capture).ToList() is [_, ..] found ? found : throw new InputException("There is no such capture. Only the newest are kept.");
    }
}

internal sealed record LiveView(Waveform Stress, Waveform? Flow, double? OverloadMpa);

internal sealed record ChartsView(TurbineCharts? Turbine, DetailCharts? Detail, RainflowMatrix Matrix, IReadOnlyList<RecordCoverage> Records);

internal sealed record RecordCoverage(DateTimeOffset? Start, double Coverage);

internal sealed record LogView(IReadOnlyList<Trigger> Captures, IReadOnlyList<AuditEvent> Events);

internal sealed record EvidenceView(IReadOnlyList<Waveform> Waveforms, Dictionary<string, double?> OverloadMpa);

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, GenerationMode = JsonSourceGenerationMode.Metadata, Converters = [typeof(FiniteOrNull), typeof(UtcTime)])]
[JsonSerializable(typeof(LiveView))]
[JsonSerializable(typeof(ChartsView))]
[JsonSerializable(typeof(LogView))]
[JsonSerializable(typeof(EvidenceView))]
internal sealed partial class DashboardJson : JsonSerializerContext;
