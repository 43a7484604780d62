using FatigueMonitor.Settings;
using Microsoft.Data.Sqlite;

namespace FatigueMonitor.Agent.Storage;

/// <summary>The store's tables and format version, and the ways to open it. docs/storage.md describes the format.</summary>
internal static class LedgerFile
{
    public const int Format = 1;

    // "FMON", so that another program's database is never taken for a ledger.
    private const int ApplicationId = 0x464D4F4E;

    // Rows of records, days and events get a new id whenever they change, so a backup need copy only the ids that it lacks.
    private const string Tables = """
        CREATE TABLE state (name TEXT PRIMARY KEY, value BLOB NOT NULL);
        CREATE TABLE history (ledger TEXT PRIMARY KEY, through INTEGER NOT NULL, value BLOB NOT NULL);
        CREATE TABLE open_cycles (id INTEGER PRIMARY KEY, ledger TEXT NOT NULL, value BLOB NOT NULL);
        CREATE TABLE records (
            id INTEGER PRIMARY KEY, ledger TEXT NOT NULL, number INTEGER NOT NULL, start REAL, struck INTEGER NOT NULL DEFAULT 0,
            summary BLOB NOT NULL, loads BLOB, UNIQUE (ledger, number));
        CREATE TABLE days (id INTEGER PRIMARY KEY, ledger TEXT NOT NULL, number INTEGER NOT NULL, summary BLOB NOT NULL, UNIQUE (ledger, number));
        CREATE TABLE outbox (id INTEGER PRIMARY KEY, channel TEXT NOT NULL, topic TEXT NOT NULL, payload BLOB NOT NULL);
        CREATE TABLE events (id INTEGER PRIMARY KEY, time INTEGER NOT NULL, kind TEXT NOT NULL, subject TEXT, message TEXT NOT NULL, who TEXT, why TEXT);
        CREATE TABLE evidence (
            id INTEGER PRIMARY KEY, capture TEXT NOT NULL, time INTEGER NOT NULL, reason TEXT NOT NULL, channel TEXT NOT NULL, value BLOB NOT NULL,
            UNIQUE (capture, channel));
        """;

    /// <summary>Creates the file if it is new. A backup keeps no write-ahead log, so that at rest it is one file.</summary>
    public static Database OpenForWriting(string path, bool isBackup = false) => Prepared(new(path, SqliteOpenMode.ReadWriteCreate), database =>
    {
        // A commit touches a dozen pages however little it changes in each, so they are small.
        database.Execute("PRAGMA page_size = 1024");

        // The open cycles come and go within one long log, which spares the card most of their second write.
        database.Execute($"PRAGMA journal_mode = {(isBackup ? "DELETE" : "WAL")}; PRAGMA synchronous = FULL; PRAGMA wal_autocheckpoint = 12000; PRAGMA cache_size = -512");
        if (IsEmpty(database))
        {
            database.InTransaction(() => database.Execute($"{Tables} PRAGMA application_id = {ApplicationId}; PRAGMA user_version = {Format};"));
        }

        CheckFormat(database, path);
    });

    /// <summary>One unchanging view of the file, even while an agent writes to it, and even on a full or read-only disk.</summary>
    public static Database OpenForReading(string path)
    {
        try
        {
            // Only a writer can roll back the journal that a power cut left beside a backup.
            return Snapshot(path, File.Exists($"{path}-journal") ? SqliteOpenMode.ReadWrite : SqliteOpenMode.ReadOnly, path);
        }
        catch (SqliteException failure) when (!Database.IsDamage(failure) && new FileInfo($"{path}-wal") is not { Exists: true, Length: > 0 })
        {
            // A reader normally creates the log's index. With no log, the file alone is the whole truth.
            return Snapshot($"file:{string.Join('/', path.Split('/').Select(Uri.EscapeDataString))}?immutable=1", SqliteOpenMode.ReadOnly, path);
        }
    }

    public static bool IsEmpty(Database database) => database.Integer("SELECT count(*) FROM sqlite_schema") == 0;

    private static Database Snapshot(string source, SqliteOpenMode mode, string path) => Prepared(new(source, mode), database =>
    {
        database.Execute("PRAGMA cache_size = -512; BEGIN");
        CheckFormat(database, path);
    });

    private static Database Prepared(Database database, Action<Database> prepare)
    {
        try
        {
            prepare(database);
            return database;
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private static void CheckFormat(Database database, string path)
    {
        var format = database.Integer("PRAGMA user_version");
        if (database.Integer("PRAGMA application_id") != ApplicationId || format < 1)
        {
            throw new InvalidDataException("It is not a FatigueMonitor ledger.");
        }

        if (format > Format)
        {
            throw new InputException($"{path} has format {format}, and this version reads up to format {Format}. Upgrade fatigue-monitor. The file is untouched.");
        }
    }
}
