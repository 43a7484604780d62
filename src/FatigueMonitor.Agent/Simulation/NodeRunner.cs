using System.Collections.Concurrent;
using System.Diagnostics;
using FatigueMonitor.FirmwareSim.Node;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>Paces a simulated node by the steady clock, and moves its bytes.</summary>
/// <param name="speed">Simulated seconds in a real one. Infinity is flat out.</param>
internal sealed class NodeRunner(double speed)
{
    private const double LongestNapSeconds = 0.05;
    private static readonly TimeSpan HeartbeatInterval = TimeSpan.FromSeconds(1);

    /// <summary>How long a finished node waits for an agent that says nothing, which is several commit intervals.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    private readonly ConcurrentQueue<Injection> _provoked = [];
    private readonly Stopwatch _sinceSent = new();
    private readonly Stopwatch _sinceHeard = new();
    private readonly byte[] _reply = new byte[4096];
    private volatile bool _toPark;
    private double _elapsedSeconds;

    public bool ToPark => _toPark;

    /// <summary>The node's time, for any thread.</summary>
    public double ElapsedSeconds => Volatile.Read(ref _elapsedSeconds);

    /// <summary>Takes a payload of the decision topic, from any thread. Returns whether it changes what the turbine does.</summary>
    public bool Obey(byte[] decision)
    {
        var before = _toPark;
        _toPark = Advice.ToPark(decision, DateTimeOffset.UtcNow) ?? before;
        return _toPark != before;
    }

    /// <summary>Starts an event at once, from any thread.</summary>
    public void Provoke(EventKind kind, double durationSeconds) => _provoked.Enqueue(new(kind, 0, durationSeconds));

    /// <summary>Runs the node to its end, and then until the agent has acknowledged everything, where the protocol has that.</summary>
    public async Task RunAsync(SimulatedNode node, INodePort port, CancellationToken cancellation)
    {
        // Writing a file never waits, and the caller has progress to show meanwhile.
        await Task.Yield();
        var clock = Stopwatch.StartNew();
        _sinceSent.Restart();
        while (!node.IsFinished)
        {
            var early = (node.NextBlockSeconds / speed) - clock.Elapsed.TotalSeconds;
            var held = speed > 1 && port.IsTwoWay && node.ShouldPause;
            if (early > 0 || held)
            {
                await Task.Delay(TimeSpan.FromSeconds(held ? LongestNapSeconds : Math.Clamp(early, 0.001, LongestNapSeconds)), cancellation);
            }
            else
            {
                TakeBlock(node);
            }

            await ExchangeAsync(node, port, cancellation);
        }

        _sinceHeard.Restart();
        while (port.IsTwoWay && node.AwaitsAcknowledgement && _sinceHeard.Elapsed < Patience)
        {
            await Task.Delay(TimeSpan.FromSeconds(LongestNapSeconds), cancellation);
            await ExchangeAsync(node, port, cancellation);
        }
    }

    private void TakeBlock(SimulatedNode node)
    {
        while (_provoked.TryDequeue(out var injection))
        {
            node.Inject(injection with { StartSeconds = node.ElapsedSeconds, EndSeconds = node.ElapsedSeconds + injection.DurationSeconds });
        }

        node.ToldToPark = _toPark;
        node.TakeBlock();
        Volatile.Write(ref _elapsedSeconds, node.ElapsedSeconds);
    }

    private async Task ExchangeAsync(SimulatedNode node, INodePort port, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        for (int count; (count = port.Receive(_reply)) > 0; _sinceHeard.Restart())
        {
            node.Receive(_reply.AsSpan(0, count));
        }

        foreach (var message in node.Transmit(heartbeat: port.IsTwoWay && _sinceSent.Elapsed > HeartbeatInterval))
        {
            await port.SendAsync(message, cancellation);
            _sinceSent.Restart();
        }
    }
}
