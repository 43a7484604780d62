using System.Diagnostics;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>One run of a simulated node: it opens the port and the broker, closes the loop, and says what happened.</summary>
/// <param name="options">The node, before it is given its start and its boot.</param>
/// <param name="link">Its way to the agent.</param>
/// <param name="speed">Simulated seconds in a real one.</param>
/// <param name="start">The first sample's time. Null is the moment at which the port opens, or zero in a file.</param>
internal sealed class SimulationRun(NodeOptions options, NodeLink link, double speed, DateTimeOffset? start = null)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(5);

    public NodeRunner Runner { get; } = new(speed);

    /// <summary>Ends at the node's duration, or quietly when cancelled.</summary>
    public async Task RunAsync(TextWriter output, TextWriter log, CancellationToken cancellation)
    {
        log = TextWriter.Synchronized(log);
        SimulatedNode? node = null;
        try
        {
            await using var broker = link.Broker is null ? null : new BrokerConnection(link.Broker, link.DecisionTopic!, decision => Hear(decision, log));
            await using var port = CreatePort(broker, output);
            log.WriteLine($"Simulating a {options.Scenario.Description}: {string.Join(", ", options.Columns ?? options.Scenario.Channels)} at {options.RateHz} Hz, to {port.Description}.");

            // An agent on a serial line may start after its node, and brings the broker with it.
            await (broker?.OpenAsync(wait: link.Kind is PortKind.Mqtt or PortKind.File, cancellation) ?? Task.CompletedTask);
            await port.OpenAsync(cancellation);
            node = new(Started());
            await ReportProgressAsync(Runner.RunAsync(node, port, cancellation), log);
            if (port.IsTwoWay && node.AwaitsAcknowledgement)
            {
                log.WriteLine("warning: the agent has not acknowledged the last samples.");
            }
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            log.WriteLine("Stopped.");
        }

        var lost = node?.LostMessages is > 0 and var count ? $" The link lost {Numbers.Count(count)} messages." : "";
        log.WriteLine($"Took {Numbers.Count(node?.Samples ?? 0)} samples of each channel, in {Numbers.Count(node?.ElapsedSeconds ?? 0)} simulated seconds.{lost}");
    }

    /// <summary>A file depends on the options alone. A live node names its boot afresh, or the agent would take a second run for duplicates.</summary>
    private NodeOptions Started() => link.Kind == PortKind.File
        ? options with { Start = start ?? DateTimeOffset.UnixEpoch, Boot = (uint)new Random(options.Seed).Next() }
        : options with { Start = start ?? DateTimeOffset.FromUnixTimeMilliseconds(DateTimeOffset.UtcNow.ToUnixTimeMilliseconds()), Boot = (uint)Random.Shared.Next() };

    private INodePort CreatePort(BrokerConnection? broker, TextWriter output) => link.Kind switch
    {
        PortKind.PseudoTerminal => new TerminalPort(link.Place, waitsForReader: speed > 1),
        PortKind.Serial => new SerialNodePort(link.Place!, link.Baud),
        PortKind.Mqtt => new MqttPort(broker!, link.Place!),
        _ => new FilePort(link.Place, output, paced: double.IsFinite(speed)),
    };

    private void Hear(byte[] decision, TextWriter log)
    {
        if (Runner.Obey(decision))
        {
            log.WriteLine(Runner.ToPark ? "The agent says cut_out: parking." : "The agent says run: restarting.");
        }
    }

    private async Task ReportProgressAsync(Task running, TextWriter log)
    {
        var clock = Stopwatch.StartNew();
        var isLong = double.IsFinite(options.DurationSeconds) && speed > 1;
        while (isLong && await Task.WhenAny(running, Task.Delay(ProgressInterval)) != running)
        {
            log.WriteLine($"{Numbers.Percent(Runner.ElapsedSeconds / options.DurationSeconds, 2)} after {clock.Elapsed.TotalSeconds:0} s");
        }

        await running;
    }
}
