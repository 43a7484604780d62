using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring;

/// <summary>What people do to a monitor besides handling its alarms. Each act is audited, and returns what it did.</summary>
internal sealed class Maintenance(TurbineMonitor monitor)
{
    private Checkpoint _changes = new();

    /// <summary>Clears latched overloads, of one detail or of all.</summary>
    public string Reset(string? detailName, Actor by, Instant now)
    {
        var details = detailName is null ? monitor.Channels.Details : [monitor.Channels.Detail(detailName)];
        List<DetailChannel> latched = [.. details.Where(detail => detail.State.Overload is not null)];
        foreach (var detail in latched)
        {
            monitor.Tick(now);
            monitor.Alarms.Acknowledge(Condition.NameOf(Reason.Overload, detail.Label), by, now);
            detail.State.Overload = null;
        }

        var acceptsLoss = monitor.State.LedgerLost && detailName is null;
        monitor.State.LedgerLost &= !acceptsLoss;
        var cleared = latched.Count == 0 ? "No overload was latched." : $"Cleared the overload of {string.Join(", ", latched.Select(detail => detail.Label))}.";
        return Audit("reset", detailName, acceptsLoss ? $"{cleared} The lost ledger is given up." : cleared, by, now);
    }

    public string Rezero(string detailName, double pauseSeconds, Actor by, Instant now)
    {
        EndSignal(monitor.Channels.Detail(detailName), pauseSeconds, now);
        return Audit("rezero", detailName, $"The next {pauseSeconds:0.#} s of {detailName} are not counted, and its new zero makes no cycle.", by, now);
    }

    /// <summary>Starts a new ledger for a new part. The old one stays in the store.</summary>
    public string Replace(string detailName, double pauseSeconds, Actor by, Instant now)
    {
        var detail = monitor.Channels.Detail(detailName);
        EndSignal(detail, pauseSeconds, now);
        var damage = detail.Ledger.Totals().All.Damage;
        _changes.Ledgers.Add(MonitorStorage.TakeChanges(detail, whole: true));
        detail.Replace(new ServiceAge(monitor.Channels.Details, monitor.Settings.Commissioned, now).TurbineSeconds);
        return Audit("replace", detailName, $"{detailName} is a new part with no damage. The old one had measured damage {damage:G4}; its records are kept.", by, now);
    }

    /// <summary>Ends the open record if it began before <paramref name="end"/>, so that a strike can reach the present. Returns the ledger's key.</summary>
    public string FinishRecordsBefore(string detailName, DateTimeOffset end, Instant now)
    {
        var detail = monitor.Channels.Detail(detailName);
        if (detail.Ledger.State.Open?.Date < Instant.ToSeconds(end))
        {
            detail.Ledger.Cutter.CloseNow();
        }

        detail.FinishRecords(monitor.Channels.Flow, monitor.Channels.Operating, monitor.LiveIntake(now), force: true);
        return detail.Ledger.Key;
    }

    /// <inheritdoc cref="DetailLedger.Strike"/>
    public string Strike(string detailName, IReadOnlyList<FinishedRecord> struck, (double Min, double Max)? kept, Actor by, Instant now)
    {
        var detail = monitor.Channels.Detail(detailName);
        var before = detail.Ledger.Totals().All.Damage;
        detail.Ledger.Strike(struck, kept);
        detail.HistoryStoredAt = null;
        _changes.Struck.AddRange(struck.Select(record => (detail.Ledger.Key, record.Summary.Number)));
        var (from, to) = (struck.Min(record => record.Summary.Start), struck.Max(record => record.Summary.Start?.AddSeconds(record.Summary.DurationS)));
        var message = $"Struck out {struck.Count} records of {detailName}, from {from:u} to {to:u}. "
            + $"Measured damage went from {before:G4} to {detail.Ledger.Totals().All.Damage:G4}; the period is estimated instead.";
        return Audit("strike", detailName, message, by, now);
    }

    /// <summary>Records what the configuration changed since the ledger was stored, and keeps a new calibration from making a cycle.</summary>
    public void NoticeChangedSettings(Instant now)
    {
        foreach (var detail in monitor.Channels.Details)
        {
            var channel = detail.Settings;
            var calibration = $"{channel.Name} {channel.Scale:R} {channel.Sensor.Calibration}";
            if (detail.State.Calibration != calibration && detail.Ledger.State.Samples > 0)
            {
                EndSignal(detail, 0, now);
                Record("rezero", detail.Label, "The channel or its calibration changed. Earlier stresses stand as they were measured.", null, now);
            }

            detail.State.Calibration = calibration;
            if (detail.Ledger.WasReevaluated)
            {
                Record("reevaluated", detail.Label, $"The damage model changed. The whole history now gives measured damage {detail.Ledger.Totals().All.Damage:G4}.", null, now);
            }
        }

        NoticeRenames(now);
    }

    public Checkpoint TakeChanges()
    {
        (var changes, _changes) = (_changes, new());
        return changes;
    }

    private void NoticeRenames(Instant now)
    {
        List<string> names = [.. monitor.Channels.Details.Select(detail => detail.Label)];
        var gone = string.Join(", ", monitor.State.Details.Except(names));
        var fresh = string.Join(", ", monitor.Channels.Details.Where(detail => detail.Ledger.State.Samples == 0).Select(detail => detail.Label).Except(monitor.State.Details));
        if (gone.Length > 0 && fresh.Length > 0)
        {
            var message = $"{fresh} starts with no damage, while the stored ledger of {gone} is no longer watched.";
            monitor.Alarms.Raise(new("detail_renamed", null, Severity.Warning, message, "If it is the same part, give it its old name back.") { UntilAcknowledged = true }, now);
        }

        monitor.State.Details = names;
    }

    private void EndSignal(DetailChannel detail, double pauseSeconds, Instant now)
    {
        detail.Rezero(pauseSeconds);
        detail.FinishRecords(monitor.Channels.Flow, monitor.Channels.Operating, monitor.LiveIntake(now), force: true);
    }

    private string Audit(string kind, string? subject, string message, Actor by, Instant now)
    {
        Record(kind, subject, message, by, now);
        monitor.Tick(now);
        return message;
    }

    private void Record(string kind, string? subject, string message, Actor? by, Instant now) =>
        monitor.Logbook.Record(new AuditEvent(now.Utc, kind, subject, message, by?.Who, by?.Why));
}
