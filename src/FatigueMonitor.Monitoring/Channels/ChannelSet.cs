using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Channels;

/// <summary>Runs an action for each index below a count, in any order and on any threads, and returns when all are done.</summary>
internal delegate void ForEachIndex(int count, Action<int> action);

/// <summary>All of a turbine's channels. Flow and operating state go first, so that a record finds them ready.</summary>
internal sealed class ChannelSet(MonitorSettings settings, FlowChannel? flow, OperatingChannel? operating, IReadOnlyList<DetailChannel> details)
{
    public FlowChannel? Flow => flow;

    public OperatingChannel? Operating => operating;

    public IReadOnlyList<DetailChannel> Details => details;

    public IReadOnlyList<MonitoredChannel> All { get; } = [.. new MonitoredChannel?[] { flow, operating }.OfType<MonitoredChannel>(), .. details];

    public DetailChannel Detail(string name) => details.FirstOrDefault(detail => detail.Label == name)
        ?? throw new InputException($"There is no detail \"{name}\". {Spelling.Hint(name, [.. details.Select(detail => detail.Label)])}");

    public void Ingest(SampleBlock block, Intake intake, ForEachIndex? forEach = null)
    {
        if (intake.IsRecorded && All.Any(channel => channel.Clock.Rewinds(block) && block.Channels.Any(samples => samples.Name == channel.Settings.Name)))
        {
            BeginAnew(intake);
        }

        flow?.Ingest(block, intake);
        var wasParked = operating?.IsParked == true;
        operating?.Ingest(block, intake);
        intake = operating is null ? intake : intake with { IsParked = wasParked || operating.IsParked };
        if (forEach is not null)
        {
            IngestTogether(block, intake, forEach);
            return;
        }

        for (var index = 0; index < details.Count; index++)
        {
            IngestDetail(details[index], block, intake);
        }
    }

    /// <summary>Stops waiting for what has not come, or for anything at all once the stream has ended.</summary>
    public void Settle(Intake intake, bool streamEnded)
    {
        foreach (var channel in All)
        {
            channel.Settle(intake, streamEnded);
            (channel as DetailChannel)?.FinishRecords(flow, operating, intake, force: streamEnded);
        }
    }

    private void IngestTogether(SampleBlock block, Intake intake, ForEachIndex forEach) => forEach(details.Count, index => IngestDetail(details[index], block, intake));

    private void IngestDetail(DetailChannel detail, SampleBlock block, Intake intake)
    {
        detail.Ingest(block, intake);
        detail.FinishRecords(flow, operating, intake, force: false);
    }

    // No record may hold two unrelated stretches of time.
    private void BeginAnew(Intake intake)
    {
        Settle(intake, streamEnded: true);
        foreach (var detail in details)
        {
            detail.Ledger.Cutter.CloseNow();
            detail.FinishRecords(flow, operating, intake, force: true);
        }

        foreach (var channel in All)
        {
            channel.Clock.BeginAnew(settings.RecordSeconds);
        }
    }
}
