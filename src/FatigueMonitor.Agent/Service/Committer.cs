using System.Text.Json;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Agent.Service;

/// <summary>
/// Stores, then acknowledges and publishes. When the disk fails it raises an alarm and keeps what could not be stored, and the
/// first commit that works again is a whole one.
/// </summary>
internal sealed class Committer(Pipeline pipeline, Outbox outbox, ICommitStore store, ILogger log)
{
    private const double BackupRetrySeconds = 300;

    private readonly Lock _oneAtATime = new();
    private Checkpoint? _unstored;
    private double _nextBackup;
    private double _lastStored;
    private double _lastEnded;

    public required AgentSettings Settings { get; set; }

    /// <summary>False while recordings are replayed: their records and alerts are history, not news.</summary>
    public bool Publishes { get; init; } = true;

    /// <summary>Why the last commit failed; null when it did not.</summary>
    public string? Fault { get; private set; }

    public double UnsavedSeconds => pipeline.Clock.SteadySeconds - Volatile.Read(ref _lastStored);

    /// <summary>Since a commit last ended, well or badly.</summary>
    public double SecondsSinceAttempt => pipeline.Clock.SteadySeconds - Volatile.Read(ref _lastEnded);

    /// <summary>Returns whether everything up to now is on disk.</summary>
    public bool Commit(bool backUp = false)
    {
        lock (_oneAtATime)
        {
            backUp |= pipeline.Clock.SteadySeconds >= _nextBackup;
            var whole = backUp || _unstored is not null;
            var taken = pipeline.BeginCommit(whole);
            Post(taken.Checkpoint);
            var checkpoint = _unstored is null ? taken.Checkpoint : taken.Checkpoint.After(_unstored);
            var keptRecords = (long)Math.Ceiling(Settings.Storage.KeepRecordsDays * 86400 / Settings.Monitor.RecordSeconds);
            var commit = new Commit(checkpoint, outbox.TakeChanges(whole), pipeline.Clock.Now.Utc, keptRecords, whole);

            Fault = Try("storage", "The ledger cannot be written", "Counting goes on in memory, and a power cut would lose it.", () => store.Write(commit));
            _unstored = Fault is null ? null : checkpoint;
            pipeline.EndCommit(taken, stored: Fault is null);
            outbox.Release();

            _lastEnded = pipeline.Clock.SteadySeconds;
            _lastStored = Fault is null ? _lastEnded : _lastStored;
            if (backUp && Fault is null)
            {
                BackUp();
            }

            return Fault is null;
        }
    }

    /// <summary>Swaps the monitor for its successor between two commits, so that neither's changes are lost.</summary>
    public void HandOver(Func<TurbineMonitor, Instant, TurbineMonitor> successor)
    {
        lock (_oneAtATime)
        {
            pipeline.Replace((monitor, now) =>
            {
                var last = monitor.TakeCheckpoint(whole: true);
                Post(last);
                _unstored = _unstored is null ? last : last.After(_unstored);
                return successor(monitor, now);
            });
        }
    }

    private void BackUp()
    {
        var failed = Try("backup", "The automatic backup failed", "The ledger itself is being written.", store.BackUp) is not null;
        _nextBackup = pipeline.Clock.SteadySeconds + (failed ? BackupRetrySeconds : Settings.Storage.BackupHours * 3600);
        _unstored = failed ? new() : null;
    }

    private void Post(Checkpoint checkpoint)
    {
        foreach (var entry in checkpoint.Events)
        {
            var by = entry.Who is null ? "" : $" (by {entry.Who})";
            log.Log(entry.Kind == "alarm_raised" ? LogLevel.Warning : LogLevel.Information, "{Kind} {Subject}: {Message}{By}", entry.Kind, entry.Subject ?? Settings.Monitor.Turbine, entry.Message, by);
        }

        // A restored backup must not forget a latch.
        _nextBackup = checkpoint.Events.Any(entry => entry.Kind == "alarm_raised" && entry.Subject?.StartsWith(Reason.Overload, StringComparison.Ordinal) == true) ? 0 : _nextBackup;
        if (!Publishes)
        {
            return;
        }

        foreach (var alert in checkpoint.Alerts)
        {
            var payload = JsonSerializer.SerializeToUtf8Bytes(alert, PublishedJson.Default.Alert);
            Settings.OutboxChannels.ToList().ForEach(channel => outbox.Add(channel, Outbox.AlertsTopic, payload));
        }

        foreach (var (summary, _) in checkpoint.Ledgers.SelectMany(ledger => ledger.Records))
        {
            outbox.Add(Outbox.MqttChannel, Topics.Records(summary.Detail), JsonSerializer.SerializeToUtf8Bytes(summary, PublishedJson.Default.RecordSummary));
        }
    }

    private string? Try(string alarm, string what, string consequence, Action write)
    {
        try
        {
            write();
            pipeline.Report(alarm, null);
            return null;
        }
        catch (Exception failure) when (Database.IsStorageFailure(failure) || failure is FatigueMonitor.Settings.InputException)
        {
            var (severity, mend) = (alarm == "storage" ? Severity.Critical : Severity.Warning, $"Free space in {Settings.Storage.Folder}, or mend its disk. The agent catches up by itself.");
            pipeline.Report(alarm, new(alarm, null, severity, $"{what}: {failure.Message} {consequence}", mend) { OffDelaySeconds = Settings.Monitor.Alarms.OffDelaySeconds });
            return failure.Message;
        }
    }
}
