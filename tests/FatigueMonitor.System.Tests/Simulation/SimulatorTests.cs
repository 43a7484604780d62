using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Simulation;

/// <summary>The real simulator against the real agent, on the shipped configuration.</summary>
public sealed class SimulatorTests
{
    private const string Framed = """ "sources": [{ "name": "node", "serial": { "port": "tty" }, "format": "framed" }] """;
    private const string Lines = """ "sources": [{ "name": "node", "serial": { "port": "tty" }, "format": "csv", "rate_hz": 50, "columns": ["wind", "-", "blade1", "rotor", "tower"] }] """;

    [Fact]
    public async Task Through_Mosquitto_the_turbine_parks_when_the_agent_cuts_out_and_turns_again_after_a_reset()
    {
        using var broker = await Mosquitto.StartAsync();
        using var site = WindSite(broker);
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "sensors/wind/node");
        await site.StartAsync();
        using var node = Binary.Start("simulate", "--config", site.ConfigPath, "--speed", "10", "--flow", "10", "--inject", "overload@5");
        static double Rpm(JsonNode block) => (double)block["channels"]!["rotor"]![0]!;

        await peer.HeardAsync("/node", block => Rpm(block) > 10);
        await peer.LatestAsync("/node", block => Rpm(block) < 0.1);
        (await site.RunAsync("reset")).Succeeded();
        await peer.LatestAsync("/node", block => Rpm(block) > 10);
        Assert.Matches("(?s)parking.*restarting", (await node.StopAsync()).Succeeded().Error);
    }

    [Theory]
    [InlineData("", "duplicate@10 outage@20 clock-step@60=-400d clock-1970@70+10 clock-drift@80 counter-wrap@90")]
    [InlineData(Framed, "drop@10 noise@20 duplicate@30 late@40 outage@50 clock-step@90=1d")]
    [InlineData(Lines, "outage@20")]
    public async Task Link_and_clock_faults_leave_the_damage_of_a_clean_recording(string source, string faults)
    {
        using var site = WindSite(changes: source);
        var clean = await ReplayAsync(site);
        site.Launch();
        await site.StatusAsync(status => (bool)status["service"]!["broker_connected"]!);
        (await SimulateAsync(site, faults)).Succeeded();
        var blade = (await site.CountedAsync(6000))["details"]![0]!;

        Assert.Equal(6000, (int)blade["samples"]!);
        Near.Relative(clean, (double)blade["damage"]!["measured"]!, 1e-9);
    }

    [Fact]
    public async Task Sensor_faults_are_counted_and_alarmed_and_spend_no_life()
    {
        using var site = WindSite();
        site.Config["details"]![0]!["sensor"]!["stuck_s"] = 10;
        var clean = await ReplayAsync(site);
        await site.StartAsync();

        // Off-scale readings cut the turbine out, and its braking is a real load, so they come last.
        (await SimulateAsync(site, "spike@5=5000 nan@10 silent@15+2 stuck@20+20 drop@50+1 noise@55+1 reboot@60 out-of-range@119+0.4 saturated@119.6+0.4")).Succeeded();
        var status = await site.StatusAsync(status => (int)status["details"]![0]!["sensor"]!["samples"]!["saturated"]! == 20);
        var (blade, setAside) = (status["details"]![0]!, status["details"]![0]!["sensor"]!["samples"]!);

        Assert.Equal((1, 20, 200), ((int)setAside["spikes"]!, (int)setAside["out_of_range"]!, (int)setAside["lost"]!));
        Assert.InRange((int)setAside["stuck"]!, 495, 505);
        Assert.Equal(1, (int)status["sources"]![0]!["rejected"]!);
        Assert.InRange((double)blade["damage"]!["measured"]!, clean / 10, clean * (1 + 1e-9));
        await site.StatusAsync(status => status["alarms"]!.AsArray().Any(alarm => (string)alarm!["name"]! == "sensor.blade1-root"));
    }

    private static Site WindSite(Mosquitto? broker = null, string changes = "")
    {
        var (site, shipped) = (new Site(broker), File.ReadAllText(Repository.PathOf("config/scenarios/wind.json")));
        site.Set(shipped[(shipped.IndexOf('{') + 1)..shipped.LastIndexOf('}')]);
        site.Set(changes);

        // A lowered speed would park the turbine, and its loads would no longer be those of the clean recording.
        site.Config["cut_out"]!["advisory_only"] = true;
        return site;
    }

    private static Task<Outcome> SimulateAsync(Site site, string faults) =>
        site.RunAsync(["simulate", "--duration", "120", "--speed", "max", "--block", "1", .. faults.Split(' ').SelectMany(fault => new[] { "--inject", fault })]);

    /// <summary>The blade's damage from the same two minutes, with no fault.</summary>
    private static async Task<double> ReplayAsync(Site site)
    {
        var recording = site.Folder.PathOf("clean.csv");
        (await Binary.RunAsync("simulate", "--duration", "120", "--out", recording)).Succeeded();
        return (double)(await site.RunAsync("replay", recording, "--json")).Json["details"]![0]!["damage"]!["measured"]!;
    }
}
