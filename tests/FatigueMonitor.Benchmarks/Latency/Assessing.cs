using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Signals;
using Microsoft.Extensions.Logging.Abstractions;

namespace FatigueMonitor.Benchmarks.Latency;

/// <summary>Gives the real service an assessment to make.</summary>
internal static class Assessing
{
    /// <summary>Asks for the status, which starts an assessment at once and ends with a commit.</summary>
    public static async Task RunAsync(string stateFolder) =>
        _ = await ControlSocket.AskAsync(stateFolder, new(ControlSocket.StatusRequest, "benchmark")) ?? throw new InvalidOperationException("The agent does not answer.");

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
