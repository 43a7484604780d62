using FatigueMonitor.Monitoring.Alarms;
using Microsoft.Extensions.Hosting.Systemd;

namespace FatigueMonitor.Agent.Service;

/// <summary>Commits on a timer, and early for an alert or a filling window. It has its own thread, since a bad card blocks for long.</summary>
internal sealed class CommitService(AgentCore core) : BackgroundService
{
    // At a stop, messages that are already on their way get this long to land.
    private const double QuietSeconds = 0.1;
    private const int MostDrainPauses = 10;

    // Commits that fail at once must not spin.
    private const double FaultPauseSeconds = 0.2;

    public override async Task StopAsync(CancellationToken cancellationToken)
    {
        for (var pauses = 0; pauses < MostDrainPauses && core.Pipeline.SecondsSinceSamples < QuietSeconds; pauses++)
        {
            await Task.Delay(TimeSpan.FromSeconds(QuietSeconds), CancellationToken.None);
        }

        core.Pipeline.IsOpen = false;
        await base.StopAsync(cancellationToken);
        core.Committer.Commit();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () =>
        {
            using var wanted = new AutoResetEvent(false);
            void Wake() => wanted.Set();
            core.Pipeline.CommitWanted += Wake;
            do
            {
                stoppingToken.WaitHandle.WaitOne(TimeSpan.FromSeconds(core.Committer.Commit() ? 0 : FaultPauseSeconds));
                WaitHandle.WaitAny([wanted, stoppingToken.WaitHandle], TimeSpan.FromSeconds(core.Settings.Storage.CommitSeconds));
            }
            while (!stoppingToken.IsCancellationRequested);

            // Under the lock, so that no handler is still running when the event is disposed.
            core.Pipeline.Use((_, _) => core.Pipeline.CommitWanted -= Wake);
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}

/// <summary>Runs assessments on a thread of their own, and tidies memory between them.</summary>
internal sealed class AssessmentService(AgentCore core) : BackgroundService
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private readonly IdleMemory _memory = new();

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () =>
        {
            do
            {
                _memory.ReleaseIfGrown();
                if (core.Assessments.IsDue)
                {
                    core.Assessments.Run();
                    _memory.ReleaseIfGrown();
                }
            }
            while (!stoppingToken.WaitHandle.WaitOne(Pause));
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);
}

/// <summary>Lets time pass in the pipeline, and feeds the watchdog only from here: a pipeline that is stuck starves it.</summary>
internal sealed class TickService(AgentCore core, ISystemdNotifier systemd) : BackgroundService
{
    private const int TicksPerSecond = 4;
    private const double HungDiskSeconds = 30;
    private static readonly ServiceState Watchdog = new("WATCHDOG=1");

    private long _dropped = core.Outbox.Dropped;

    protected override Task ExecuteAsync(CancellationToken stoppingToken) => Task.Factory.StartNew(
        () =>
        {
            for (var tick = 0; !stoppingToken.WaitHandle.WaitOne(1000 / TicksPerSecond); tick = (tick + 1) % TicksPerSecond)
            {
                core.Pipeline.Tick();
                if (tick == 0)
                {
                    systemd.Notify(Watchdog);
                    WatchStorage();
                }
            }
        },
        CancellationToken.None,
        TaskCreationOptions.LongRunning,
        TaskScheduler.Default);

    private void WatchStorage()
    {
        var hung = core.Committer.SecondsSinceAttempt > core.Settings.Storage.CommitSeconds + HungDiskSeconds;
        core.Pipeline.Report("storage_slow", hung ? new("storage_slow", null, Severity.Critical, $"A commit has taken over {HungDiskSeconds} s. Counting goes on in memory.", "Replace the card or disk.") : null);

        _dropped = core.Outbox.Count == 0 ? core.Outbox.Dropped : _dropped;
        var lost = core.Outbox.Dropped - _dropped;
        var message = $"The outbox is full, and its {lost} oldest messages were given up. The ledger still has the records.";
        core.Pipeline.Report("outbox_full", lost > 0 ? new("outbox_full", null, Severity.Warning, message, "Mend the link, then fetch the records with export.") : null);
    }
}
