using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Operators;

public sealed class MqttTests
{
    private const string Commands = "fatigue/t01/commands";

    [Fact]
    public async Task Forged_retained_expired_and_repeated_commands_are_refused_and_every_message_fits_its_schema()
    {
        using var broker = await Mosquitto.StartAsync();
        using var turbine = new WatchedTurbine(broker);
        await turbine.StartAsync();
        await turbine.OverloadAsync();
        var peer = turbine.Peer;
        async Task<string> ReplyToAsync(string payload, bool retain = false)
        {
            var before = peer.On("/replies").Count;
            await peer.PublishAsync(Commands, payload, retain);
            await Wait.UntilAsync(() => peer.On("/replies").Count > before, "a reply");
            return (string)peer.On("/replies")[^1].Json["message"]!;
        }

        Assert.Contains("signature is wrong", await ReplyToAsync(SignedReset("a", key: "another-key")), StringComparison.Ordinal);
        Assert.Contains("signature is wrong", await ReplyToAsync(SignedReset("a").Replace("scada", "other", StringComparison.Ordinal)), StringComparison.Ordinal);
        Assert.Contains("expired", await ReplyToAsync(SignedReset("b", validSeconds: -1)), StringComparison.Ordinal);
        Assert.Contains("needs \"turbine\", \"id\"", await ReplyToAsync(SignedReset("")), StringComparison.Ordinal);
        Assert.Contains("retained", await ReplyToAsync(SignedReset("c"), retain: true), StringComparison.Ordinal);
        Assert.Contains("Send {", await ReplyToAsync("[1]"), StringComparison.Ordinal);
        Assert.Equal("cut_out", (string)(await turbine.Site.StatusAsync())["decision"]!["state"]!);

        var once = SignedReset("d");
        Assert.Equal("Cleared the overload of root.", await ReplyToAsync(once));
        await turbine.OverloadAsync();
        await peer.PublishAsync(Commands, "", retain: true);
        await turbine.Site.Agent.KillAsync();
        await turbine.Site.StartAsync();
        await peer.PublishAsync(Commands, once);
        await peer.HeardAsync("/replies", reply => ((string)reply["message"]!).Contains("already carried out", StringComparison.Ordinal));

        await peer.HeardAsync("/records/root", _ => true);
        await peer.HeardAsync("/status", status => status["details"]![0]!["forecast"] is not null);
        (string Topic, string Schema)[] published =
            [("health", "health"), ("decision", "decision"), ("status", "status"), ("records/root", "record"), ("alerts", "alert"), ("alarms/overload.root", "alarm"), ("replies", "reply")];
        foreach (var (topic, schema) in published)
        {
            Assert.NotEmpty(peer.On($"t01/{topic}"));
            Assert.All(peer.On($"t01/{topic}"), heard => Assert.Empty(ShippedSchemas.Faults(schema, heard.Json)));
        }

        Assert.Empty(ShippedSchemas.Faults("command", JsonNode.Parse(once)!));
    }

    [Fact]
    public async Task The_example_script_signs_a_command_that_the_embedded_broker_carries()
    {
        Array.ForEach(["jq", "openssl", "mosquitto_pub"], tool => Needs.Tool(tool));
        using var turbine = new WatchedTurbine();
        await turbine.StartAsync();
        await turbine.OverloadAsync();

        string[] arguments = [turbine.Site.Folder.PathOf("token"), "t01", """{"command": "reset", "who": "scada", "why": "prüfung"}""", "-h", "127.0.0.1", "-p", $"{turbine.Site.BrokerPort}"];
        (await ChildProcess.RunAsync(Repository.PathOf("config/examples/send-command.sh"), arguments)).Succeeded();

        await turbine.Peer.HeardAsync("/alerts", alert => ((string?)alert["who"], (string?)alert["why"]) == ("scada (MQTT)", "prüfung"));
        await turbine.DecidedAsync("run");
    }

    [Fact]
    public async Task The_example_subscriber_says_run_only_while_a_live_agent_does()
    {
        const string Python = "/usr/bin/python3";
        Needs.That(File.Exists(Python) && (await ChildProcess.RunAsync(Python, "-c", "import paho.mqtt")).ExitCode == 0, "python3-paho-mqtt");
        using var broker = await Mosquitto.StartAsync();
        using var turbine = new WatchedTurbine(broker);
        using var subscriber = new ChildProcess(Python, [Repository.PathOf("config/examples/subscriber.py"), "127.0.0.1", $"{broker.Port}", "t01"]);
        Task SaysAsync(string line) => Wait.ForAsync(() => Task.FromResult(subscriber.Output), output => output.EndsWith($"{line}\n", StringComparison.Ordinal), () => $"{line}. {subscriber.Error}");
        Task DecideAsync(double ageSeconds, int speed, int schema = 1) => turbine.Peer.PublishAsync(
            "fatigue/t01/decision", $$"""{ "schema": {{schema}}, "state": "run", "cut_out_speed_m_s": {{speed}}, "issued_at": "{{DateTime.UtcNow.AddSeconds(-ageSeconds):O}}", "valid_for_s": 30 }""");

        await SaysAsync("unknown None");
        await turbine.StartAsync();
        await SaysAsync("run 25");
        await turbine.OverloadAsync();
        await SaysAsync("cut_out 25");
        await turbine.Site.Agent.KillAsync();
        await SaysAsync("unknown None");

        // The test now stands in for an agent that is up but has stopped deciding.
        await DecideAsync(ageSeconds: 0, speed: 21);
        await turbine.Peer.PublishAsync("fatigue/t01/health", """{ "status": "up" }""");
        await SaysAsync("run 21");
        await DecideAsync(ageSeconds: 0, speed: 21, schema: 2);
        await SaysAsync("unknown None");
        await DecideAsync(ageSeconds: 25, speed: 22);
        await SaysAsync("run 22\nunknown None");
    }

    private static string SignedReset(string id, double validSeconds = 300, string key = WatchedTurbine.Token)
    {
        var request = $$"""{ "command": "reset", "who": "scada", "turbine": "t01", "id": "{{id}}", "expires_at": "{{DateTime.UtcNow.AddSeconds(validSeconds):O}}" }""";
        return $$"""{ "request": {{request}}, "signature": "{{Convert.ToHexString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(key), Encoding.UTF8.GetBytes(request)))}}" }""";
    }
}
