using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Storage;

/// <summary>The files of one agent's state. Nothing in it is ever deleted to make way: it is set aside.</summary>
internal sealed class StateFolder(string root)
{
    // EWOULDBLOCK on Linux and macOS, and a sharing violation on Windows.
    private static readonly int[] LockedCodes = [11, 35, unchecked((int)0x80070020)];

    public string Root => root;

    public string Ledger => Path.Combine(root, "ledger.db");

    public string BackupFolder => Path.Combine(root, "backups");

    /// <summary>They take turns, so that one is at rest whenever the power fails.</summary>
    public IReadOnlyList<string> Backups => [Path.Combine(BackupFolder, "a.db"), Path.Combine(BackupFolder, "b.db")];

    /// <summary>Whether a ledger was ever committed here, even if it has gone.</summary>
    public bool HasHadLedger => Directory.Exists(BackupFolder);

    /// <summary>Keeps every other writer out until it is disposed. Null when a full or read-only disk has no lock file yet.</summary>
    public IDisposable? Lock()
    {
        var path = Path.Combine(root, "lock");
        try
        {
            Directory.CreateDirectory(root);
            return new FileStream(path, FileMode.OpenOrCreate, FileAccess.Read, FileShare.None);
        }
        catch (IOException failure) when (LockedCodes.Contains(failure.HResult))
        {
            throw new InputException($"{root} is in use by another fatigue-monitor. Stop that one, or give this one its own state_dir.", failure);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return File.Exists(Ledger) || (Directory.Exists(root) && failure is IOException)
                ? null
                : throw new InputException($"The state cannot be kept in {root}: {failure.Message} Set state_dir to a folder that this user can write.", failure);
        }
    }

    /// <summary>Moves databases, with their logs, into a new folder, and returns it.</summary>
    public string SetAside(string why, DateTimeOffset now, params IEnumerable<string> databases)
    {
        var stem = Path.Combine(root, $"{why}-{now.UtcDateTime:yyyyMMdd'T'HHmmss'Z'}");
        var folder = Enumerable.Range(1, int.MaxValue).Select(number => number == 1 ? stem : $"{stem}-{number}").First(name => !Directory.Exists(name));

        // The logs go first: beside the next database they would be taken for its own.
        foreach (var file in databases.SelectMany(path => new[] { $"{path}-wal", $"{path}-shm", $"{path}-journal", path }).Where(File.Exists))
        {
            Directory.CreateDirectory(folder);
            File.Move(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        return folder;
    }

    /// <summary>Copies a database beside the ledger, flushed, so that a rename can put it in place.</summary>
    public string Stage(string database)
    {
        using var source = File.OpenRead(database);
        using var copy = File.Create($"{Ledger}.new");
        source.CopyTo(copy);
        copy.Flush(flushToDisk: true);
        return copy.Name;
    }
}
