using System.Text.Json;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring;
using Microsoft.Extensions.Logging.Abstractions;

namespace FatigueMonitor.Agent.Tests.Durability;

internal enum DiskFault
{
    None,
    Full,
    PowerCutBeforeWrite,
    PowerCutAfterWrite,
}

internal sealed class PowerCutException : Exception;

/// <summary>
/// The real pipeline, committer, outbox and SQLite tables on a fake device. Fault model: power fails at any time, also just before
/// or after a transaction; the disk refuses writes; the steady clock restarts with the process; the calendar may show anything.
/// With <paramref name="answersEarly"/> a write returns before it is durable, so that acknowledgements precede their commit.
/// </summary>
internal sealed class SimulatedDevice(AgentSettings settings, bool answersEarly) : TimeProvider, ICommitStore, IDisposable
{
    private readonly Database _database = LedgerFile.OpenForWriting(":memory:");
    private LedgerWriter _writer = null!;
    private Commit? _notYetDurable;
    private int _runs;

    public Pipeline Pipeline { get; private set; } = null!;

    public Committer Committer { get; private set; } = null!;

    public Outbox Outbox { get; private set; } = null!;

    public DiskFault Fault { get; set; }

    public double SteadySeconds { get; set; }

    public DateTimeOffset Calendar { get; set; }

    /// <summary>The ids of the alerts that reached the disk, in order.</summary>
    public List<string> CommittedAlerts { get; } = [];

    public override long TimestampFrequency => 1000;

    public static string? AlertId(OutboxMessage message) =>
        message.Topic == Outbox.AlertsTopic ? JsonElement.Parse(message.Payload).GetProperty("id").GetString() : null;

    public override long GetTimestamp() => (long)(1000 * SteadySeconds);

    public override DateTimeOffset GetUtcNow() => Calendar;

    /// <summary>Forgets all but the disk.</summary>
    public void Boot(int window)
    {
        var (clock, stored) = (new Clock(this), new LedgerReader(_database));
        (_writer, _notYetDurable, Outbox) = (new(_database), null, new(stored.Outbox()));
        Pipeline = new(new TurbineMonitor(settings.Monitor, stored, clock.Now, $"run{++_runs}"), clock);
        Pipeline.SetWindow(window);
        Committer = new(Pipeline, Outbox, this, NullLogger.Instance) { Settings = settings };
    }

    public void Write(Commit commit)
    {
        _ = Fault switch
        {
            DiskFault.Full => throw new IOException("No space left on device."),
            DiskFault.PowerCutBeforeWrite => throw new PowerCutException(),
            _ => 0,
        };
        (var durable, _notYetDurable) = answersEarly ? (_notYetDurable, commit) : (commit, null);
        if (durable is not null)
        {
            _writer.Write(durable);
            CommittedAlerts.AddRange(durable.Outbox.Added.Select(AlertId).OfType<string>().Except(CommittedAlerts).ToList());
        }

        _ = Fault == DiskFault.PowerCutAfterWrite ? throw new PowerCutException() : 0;
    }

    public void BackUp()
    {
        // The disk of this model never corrupts, so nothing would read one.
    }

    public void Dispose() => _database.Dispose();
}
