using FatigueMonitor.Agent.Commands;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Signals;
using Microsoft.Extensions.Logging.Abstractions;

namespace FatigueMonitor.Agent.Tests.Storage;

/// <summary>A configuration and its state in a temporary folder, driven without the hosted services.</summary>
internal sealed class Installation : IDisposable
{
    public const double RateHz = 10;

    public Installation(string root = """ "record_s": 60 """) => ConfigPath = Folder.Write("agent.json", $$"""
        { "turbine": "t", "sources": [{ "name": "node", "mqtt": { "topic": "s" }, "format": "json" }], {{root}},
          "details": [{ "name": "root", "channel": "s", "unit": "MPa", "overload_mpa": 250,
                        "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 14, "slope": 3, "log10_n_sd": 0.2 } }] }
        """);

    public TempFolder Folder { get; } = new();

    public string ConfigPath { get; }

    public StateFolder State => new(Folder.PathOf("state"));

    public static double[] Signal(int samples)
    {
        var random = new Random(3);
        return [.. Enumerable.Range(0, samples).Select(index => (20 * Math.Sin(index / 500.0)) + random.Next(40))];
    }

    public static double DamageOf(double[] signal) => RainflowCounter.Count(signal, ResidueRule.Half).Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 3) / 1e14);

    public static void Feed(AgentCore core, double[] signal, Range part)
    {
        var delivery = new Delivery((_, _) => { }) { Source = core.Settings.Sources[0] };
        delivery.Accept(new SampleBlock([new("s", signal[part])]) { Boot = "a", Sequence = part.Start.Value, RateHz = RateHz });
        core.Pipeline.Ingest(delivery);
    }

    public AgentCore Open() => AgentCore.Open(AgentSettings.Load(ConfigPath), NullLogger.Instance);

    /// <summary>One life of the agent. A clean stop ends with a backup.</summary>
    public void Live(double[] signal, Range part, bool stopsCleanly = true)
    {
        using var core = Open();
        core.CommitOrThrow();
        Feed(core, signal, part);
        core.CommitOrThrow(backUp: stopsCleanly);
    }

    public TurbineStatus Stored()
    {
        using var snapshot = LedgerSnapshot.Open(ConfigPath);
        return snapshot.Monitor.Status(snapshot.Now);
    }

    public async Task<(int ExitCode, string Text)> RunAsync(params string[] arguments)
    {
        using var text = new StringWriter();
        return (await CommandLine.RunAsync([.. arguments, "--config", ConfigPath], text, text), text.ToString());
    }

    public void Dispose() => Folder.Dispose();
}
