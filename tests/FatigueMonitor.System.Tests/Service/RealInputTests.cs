using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Simulation;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.SystemTests.Service;

/// <summary>Public recordings go to the real binary as a sensor would send them, with a restart in the middle.</summary>
public sealed class RealInputTests
{
    public static TheoryData<string, string, double, string, double> Recorded => new()
    {
        { "pcrunch/Test2.derived.csv", "blade1", 10, """ "unit": "kN*m", "section_modulus_m3": 0.1 """, 854.5 },
        { "owi-lab/20220901-1030_02-SCB.txt.gz", "T-C-N-04", 20, """ "unit": "microstrain", "youngs_modulus_gpa": 210 """, 3460 },
    };

    [Theory]
    [MemberData(nameof(Recorded))]
    public async Task Through_mosquitto_the_damage_is_that_of_replay(string file, string column, double rateHz, string unit, double cycles)
    {
        var signal = Column(file, column);
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker, $""" "details": [{Site.Detail("root", column, unit)}] """);
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/t01/#");
        var blocks = Blocks.Of(signal, 37, rateHz, column);

        // One third while it runs, one third while it is away, one third after.
        await site.StartAsync();
        foreach (var (index, block) in blocks.Index())
        {
            await (index == blocks.Count / 3 ? site.StopAsync() : index == 2 * blocks.Count / 3 ? site.StartAsync() : Task.CompletedTask);
            await peer.PublishAsync(Site.SampleTopic, block);
        }

        await AssertSameAsReplayAsync(site, peer, file, signal.Length, cycles);
    }

    [Theory]
    [MemberData(nameof(Recorded))]
    public async Task Through_a_pseudo_terminal_the_damage_is_that_of_replay(string file, string column, double rateHz, string unit, double cycles)
    {
        var signal = Column(file, column);
        using var broker = await Mosquitto.StartAsync();
        using var terminal = new PseudoTerminal();
        using var site = new Site(broker, $$"""
            "details": [{{Site.Detail("root", column, unit)}}],
            "sources": [{ "name": "hub", "serial": { "port": "{{terminal.Path}}" }, "format": "csv", "rate_hz": {{rateHz}}, "columns": ["{{column}}"] }]
            """);
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/t01/#");
        Task SendAsync(double[] values) => terminal.WriteAllAsync(Encoding.ASCII.GetBytes($"Logger v2 ready\r\n{string.Concat(values.Select(value => string.Create(CultureInfo.InvariantCulture, $"{value:R}\r\n")))}"));

        await site.StartAsync();
        await SendAsync(signal[..3000]);
        await site.CountedAsync(3000);
        await site.StopAsync();
        await site.StartAsync();
        await SendAsync(signal[3000..]);

        await AssertSameAsReplayAsync(site, peer, file, signal.Length, cycles);
    }

    private static double[] Column(string file, string name)
    {
        using var recording = Recordings.Open(Needs.Data(file));
        return [.. recording.Read([recording.Column(name)]).SelectMany(block => block.Channels[0].Values.ToArray())];
    }

    private static async Task AssertSameAsReplayAsync(Site site, MqttPeer peer, string file, int samples, double cycles)
    {
        static double Damage(JsonNode status) => (double)status["details"]![0]!["damage"]!["measured"]!;
        var published = await peer.HeardAsync("/status", status => (long)status["details"]![0]!["samples"]! == samples);
        await peer.HeardAsync("/decision", decision => (string)decision["state"]! == "run" && (int)decision["schema"]! == 1);
        await site.StopAsync();
        await peer.LatestAsync("/health", health => (string)health["status"]! == "down");

        var (stored, replayed) = ((await site.RunAsync("status", "--json")).Json, (await site.RunAsync("replay", Needs.Data(file), "--json")).Json);
        Near.Relative(Damage(replayed), Damage(published), 1e-9);
        Near.Relative(Damage(replayed), Damage(stored), 1e-9);
        Assert.Equal(cycles, (double)stored["details"]![0]!["cycles"]!);
        Assert.True((double)stored["details"]![0]!["fatigue"]!["beta_now"]! > 5);
    }
}
