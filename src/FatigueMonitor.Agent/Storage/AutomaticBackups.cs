namespace FatigueMonitor.Agent.Storage;

/// <summary>
/// Two standing copies of the store, brought up to date in turn. They hold all but the single records' spectra and the waveforms,
/// and take only what is new, so a backup costs the card a few megabytes at any age.
/// </summary>
internal static class AutomaticBackups
{
    private const string CopyWhatIsNew = """
        DELETE FROM copy.state; INSERT INTO copy.state SELECT * FROM main.state;
        DELETE FROM copy.history; INSERT INTO copy.history SELECT * FROM main.history;
        DELETE FROM copy.open_cycles; INSERT INTO copy.open_cycles SELECT * FROM main.open_cycles;
        DELETE FROM copy.outbox; INSERT INTO copy.outbox SELECT * FROM main.outbox;
        INSERT OR REPLACE INTO copy.days SELECT * FROM main.days WHERE id > (SELECT coalesce(max(id), 0) FROM copy.days);
        INSERT OR REPLACE INTO copy.events SELECT * FROM main.events WHERE id > (SELECT coalesce(max(id), 0) FROM copy.events);
        DELETE FROM copy.events WHERE id NOT IN (SELECT id FROM main.events);
        INSERT OR REPLACE INTO copy.records SELECT id, ledger, number, start, struck, summary, NULL FROM main.records
            WHERE id > (SELECT coalesce(max(id), 0) FROM copy.records);
        INSERT OR REPLACE INTO copy.records SELECT records.* FROM main.history JOIN main.records ON records.ledger = history.ledger AND number > through;
        """;

    /// <summary>The backups that open, the newest first.</summary>
    public static List<(string Path, CommitMark Mark)> Readable(StateFolder folder) =>
        [.. folder.Backups.Select(path => (Path: path, Mark: MarkOf(path))).Where(backup => backup.Mark.Count > 0).OrderByDescending(backup => backup.Mark.Count)];

    /// <summary>Brings the older one up to date. Call it just after a whole commit, so that what is copied came from memory and is good.</summary>
    public static void Update(Database store, StateFolder folder)
    {
        var path = folder.Backups.MinBy(backup => MarkOf(backup).Count)!;
        Directory.CreateDirectory(folder.BackupFolder);
        try
        {
            CopyInto(store, path);
        }
        catch (Exception failure) when (Database.IsDamage(failure))
        {
            // If the damage is the store's, this fails again, and the other backup is still whole.
            File.Delete($"{path}-journal");
            File.Delete(path);
            CopyInto(store, path);
        }
    }

    private static void CopyInto(Database store, string path)
    {
        LedgerFile.OpenForWriting(path, isBackup: true).Dispose();
        store.Execute("ATTACH ?1 AS copy", path);
        try
        {
            store.InTransaction(() =>
            {
                store.Execute(CopyWhatIsNew);
                foreach (var ledger in store.Rows("SELECT ledger FROM main.history", row => row.GetString(0)).ToList())
                {
                    store.Execute("DELETE FROM copy.records WHERE ledger = ?1 AND number <= (SELECT max(number) FROM main.days WHERE ledger = ?1)", ledger);
                }
            });
        }
        finally
        {
            store.Execute("DETACH copy");
        }
    }

    private static CommitMark MarkOf(string path)
    {
        try
        {
            using var reader = File.Exists(path) ? LedgerReader.Open(path) : null;
            return reader?.LastCommit ?? default;
        }
        catch (Exception failure) when (Database.IsStorageFailure(failure))
        {
            return default;
        }
    }
}
