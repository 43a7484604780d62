using System.Buffers.Binary;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Timing;
using Microsoft.Data.Sqlite;

namespace FatigueMonitor.Agent.Storage;

/// <summary>A record, or a day of them once they are rolled up. A struck one counts in no total.</summary>
internal sealed record StoredRecord(RecordSummary Summary, bool Struck);

/// <summary>How many commits a store holds, and the calendar at the last.</summary>
internal readonly record struct CommitMark(long Count, DateTimeOffset Time)
{
    public const string Name = "commit";

    public static CommitMark From(byte[]? bytes) => bytes is null ? default : new(
        BinaryPrimitives.ReadInt64LittleEndian(bytes),
        DateTimeOffset.FromUnixTimeMilliseconds(BinaryPrimitives.ReadInt64LittleEndian(bytes.AsSpan(8))));

    public byte[] ToBytes()
    {
        var bytes = new byte[16];
        BinaryPrimitives.WriteInt64LittleEndian(bytes, Count);
        BinaryPrimitives.WriteInt64LittleEndian(bytes.AsSpan(8), Time.ToUnixTimeMilliseconds());
        return bytes;
    }
}

/// <summary>Every question that is asked of a store. A ledger is named by its <see cref="DetailLedger.Key"/>.</summary>
internal sealed class LedgerReader(Database database) : IStoredState, IDisposable
{
    public CommitMark LastCommit => CommitMark.From(State(CommitMark.Name));

    public Dictionary<string, byte[]> Details => field ??= DetailDocuments.Split(State(DetailDocuments.Row));

    public static LedgerReader Open(string path) => new(LedgerFile.OpenForReading(path));

    public static RecordSummary SummaryIn(SqliteDataReader row, int column) => StateCodec.Decode(Value(row, column), StateJson.Default.RecordSummary);

    public byte[]? State(string name) =>
        DetailDocuments.Holds(name) ? Details.GetValueOrDefault(name) : database.Rows("SELECT value FROM state WHERE name = ?1", row => Value(row, 0), name).FirstOrDefault();

    public (byte[] History, long Through)? History(string key) =>
        database.Rows<(byte[], long)?>("SELECT value, through FROM history WHERE ledger = ?1", row => (Value(row, 0), row.GetInt64(1)), key).FirstOrDefault();

    /// <summary>The records that still have their spectra, in order, without the struck ones.</summary>
    public IEnumerable<FinishedRecord> RecordsAfter(string key, long number) =>
        database.Rows("SELECT summary, loads FROM records WHERE ledger = ?1 AND number > ?2 AND NOT struck AND loads IS NOT NULL ORDER BY number", Finished, key, number);

    /// <summary>The same, for those that overlap a period.</summary>
    public IEnumerable<FinishedRecord> RecordsDuring(string key, DateTimeOffset from, DateTimeOffset to) => database
        .Rows(
            "SELECT summary, loads FROM records WHERE ledger = ?1 AND start > ?2 - 86400 AND start < ?3 AND NOT struck AND loads IS NOT NULL ORDER BY number",
            Finished,
            key,
            Instant.ToSeconds(from),
            Instant.ToSeconds(to))
        .Where(record => record.Summary.Start?.AddSeconds(record.Summary.DurationS) > from);

    /// <summary>The whole past in order: the rolled-up days, then the records.</summary>
    public IEnumerable<StoredRecord> Summaries(string key) => database
        .Rows("SELECT summary FROM days WHERE ledger = ?1 ORDER BY number", row => new StoredRecord(SummaryIn(row, 0), false), key)
        .Concat(database.Rows("SELECT summary, struck FROM records WHERE ledger = ?1 ORDER BY number", Stored, key));

    /// <summary>Newest first.</summary>
    public IEnumerable<StoredRecord> LatestRecords(string key, int count) =>
        database.Rows("SELECT summary, struck FROM records WHERE ledger = ?1 ORDER BY number DESC LIMIT ?2", Stored, key, count);

    public IEnumerable<byte[]> OpenCycles(string key) => database.Rows("SELECT value FROM open_cycles WHERE ledger = ?1 ORDER BY id", row => Value(row, 0), key);

    public IEnumerable<OutboxMessage> Outbox() =>
        database.Rows("SELECT id, channel, topic, payload FROM outbox ORDER BY id", row => new OutboxMessage(row.GetInt64(0), row.GetString(1), row.GetString(2), Value(row, 3)));

    /// <summary>The audit trail, newest first.</summary>
    public IEnumerable<AuditEvent> Events(int count = int.MaxValue) => database.Rows(
        "SELECT time, kind, subject, message, who, why FROM events ORDER BY id DESC LIMIT ?1",
        row => new AuditEvent(DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(0)), row.GetString(1), Text(row, 2), row.GetString(3), Text(row, 4), Text(row, 5)),
        count);

    /// <summary>The events whose waveforms are kept, newest first.</summary>
    public IEnumerable<Trigger> Captures() => database.Rows(
        "SELECT capture, reason, time FROM evidence GROUP BY capture ORDER BY max(id) DESC",
        row => new Trigger(row.GetString(0), row.GetString(1), DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(2))));

    public IEnumerable<Waveform> Waveforms(string capture) =>
        database.Rows("SELECT value FROM evidence WHERE capture = ?1 ORDER BY channel", row => StateCodec.Decode(Value(row, 0), StateJson.Default.Waveform), capture);

    /// <summary>Reads all that a start would, of every detail ever watched, and checks the file's structure.</summary>
    public void Verify()
    {
        _ = database.Rows("SELECT value FROM state UNION ALL SELECT value FROM history UNION ALL SELECT value FROM open_cycles", row => Value(row, 0)).Count();
        if (database.Rows("PRAGMA quick_check(1)", row => row.GetString(0)).First() is not "ok" and var finding)
        {
            throw new InvalidDataException(finding.ReplaceLineEndings(" "));
        }
    }

    public void Dispose() => database.Dispose();

    private static byte[] Value(SqliteDataReader row, int column) =>
        Blob.Unpack(row.GetValue(column) as byte[] ?? throw new InvalidDataException("A stored value is missing."));

    private static string? Text(SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    private static StoredRecord Stored(SqliteDataReader row) => new(SummaryIn(row, 0), row.GetBoolean(1));

    private static FinishedRecord Finished(SqliteDataReader row) => new(SummaryIn(row, 0), StateCodec.Decode(Value(row, 1), StateJson.Default.LoadRecord));
}
