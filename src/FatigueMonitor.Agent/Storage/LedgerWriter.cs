using System.IO.Hashing;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Agent.Storage;

/// <summary>One transaction's worth: the counts, the sources' positions and the outgoing messages go to disk together.</summary>
/// <param name="Checkpoint">The monitor's changes.</param>
/// <param name="Outbox">The outbox's.</param>
/// <param name="Time">The calendar now.</param>
/// <param name="KeptRecords">How many of each ledger's newest records keep their spectra.</param>
/// <param name="IsWhole">Whether it would do for an empty store.</param>
internal sealed record Commit(Checkpoint Checkpoint, OutboxChanges Outbox, DateTimeOffset Time, long KeptRecords, bool IsWhole);

/// <summary>Writes commits to one database. After a failure it must be thrown away.</summary>
internal sealed class LedgerWriter(Database database)
{
    private const int MaxEvents = 100_000;
    private const int MaxCapturesOfEachKind = 25;

    // What each document held at the last commit, so that an idle agent writes nothing.
    private readonly Dictionary<string, ulong> _written = [];

    // With those of details that are no longer configured, which must outlast that.
    private readonly Dictionary<string, byte[]> _details = new LedgerReader(database).Details;
    private long _commits = new LedgerReader(database).LastCommit.Count;

    public void Write(Commit commit)
    {
        var checkpoint = commit.Checkpoint;
        var changed = RowsOf(checkpoint.State).Where(document => NoteChange(document.Key, document.Value) || commit.IsWhole).ToList();
        var ledgers = checkpoint.Ledgers.Where(ledger => ledger is not { Records: [], ReplacesOpenCycles: false, OpenCycles: null, History: null }).ToList();
        if (changed.Count + ledgers.Count + checkpoint.Events.Count + checkpoint.Evidence.Count + checkpoint.Struck.Count == 0 && commit.Outbox.IsEmpty)
        {
            return;
        }

        database.InTransaction(() =>
        {
            foreach (var (name, value) in changed.Append(new(CommitMark.Name, new CommitMark(++_commits, commit.Time).ToBytes())))
            {
                database.Execute("INSERT INTO state VALUES (?1, ?2) ON CONFLICT (name) DO UPDATE SET value = ?2", name, Blob.Pack(value));
            }

            DropOpenCycles([.. ledgers.Where(ledger => ledger.ReplacesOpenCycles).Select(ledger => ledger.Key)]);
            ledgers.ForEach(ledger => WriteLedger(ledger, commit.KeptRecords));
            foreach (var (key, number) in checkpoint.Struck)
            {
                database.Execute("UPDATE records SET struck = 1, id = (SELECT max(id) + 1 FROM records) WHERE ledger = ?1 AND number = ?2", key, number);
            }

            WriteOutbox(commit.Outbox);
            WriteEvents(checkpoint);
            checkpoint.Evidence.ForEach(WriteEvidence);
        });
    }

    private IEnumerable<KeyValuePair<string, byte[]>> RowsOf(Dictionary<string, byte[]> documents)
    {
        foreach (var (name, value) in documents.Where(document => DetailDocuments.Holds(document.Key)))
        {
            _details[name] = value;
        }

        return documents.Where(document => !DetailDocuments.Holds(document.Key)).Append(new(DetailDocuments.Row, DetailDocuments.Join(_details)));
    }

    // Records usually end together. Emptying the table frees its pages unwritten, where deleting by ledger would rewrite each one.
    private void DropOpenCycles(List<string> ledgers)
    {
        if (ledgers.Count > 0 && database.Rows("SELECT DISTINCT ledger FROM open_cycles", row => row.GetString(0)).All(ledgers.Contains))
        {
            database.Execute("DELETE FROM open_cycles");
            return;
        }

        ledgers.ForEach(ledger => database.Execute("DELETE FROM open_cycles WHERE ledger = ?1", ledger));
    }

    private bool NoteChange(string name, byte[] value)
    {
        var hash = XxHash3.HashToUInt64(value);
        var changed = !_written.TryGetValue(name, out var before) || before != hash;
        _written[name] = hash;
        return changed;
    }

    private void WriteLedger(LedgerChanges ledger, long keptRecords)
    {
        foreach (var (summary, loads) in ledger.Records)
        {
            database.Execute(
                "INSERT OR REPLACE INTO records (id, ledger, number, start, summary, loads) VALUES ((SELECT max(id) + 1 FROM records), ?1, ?2, ?3, ?4, ?5)",
                ledger.Key,
                summary.Number,
                summary.Start is { } start ? Instant.ToSeconds(start) : null,
                Blob.Pack(StateCodec.Encode(summary, StateJson.Default.RecordSummary)),
                Blob.Pack(StateCodec.Encode(loads, StateJson.Default.LoadRecord)));
        }

        if (ledger.OpenCycles is { } cycles)
        {
            database.Execute("INSERT INTO open_cycles (ledger, value) VALUES (?1, ?2)", ledger.Key, Blob.Pack(cycles));
        }

        if (ledger.History is { } history)
        {
            database.Execute("INSERT OR REPLACE INTO history VALUES (?1, ?2, ?3)", ledger.Key, ledger.HistoryThrough, Blob.Pack(StateCodec.Encode(history.Write)));
            RollUp.Through(database, ledger.Key, ledger.HistoryThrough - keptRecords);
        }
    }

    private void WriteOutbox(OutboxChanges outbox)
    {
        if (outbox.ReplacesAll)
        {
            database.Execute("DELETE FROM outbox");
        }

        foreach (var message in outbox.Added)
        {
            database.Execute("INSERT OR REPLACE INTO outbox VALUES (?1, ?2, ?3, ?4)", message.Id, message.Channel, message.Topic, Blob.Pack(message.Payload));
        }

        foreach (var id in outbox.Removed)
        {
            database.Execute("DELETE FROM outbox WHERE id = ?1", id);
        }
    }

    private void WriteEvents(Checkpoint checkpoint)
    {
        foreach (var (time, kind, subject, message, who, why) in checkpoint.Events)
        {
            database.Execute("INSERT INTO events VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6)", time.ToUnixTimeMilliseconds(), kind, subject, message, who, why);
        }

        if (checkpoint.Events.Count > 0)
        {
            // What people did is kept for good; the agent's own entries give way to newer ones.
            database.Execute("DELETE FROM events WHERE id <= (SELECT max(id) FROM events) - ?1 AND who IS NULL", MaxEvents);
        }
    }

    // Overloads are bounded apart, so that a stormy winter's cut-outs cannot push out the one waveform that matters.
    private void WriteEvidence(CapturedWaveform captured)
    {
        var (trigger, waveform) = captured;
        var value = Blob.Pack(StateCodec.Encode(waveform, StateJson.Default.Waveform));
        database.Execute("INSERT OR REPLACE INTO evidence VALUES (NULL, ?1, ?2, ?3, ?4, ?5)", trigger.Id, trigger.Time.ToUnixTimeMilliseconds(), trigger.Reason, waveform.Name, value);
        database.Execute(
            "DELETE FROM evidence WHERE capture IN (SELECT capture FROM evidence WHERE (capture LIKE '%overload') = (?1 LIKE '%overload') GROUP BY capture ORDER BY max(id) DESC LIMIT -1 OFFSET ?2)",
            trigger.Id,
            MaxCapturesOfEachKind);
    }
}
