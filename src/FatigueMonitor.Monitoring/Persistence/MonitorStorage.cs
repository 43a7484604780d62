using System.Text.Json.Serialization.Metadata;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Persistence;

/// <summary>
/// Turns a monitor's parts into a checkpoint and back. A history is large and changes with every record, so it is stored only
/// now and then, and the records since are added to it again on loading.
/// </summary>
internal static class MonitorStorage
{
    /// <summary>No more records than this lie between a stored history and the present.</summary>
    public const int RecordsPerHistory = 36;

    public const string DetailPrefix = "detail/";

    private const string Monitor = "monitor";
    private const string Alarms = "alarms";
    private const string FlowHistoryName = "flow-history";

    /// <summary>Each part comes from <paramref name="running"/> if that has it, else from the store, else it is new.</summary>
    public static MonitorParts Load(MonitorSettings settings, IStoredState? store, MonitorParts? running = null)
    {
        var before = running?.Channels;
        var flow = settings.Flow is null ? null : new FlowChannel(
            settings.Flow,
            settings,
            before?.Flow?.State ?? Read(store, "flow", StateJson.Default.FlowState),
            before?.Flow?.History ?? (store?.State(FlowHistoryName) is { } bytes ? StateCodec.Decode(bytes, FlowHistory.Read) : new FlowHistory()));
        var operating = settings.Operating is null ? null
            : new OperatingChannel(settings.Operating, before?.Operating?.State ?? Read(store, "operating", StateJson.Default.ContextState), settings.RecordSeconds);

        // All reading comes first, so that a failure leaves the running parts as they were.
        var stored = settings.Details.Where(detail => before?.Details.Any(known => known.Label == detail.Name) != true)
            .ToDictionary(detail => detail.Name, detail => LoadDetail(detail, settings, store));
        foreach (var channel in new MonitoredChannel?[] { before?.Flow is null ? flow : null, before?.Operating is null ? operating : null }.OfType<MonitoredChannel>().Concat(stored.Values))
        {
            channel.Clock.Covered = Read(store, $"covered/{NameOf(channel)}", StateJson.Default.CoveredPeriods);
        }

        var channels = new ChannelSet(settings, flow, operating, [.. settings.Details.Select(detail => stored.GetValueOrDefault(detail.Name) ?? Continue(before!.Detail(detail.Name), detail, settings))]);
        foreach (var channel in channels.All)
        {
            channel.ContinueFrom(before?.All.FirstOrDefault(known => NameOf(known) == NameOf(channel) && known.Settings.Name == channel.Settings.Name));
        }

        return new(running?.State ?? Read(store, Monitor, StateJson.Default.MonitorState), running?.Alarms ?? Read(store, Alarms, StateJson.Default.Alarms), channels);
    }

    /// <summary>Adds the parts' changes to a checkpoint or, if <paramref name="whole"/>, all that an empty store would need.</summary>
    public static void Save(MonitorParts parts, Checkpoint checkpoint, bool whole)
    {
        var (state, channels) = (checkpoint.State, parts.Channels);
        state[Monitor] = StateCodec.Encode(parts.State, StateJson.Default.MonitorState);
        state[Alarms] = StateCodec.Encode(parts.Alarms, StateJson.Default.Alarms);
        foreach (var channel in channels.All)
        {
            (channel as ContextChannel)?.PrepareToStore();
            if (channel is DetailChannel detail)
            {
                checkpoint.Ledgers.Add(TakeChanges(detail, whole));
            }

            state[NameOf(channel)] = channel switch
            {
                DetailChannel { State: var stored } => StateCodec.Encode(stored, StateJson.Default.DetailState),
                FlowChannel { State: var stored } => StateCodec.Encode(stored, StateJson.Default.FlowState),
                _ => StateCodec.Encode(((OperatingChannel)channel).State, StateJson.Default.ContextState),
            };
            if (whole || channel.Clock.Covered.Changed)
            {
                state[$"covered/{NameOf(channel)}"] = StateCodec.Encode(channel.Clock.Covered, StateJson.Default.CoveredPeriods);
                channel.Clock.Covered.Changed = false;
            }

            checkpoint.Evidence.AddRange(channel.Waveform.Captured);
            channel.Waveform.Captured.Clear();
        }

        if (channels.Flow is { } flow && (whole || flow.HistoryChanged))
        {
            (state[FlowHistoryName], flow.HistoryChanged) = (StateCodec.Encode(flow.History.Write), false);
        }
    }

    public static LedgerChanges TakeChanges(DetailChannel detail, bool whole)
    {
        var ledger = detail.Ledger;
        var replaces = whole || ledger.Cutter.StoredCyclesAreStale;
        var open = ledger.Cutter.TakeCyclesToStore(all: replaces);
        var storesHistory = whole || !(ledger.State.Records - detail.HistoryStoredAt < RecordsPerHistory);
        var changes = new LedgerChanges(
            ledger.Key, [.. detail.Finished], replaces, open.IsEmpty ? null : StateCodec.Encode(open.Write), storesHistory ? ledger.History.Clone() : null, ledger.State.Records);
        detail.Finished.Clear();
        detail.HistoryStoredAt = storesHistory ? ledger.State.Records : detail.HistoryStoredAt;
        return changes;
    }

    private static string NameOf(MonitoredChannel channel) => channel is DetailChannel ? DetailPrefix + channel.Label : channel.Label;

    private static T Read<T>(IStoredState? store, string name, JsonTypeInfo<T> type)
        where T : new() => store?.State(name) is { } bytes ? StateCodec.Decode(bytes, type) : new T();

    private static DetailChannel Continue(DetailChannel running, DetailSettings detail, MonitorSettings settings)
    {
        var openCycles = running.Ledger.Cutter.TakeCyclesToStore(all: true);
        return new(detail, settings, running.State, new DetailLedger(detail, settings.RecordSeconds, running.State.Ledger, running.Ledger.History, openCycles));
    }

    private static DetailChannel LoadDetail(DetailSettings detail, MonitorSettings settings, IStoredState? store)
    {
        var state = Read(store, DetailPrefix + detail.Name, StateJson.Default.DetailState);
        var key = DetailLedger.KeyOf(detail.Name, state.Ledger.Generation);
        var stored = store?.History(key);
        var history = stored is var (bytes, _) ? StateCodec.Decode(bytes, LoadHistory.Read) : new LoadHistory();
        var records = stored?.Through ?? 0;
        foreach (var record in store?.RecordsAfter(key, records) ?? [])
        {
            history.Add(record.Loads);
            records++;
        }

        if (records != state.Ledger.Records)
        {
            throw new InvalidDataException($"The ledger of {detail.Name} should hold {state.Ledger.Records} records, and holds {records}.");
        }

        var openCycles = new LoadSpectrum();
        foreach (var part in store?.OpenCycles(key) ?? [])
        {
            openCycles.Add(StateCodec.Decode(part, LoadSpectrum.Read));
        }

        return new(detail, settings, state, new DetailLedger(detail, settings.RecordSeconds, state.Ledger, history, openCycles)) { HistoryStoredAt = stored?.Through };
    }
}
