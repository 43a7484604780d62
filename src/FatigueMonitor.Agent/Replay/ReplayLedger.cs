using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Timing;
using Microsoft.Extensions.Logging.Abstractions;

namespace FatigueMonitor.Agent.Replay;

/// <summary>The monitor that a replay feeds: on a locked state folder, or in memory alone.</summary>
internal sealed class ReplayLedger : IDisposable
{
    private readonly AgentCore? _core;

    public ReplayLedger(AgentSettings settings, string? stateFolder)
    {
        _core = stateFolder is null ? null : AgentCore.Open(settings with { Storage = settings.Storage with { Folder = Path.GetFullPath(stateFolder) } }, NullLogger.Instance, publishes: false);

        // No other thread shares this core, so its monitor may be used outside the pipeline's lock.
        (Monitor, Now) = _core?.Pipeline.Use((monitor, now) => (monitor, now)) ?? Scratch(settings);
    }

    public TurbineMonitor Monitor { get; }

    /// <summary>The clock stands still during a replay, so that its length cannot change the result.</summary>
    public Instant Now { get; }

    public bool IsKept => _core is not null;

    /// <summary>Stores the finished records, or drops them, so that they do not pile up.</summary>
    public void Commit(bool isLast)
    {
        if (_core is null)
        {
            Monitor.TakeCheckpoint();
        }

        _core?.CommitOrThrow(backUp: isLast);
    }

    public void Dispose() => _core?.Dispose();

    private static (TurbineMonitor, Instant) Scratch(AgentSettings settings)
    {
        var now = new Clock(TimeProvider.System).Now;
        return (new(settings.Monitor, null, now, "replay"), now);
    }
}
