using System.Threading.Channels;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Agent.Demo;

/// <summary>Fills a new ledger by sending simulated days through the core, as a replay does.</summary>
internal static class DemoHistory
{
    private const int WaitingBlocks = 256;
    private const int BlocksInACommit = 1440;

    public static async Task FillAsync(AgentSettings settings, DemoPlan plan, ILogger log, CancellationToken cancellation)
    {
        // Simulating and counting cost about the same, so each gets a core.
        var blocks = Channel.CreateBounded<SampleBlock>(WaitingBlocks);
        using var abandoned = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var simulating = Task.Run(() => SimulateAsync(plan, blocks.Writer, abandoned.Token), CancellationToken.None);
        try
        {
            using var core = AgentCore.Open(settings, log, publishes: false);
            var count = 0;
            await foreach (var block in blocks.Reader.ReadAllAsync(cancellation))
            {
                core.Pipeline.Use((monitor, now) => monitor.IngestRecorded(block, now));
                if (++count % BlocksInACommit == 0)
                {
                    core.CommitOrThrow();
                }
            }

            await simulating;
            core.Pipeline.Use((monitor, now) => monitor.EndRecordings(now));
            core.CommitOrThrow();
        }
        finally
        {
            await abandoned.CancelAsync();
        }
    }

    private static async Task SimulateAsync(DemoPlan plan, ChannelWriter<SampleBlock> blocks, CancellationToken cancellation)
    {
        try
        {
            foreach (var block in PastDays.Blocks(plan.Node.Scenario, plan.Node.Seed, plan.HistorySeconds, DateTimeOffset.UtcNow))
            {
                await blocks.WriteAsync(block, cancellation);
            }
        }
        finally
        {
            blocks.Complete();
        }
    }
}
