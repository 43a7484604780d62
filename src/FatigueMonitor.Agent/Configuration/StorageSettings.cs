using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

internal sealed record StorageSettings(string Folder, double CommitSeconds = 5, double KeepRecordsDays = 90, double BackupHours = 6, int OutboxMessages = 20_000)
{
    public static StorageSettings Read(Section root)
    {
        var defaults = new StorageSettings(root.FullPath("state_dir", "The folder that holds the ledger and its backups.", "state"));
        return root.ChildOrDefaults("storage", "How the ledger is kept.", storage => new StorageSettings(
            defaults.Folder,
            storage.Number("commit_s", "The longest time between commits, and so the most that a plain text source can lose.", Bounds.Between(0.01, 600), defaults.CommitSeconds),
            storage.Number("keep_records_days", "Older records are rolled up into days, and can no longer be struck out.", Bounds.Between(1, 36500), defaults.KeepRecordsDays),
            storage.Number("backup_hours", "The time between automatic backups.", Bounds.Between(0.001, 720), defaults.BackupHours),
            storage.Integer("outbox_messages", "How many alerts and records may wait for a link.", Bounds.Between(10, 1e6), defaults.OutboxMessages)));
    }
}
