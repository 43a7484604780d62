using FatigueMonitor.Settings;
using Microsoft.Data.Sqlite;

namespace FatigueMonitor.Agent.Storage;

/// <summary>Whole copies of the store, to keep off the device.</summary>
internal static class ManualBackups
{
    /// <summary>Copies one commit's state while the agent may go on writing. The file appears whole or not at all.</summary>
    public static CommitMark Create(StateFolder folder, string destination)
    {
        var (source, partial) = (LedgerSnapshot.Existing(folder), $"{destination}.partial");
        if (Path.Exists(destination) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(destination))))
        {
            throw new InputException($"{destination}: name a new file, in a folder that exists.");
        }

        try
        {
            File.Delete(partial);
            using (var database = LedgerFile.OpenForReading(source))
            {
                database.Execute("COMMIT; VACUUM INTO ?1", partial);
            }

            var mark = Verified(partial);
            using (var written = File.OpenWrite(partial))
            {
                written.Flush(flushToDisk: true);
            }

            File.Move(partial, destination);
            return mark;
        }
        catch (Exception failure) when (Database.IsDamage(failure))
        {
            throw LedgerSnapshot.Unreadable(source, failure);
        }
        catch (SqliteException failure)
        {
            throw new IOException($"{source} could not be copied to {destination}: {failure.Message}", failure);
        }
        finally
        {
            File.Delete(partial);
        }
    }

    /// <summary>Puts a backup in place, and returns the folder where the state that it replaces now lies, if there was any.</summary>
    public static (CommitMark Mark, string? SetAside) Restore(StateFolder folder, string backup, DateTimeOffset now)
    {
        CommitMark mark;
        try
        {
            mark = File.Exists(backup) ? Verified(Path.GetFullPath(backup)) : throw new InputException($"{backup}: there is no such file. Check the path.");
        }
        catch (Exception failure) when (Database.IsStorageFailure(failure))
        {
            throw new InputException($"{backup} is not a usable backup: {failure.Message} Nothing was changed.", failure);
        }

        if (new FileInfo($"{backup}-wal") is { Exists: true, Length: > 0 })
        {
            throw new InputException($"{backup} has newer commits in {backup}-wal. Make a single file of it with the backup command first.");
        }

        using var held = folder.Lock();
        var staged = folder.Stage(backup);
        var aside = folder.SetAside("replaced", now, [.. folder.Backups, folder.Ledger]);
        File.Move(staged, folder.Ledger);
        return (mark, Directory.Exists(aside) ? aside : null);
    }

    private static CommitMark Verified(string path)
    {
        using var reader = LedgerReader.Open(path);
        reader.Verify();
        return reader.LastCommit;
    }
}
