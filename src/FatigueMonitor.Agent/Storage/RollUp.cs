using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Persistence;

namespace FatigueMonitor.Agent.Storage;

/// <summary>
/// Replaces old records by one summary a day. The history already holds their loads, so totals, spectra and bins stay whole.
/// Age is counted in records, so no step of the clock can roll up the present.
/// </summary>
internal static class RollUp
{
    private const double SecondsPerDay = 86400;

    // Keeps one commit short after the kept time is lowered. The rest follow with later ones.
    private const int MostRecordsAtOnce = 20_000;

    public static void Through(Database database, string ledger, long lastNumber)
    {
        var rows = database.Rows(
            "SELECT summary, struck FROM records WHERE ledger = ?1 AND number <= ?2 ORDER BY number LIMIT ?3",
            row => new StoredRecord(LedgerReader.SummaryIn(row, 0), row.GetBoolean(1)),
            ledger,
            lastNumber,
            MostRecordsAtOnce).ToList();

        // The last day may go on beyond these rows, so it waits.
        var (day, seconds) = (new List<RecordSummary>(), 0.0);
        foreach (var (summary, _) in rows.Where(row => !row.Struck))
        {
            if (day.Count > 0 && (summary.Start?.UtcDateTime.Date != day[0].Start?.UtcDateTime.Date || seconds >= SecondsPerDay || day.Count >= MostRecordsAtOnce / 2))
            {
                var merged = Blob.Pack(StateCodec.Encode(RecordSummary.Merge(day), StateJson.Default.RecordSummary));
                database.Execute("INSERT OR REPLACE INTO days VALUES (NULL, ?1, ?2, ?3)", ledger, day[^1].Number, merged);
                database.Execute("DELETE FROM records WHERE ledger = ?1 AND number <= ?2", ledger, day[^1].Number);
                (day, seconds) = ([], 0);
            }

            day.Add(summary);
            seconds += summary.DurationS;
        }
    }
}
