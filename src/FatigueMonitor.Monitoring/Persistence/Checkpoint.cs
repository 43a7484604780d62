using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Persistence;

/// <summary>One ledger's changes since the last checkpoint.</summary>
/// <param name="Key">The ledger.</param>
/// <param name="Records">Newly finished.</param>
/// <param name="ReplacesOpenCycles">Whether the open cycles stored so far are to be dropped first.</param>
/// <param name="OpenCycles">More cycles of the open record, if any.</param>
/// <param name="History">Now and then: a copy of the history, which holds every record up to <paramref name="HistoryThrough"/>.</param>
/// <param name="HistoryThrough">The number of the newest record.</param>
internal sealed record LedgerChanges(string Key, IReadOnlyList<FinishedRecord> Records, bool ReplacesOpenCycles, byte[]? OpenCycles, LoadHistory? History, long HistoryThrough);

/// <summary>What must be stored together or not at all. It shares nothing that the monitor goes on to change.</summary>
internal sealed record Checkpoint
{
    private const int MaxUnstoredRecords = 288;
    private const int MaxUnstoredEvents = 10_000;
    private const int MaxUnstoredWaveforms = 256;

    /// <summary>Named documents, each replacing the stored one.</summary>
    public Dictionary<string, byte[]> State { get; init; } = [];

    public List<LedgerChanges> Ledgers { get; init; } = [];

    public List<Alert> Alerts { get; init; } = [];

    public List<AuditEvent> Events { get; init; } = [];

    public List<CapturedWaveform> Evidence { get; init; } = [];

    /// <summary>Records to mark as struck out, by ledger and number.</summary>
    public List<(string Key, long Number)> Struck { get; init; } = [];

    /// <summary>
    /// This whole checkpoint, with what only an earlier one holds that never reached the store. Beyond the bounds the oldest are
    /// given up; the history still holds their loads.
    /// </summary>
    public Checkpoint After(Checkpoint unstored) => new()
    {
        State = unstored.State.Where(document => !State.ContainsKey(document.Key)).Concat(State).ToDictionary(),
        Ledgers = [.. unstored.Ledgers.Concat(Ledgers).GroupBy(ledger => ledger.Key).Select(same => same.Last() with
        {
            Records = [.. same.SelectMany(ledger => ledger.Records).TakeLast(MaxUnstoredRecords)],
        })],
        Alerts = Alerts,
        Events = [.. unstored.Events.Concat(Events).TakeLast(MaxUnstoredEvents)],
        Evidence = [.. unstored.Evidence.Concat(Evidence).TakeLast(MaxUnstoredWaveforms)],
        Struck = [.. unstored.Struck, .. Struck],
    };
}

/// <summary>The sum of the checkpoints so far. Damaged content throws <see cref="InvalidDataException"/>.</summary>
internal interface IStoredState
{
    byte[]? State(string name);

    (byte[] History, long Through)? History(string key);

    IEnumerable<FinishedRecord> RecordsAfter(string key, long number);

    IEnumerable<byte[]> OpenCycles(string key);
}
