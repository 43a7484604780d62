using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Signals;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace FatigueMonitor.Benchmarks.Latency;

/// <summary>The service as <c>run</c> starts it, but assessing without a pause, so that every trial meets an assessment.</summary>
internal static class BusyAgent
{
    /// <summary>Runs until it is killed, and writes an "a" to standard output for each assessment.</summary>
    public static async Task RunAsync(string configPath)
    {
        using var logs = Logs.ToStandardError(LogLevel.Error);
        await using var agent = await RunningAgent.StartAsync(AgentSettings.Load(configPath), logs);
        await Task.Factory.StartNew(
            () =>
            {
                while (!agent.Failed.IsCancellationRequested)
                {
                    agent.Core.Assessments.Run();
                    Console.Write('a');
                }
            },
            TaskCreationOptions.LongRunning);
    }

    /// <summary>Two days of loads that grow with a wind of 3 to 19 m/s, so that an assessment has a forecast to make.</summary>
    public static void SeedHistory(string configPath)
    {
        const int RecordSeconds = 600, Records = 288;
        using var core = AgentCore.Open(AgentSettings.Load(configPath), NullLogger.Instance, publishes: false);
        var (random, start) = (new Random(1), DateTimeOffset.UtcNow.AddSeconds(-(Records + 1) * RecordSeconds));
        for (var record = 0; record < Records; record++)
        {
            var mean = 11 + (8 * Math.Sin(record / 10.0));
            double[] wind = [.. Enumerable.Range(0, RecordSeconds).Select(_ => mean * (0.8 + (0.4 * random.NextDouble())))];
            double[] stress = [.. wind.Select(speed => speed * (2 + random.NextDouble()))];
            var block = new SampleBlock([new("blade1", stress), new("others", stress), new("wind", wind)]) { RateHz = 1, Time = start.AddSeconds(record * RecordSeconds) };
            core.Pipeline.Use((monitor, now) => monitor.IngestRecorded(block, now));
        }

        core.Pipeline.Use((monitor, now) => monitor.EndRecordings(now));
        core.CommitOrThrow();
    }
}
