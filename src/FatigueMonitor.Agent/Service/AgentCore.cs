using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Service;

/// <summary>A monitor on its locked store, with no thread, port or connection. The service runs on one, and so do commands that write while it is stopped.</summary>
internal sealed class AgentCore : IDisposable
{
    private readonly LedgerStore _store;

    private AgentCore(AgentSettings settings, LedgerStore store, ILogger log, bool publishes, Clock clock)
    {
        var ((monitor, outbox, isNew), recovery) = store.Load(stored => (new TurbineMonitor(settings.Monitor, stored, clock.Now, NewRunId()), new Outbox(stored?.Outbox() ?? []), stored is null));
        (_store, Outbox, Pipeline) = (store, outbox, new(monitor, clock));
        Committer = new(Pipeline, outbox, store, log) { Settings = settings, Publishes = publishes };
        (Assessments, Links) = (new(Pipeline, log), new(Pipeline, log));
        Adopt(settings);
        store.Damaged += cause => RaiseEvent("store_rebuilt", Severity.Warning, $"The store was found damaged: {cause} It is rebuilt from memory; the counts are whole, but records since the last backup are gone.", "Replace the card or disk.");
        if (recovery is not null)
        {
            Announce(recovery);
        }
        else if (isNew)
        {
            monitor.Logbook.Record(new AuditEvent(clock.Now.Utc, "created", null, $"Started a new ledger in {settings.Storage.Folder}."));
        }
    }

    public AgentSettings Settings => Committer.Settings;

    public Pipeline Pipeline { get; }

    public Committer Committer { get; }

    public Outbox Outbox { get; }

    public Assessments Assessments { get; }

    public Links Links { get; }

    /// <summary>Nothing is written until the first commit.</summary>
    /// <param name="settings">The configuration.</param>
    /// <param name="log">Takes the audit trail as it is committed.</param>
    /// <param name="publishes">See <see cref="Committer.Publishes"/>.</param>
    /// <param name="time">Left out, the system's.</param>
    public static AgentCore Open(AgentSettings settings, ILogger log, bool publishes = true, TimeProvider? time = null)
    {
        var store = new LedgerStore(new(settings.Storage.Folder));
        try
        {
            return new(settings, store, log, publishes, new(time ?? TimeProvider.System));
        }
        catch
        {
            store.Dispose();
            throw;
        }
    }

    /// <summary>A view of the last commit, for records, the audit trail and waveforms. Dispose it soon: it holds the write-ahead log open.</summary>
    public LedgerReader ReadStore() => LedgerReader.Open(new StateFolder(Settings.Storage.Folder).Ledger);

    /// <summary>The status of the running service.</summary>
    public TurbineStatus Status()
    {
        var status = Pipeline.Use((monitor, now) => monitor.Status(now));
        return status with
        {
            Sources = [.. Settings.Sources.Select(source =>
                (status.Sources.FirstOrDefault(known => known.Name == source.Name) ?? new(source.Name, null, 0, 0, null)) with { Connected = Links.IsUp(source) })],
            Service = new(Pipeline.Clock.SteadySeconds, Links.BrokerIsUp, Committer.Fault, Committer.UnsavedSeconds, Outbox.Count, Outbox.Dropped),
        };
    }

    /// <summary>Goes on with new settings and the same counts. If it throws, the old settings stay.</summary>
    public void Reconfigure(AgentSettings settings)
    {
        if (settings.Storage.Folder != Settings.Storage.Folder)
        {
            throw new InputException($"{settings.FileName}: state_dir cannot change while the agent runs. Stop it, move the folder, and start it again.");
        }

        using var stored = File.Exists(new StateFolder(Settings.Storage.Folder).Ledger) ? ReadStore() : null;
        Assessments.After(() =>
        {
            Committer.HandOver((monitor, now) => monitor.Reconfigured(settings.Monitor, stored, now, NewRunId()));
            Adopt(settings);
            return settings;
        });
    }

    /// <summary>Raises an alarm that stands until it is acknowledged.</summary>
    public void RaiseEvent(string code, Severity severity, string message, string action) =>
        Pipeline.Use((monitor, now) => monitor.Alarms.Raise(new(code, null, severity, message, action) { UntilAcknowledged = true }, now));

    /// <summary>For a command that is about to end, and so cannot wait for the disk to mend.</summary>
    public void CommitOrThrow(bool backUp = false)
    {
        // A store found damaged is rebuilt by the second try.
        if (!Committer.Commit(backUp) && !Committer.Commit(backUp))
        {
            throw new IOException($"The ledger in {Settings.Storage.Folder} cannot be written: {Committer.Fault} All since its last commit is lost.");
        }
    }

    public void Dispose() => _store.Dispose();

    private static string NewRunId() => Guid.NewGuid().ToString("N")[..12];

    private void Adopt(AgentSettings settings)
    {
        (Committer.Settings, Outbox.Capacity) = (settings, settings.Storage.OutboxMessages);
        Outbox.KeepOnly(settings.OutboxChannels);
    }

    private void Announce(Recovery recovery)
    {
        var damaged = $"The store in {Settings.Storage.Folder} could not be used, and is set aside. {recovery.Cause}";
        if (recovery.Backup is { } backup)
        {
            var message = $"{damaged} The backup of {Numbers.Time(backup.Time)} is restored. What was counted since is lost, and is estimated as an outage.";
            RaiseEvent("store_restored", Severity.Critical, message, "Check whether an overload was reported since then. Replay any recording of the period, and replace the card or disk.");
            return;
        }

        Pipeline.Use((monitor, _) => monitor.State.LedgerLost = true);
        RaiseEvent("store_lost", Severity.Critical, $"{damaged} No backup could be read, so the damage so far is not known.", "Restore a backup of your own, or set life.commissioned and reset to go on without it.");
    }
}
