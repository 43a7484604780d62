using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Storage;

/// <summary>Where commits go.</summary>
internal interface ICommitStore
{
    /// <summary>Returns when the commit would survive a power cut. After it throws, the next commit must be whole.</summary>
    void Write(Commit commit);

    /// <summary>Call it just after a whole commit. After it throws, the next commit must be whole too.</summary>
    void BackUp();
}

/// <summary>The store could not be used. <paramref name="Backup"/> is what stood in for it; null if nothing did.</summary>
internal sealed record Recovery(string Cause, CommitMark? Backup);

/// <summary>
/// The one writer of a state folder. It loads from the store or else from a backup, and whenever the store proves damaged or
/// vanishes, it sets it aside and makes a new one, as soon as the disk allows.
/// </summary>
internal sealed class LedgerStore(StateFolder folder) : ICommitStore, IDisposable
{
    private IDisposable? _lock = folder.Lock();
    private (Database Database, LedgerWriter Writer)? _open;
    private string? _damage;
    private string? _loadedFrom;
    private List<string> _badBackups = [];

    /// <summary>Raised with the cause when the store is found damaged after loading. No count is lost: they are all in memory.</summary>
    public event Action<string>? Damaged;

    /// <summary>Gives <paramref name="read"/> the best stored state, or null when there is none. It may be called again if that proves damaged.</summary>
    public (T Value, Recovery? Recovery) Load<T>(Func<LedgerReader?, T> read)
    {
        var backups = AutomaticBackups.Readable(folder);
        if (!folder.HasHadLedger && IsBlank())
        {
            return (read(null), null);
        }

        var cause = File.Exists(folder.Ledger) ? null : "It is missing.";
        if (cause is null && TryRead(folder.Ledger, backups.FirstOrDefault().Mark.Count, read, out cause) is [var stored])
        {
            return (stored, null);
        }

        _damage = cause;
        foreach (var (path, mark) in backups)
        {
            if (TryRead(path, mark.Count, read, out _) is [var restored])
            {
                _loadedFrom = path;
                return (restored, new(cause!, mark));
            }

            _badBackups.Add(path);
        }

        return (read(null), new(cause!, null));
    }

    public void Write(Commit commit) => Guarded(() =>
    {
        if (_open is not null && !File.Exists(folder.Ledger))
        {
            throw new InvalidDataException("It has vanished.");
        }

        _open ??= Open(commit.Time);
        _open.Value.Writer.Write(commit);
        Directory.CreateDirectory(folder.BackupFolder);
    });

    public void BackUp() => Guarded(() => AutomaticBackups.Update(_open!.Value.Database, folder));

    public void Dispose()
    {
        Close();
        _lock?.Dispose();
    }

    private static T[] TryRead<T>(string path, long leastCommits, Func<LedgerReader?, T> read, out string? damage)
    {
        try
        {
            using var reader = LedgerReader.Open(path);
            damage = reader.LastCommit.Count < leastCommits ? "It is older than its own backup." : null;
            return damage is null ? [read(reader)] : [];
        }
        catch (Exception failure) when (Database.IsDamage(failure))
        {
            damage = failure.Message;
            return [];
        }
        catch (Exception failure) when (Database.IsStorageFailure(failure))
        {
            // The ledger may be whole. To go on without it would overwrite it later.
            throw new InputException($"{path} cannot be read: {failure.Message} Check its permissions and its disk.", failure);
        }
    }

    // A power cut during the very first start can leave a file with no tables.
    private bool IsBlank()
    {
        try
        {
            using var database = File.Exists(folder.Ledger) ? new Database(folder.Ledger, Microsoft.Data.Sqlite.SqliteOpenMode.ReadWrite) : null;
            return database is null || LedgerFile.IsEmpty(database);
        }
        catch (Exception failure) when (Database.IsStorageFailure(failure))
        {
            return false;
        }
    }

    private (Database, LedgerWriter) Open(DateTimeOffset now)
    {
        if (!File.Exists(Path.Combine(folder.Root, "lock")))
        {
            _lock?.Dispose();
            _lock = null;
        }

        _lock ??= folder.Lock();
        if (_damage is not null)
        {
            Rebuild(now);
        }

        var database = LedgerFile.OpenForWriting(folder.Ledger);
        try
        {
            return (database, new(database));
        }
        catch
        {
            database.Dispose();
            throw;
        }
    }

    private void Rebuild(DateTimeOffset now)
    {
        var source = _loadedFrom ?? AutomaticBackups.Readable(folder).Select(backup => backup.Path).Except(_badBackups).FirstOrDefault();
        var staged = source is null ? null : folder.Stage(source);
        folder.SetAside("damaged", now, [folder.Ledger, .. _badBackups]);
        if (staged is not null)
        {
            File.Move(staged, folder.Ledger);
        }

        // Should this copy prove damaged too, its source must not be tried again.
        (_damage, _loadedFrom, _badBackups) = (null, null, source is null || IsWhole(folder.Ledger) ? [] : [source]);
        if (_badBackups.Count > 0)
        {
            _damage = "Its backup is damaged too.";
            Rebuild(now);
        }
    }

    private static bool IsWhole(string path) => TryRead(path, 0, reader => { reader!.Verify(); return true; }, out _) is [true];

    private void Guarded(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure)
        {
            Close();
            if (Database.IsDamage(failure) && _damage is null)
            {
                _damage = failure.Message;
                Damaged?.Invoke(failure.Message);
            }

            throw;
        }
    }

    private void Close()
    {
        _open?.Database.Dispose();
        _open = null;
    }
}
