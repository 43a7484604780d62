using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Instruments;

/// <summary>The real agent and Mosquitto, with every payload at the other end written or read by Tahu.</summary>
public sealed class SparkplugTests
{
    private const string Rebirth = "Node Control/Rebirth";
    private readonly Tahu _tahu = new();

    [Fact]
    public async Task Joining_an_edge_node_late_it_asks_for_the_births_and_then_counts_aliases_and_arrays()
    {
        var array = Convert.ToBase64String([.. new[] { -60f, 90.5f, -10f }.SelectMany(BitConverter.GetBytes)]);
        var payloads = await _tahu.EncodeAsync(
            """{ "timestamp": 1, "seq": 77, "metrics": [{ "alias": 5, "type": "Int16", "value": 999 }] }""",
            """{ "timestamp": 2, "seq": 0, "metrics": [{ "name": "bdSeq", "type": "UInt64", "value": 4 }] }""",
            """{ "timestamp": 3, "seq": 1, "metrics": [{ "name": "Blade/Strain", "alias": 5, "type": "Int16", "value": -23 }, { "name": "Burst", "alias": 6, "type": "Float", "value": null }] }""",
            """{ "timestamp": 4, "seq": 2, "metrics": [{ "alias": 5, "type": "Int16", "value": 120 }] }""",
            """{ "timestamp": 5, "seq": 3, "metrics": [{ "alias": 5, "type": "Int16", "value": 999, "properties": { "Quality": { "type": "Int32", "value": 500 } } }] }""",
            """{ "timestamp": 6, "seq": 4, "metrics": [{ "alias": 5, "type": "Int16", "value": null }] }""",
            """{ "timestamp": 7, "seq": 5, "raw": true, "metrics": [{ "alias": 5, "intValue": 4294967216 }] }""",
            $$"""{ "timestamp": 8, "seq": 6, "raw": true, "metrics": [{ "alias": 6, "datatype": 30, "bytesValue": "{{array}}" }] }""");
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker, $$"""
            "details": [{{Site.Detail("root", "blade1")}}, {{Site.Detail("tip", "blade2")}}],
            "sources": [{ "name": "plc", "mqtt": { "topic": "spBv1.0/farm/+/plc/#" }, "format": "sparkplug", "group": "farm", "edge_node": "plc", "device": "hub",
              "rate_hz": 1000, "fields": { "blade1": "Blade/Strain", "blade2": "Burst" } }]
            """);
        using var node = await MqttPeer.ConnectAsync(broker.Port, "spBv1.0/farm/NCMD/plc");
        await site.StartAsync();

        await node.PublishAsync("spBv1.0/farm/DDATA/plc/hub", payloads[0]);
        Assert.True((bool)Metrics(await NthAsync(node, "/NCMD/plc", 1))[Rebirth]!);
        await node.PublishAsync("spBv1.0/farm/NBIRTH/plc", payloads[1]);
        await node.PublishAsync("spBv1.0/farm/DBIRTH/plc/hub", payloads[2]);
        foreach (var payload in payloads[3..])
        {
            await node.PublishAsync("spBv1.0/farm/DDATA/plc/hub", payload);
        }

        var details = (await site.StatusAsync(status => (int)status["details"]![1]!["samples"]! == 3))["details"]!;
        Assert.Equal((3, 2), ((int)details[0]!["samples"]!, (int)details[0]!["missing_samples"]!));
        Near.Relative(Blocks.Damage([-23, 120, -80]), (double)details[0]!["damage"]!["measured"]!, 1e-9);
        Near.Relative(Blocks.Damage([-60, 90.5, -10]), (double)details[1]!["damage"]!["measured"]!, 1e-9);
    }

    [Fact]
    public async Task A_host_sees_a_birth_the_cut_out_a_rebirth_and_a_death_by_will()
    {
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker, """ "sparkplug": { "group": "farm" } """);
        using var host = await MqttPeer.ConnectAsync(broker.Port, "spBv1.0/#");
        await site.StartAsync();

        var birth = await NthAsync(host, "spBv1.0/farm/NBIRTH/t01", 1);
        var born = Metrics(birth);
        Assert.Equal((0, 0, false, "unknown"), ((int)birth["seq"]!, (int)born["bdSeq"]!, (bool)born[Rebirth]!, (string)born["decision/state"]!));
        Assert.Null(born["flow/average_m_s"]);
        Assert.All(birth["metrics"]!.AsArray(), metric => Assert.True(metric!["type"] is not null && metric["timestamp"] is not null));

        await host.PublishAsync(Site.SampleTopic, Blocks.Json(0, 50, ("blade1", [10, 300, 10])));
        var data = await Wait.ForAsync(
            () => _tahu.DecodeAsync(host.On("/NDATA/t01")), all => all.Any(one => (string?)Metrics(one).GetValueOrDefault("decision/state") == "cut_out"), () => "the cut-out");
        Assert.Equal(Enumerable.Range(1, data.Length), data.Select(one => (int)one["seq"]!));
        Assert.All(data.SelectMany(one => Metrics(one).Keys), name => Assert.Contains(name, born.Keys));

        var command = await _tahu.EncodeAsync($$"""{ "timestamp": 1, "metrics": [{ "name": "{{Rebirth}}", "type": "Boolean", "value": true }] }""");
        await host.PublishAsync("spBv1.0/farm/NCMD/t01", command[0]);
        born = Metrics(await NthAsync(host, "/NBIRTH/t01", 2));
        Assert.Equal((0, "overload", false, 3), ((int)born["bdSeq"]!, (string)born["decision/reasons"]!, (bool)born["decision/may_run"]!, (int)born["details/root/samples"]!));
        Near.Relative(Blocks.Damage([10, 300, 10]), (double)born["details/root/damage/measured"]!, 1e-9);

        await site.Agent.KillAsync();
        var death = await NthAsync(host, "/NDEATH/t01", 1);
        Assert.Equal((null, 0), (death["seq"], (int)Assert.Single(Metrics(death), metric => metric.Key == "bdSeq").Value!));
    }

    [Fact]
    public async Task It_follows_its_primary_host_and_says_its_own_death_at_a_stop()
    {
        using var site = new Site(null, """ "sparkplug": { "primary_host": "scada" } """);
        await site.StartAsync();
        using var host = await MqttPeer.ConnectAsync(site.BrokerPort, "spBv1.0/FatigueMonitor/#");
        Task StateAsync(string online, int stamp) => host.PublishAsync("spBv1.0/STATE/scada", $$"""{ "online": {{online}}, "timestamp": {{stamp}} }""", retain: true);

        await StateAsync("true", 1);
        await NthAsync(host, "/NBIRTH/t01", 1);
        await StateAsync("false", 1);
        await NthAsync(host, "/NDEATH/t01", 1);
        await StateAsync("true", 2);
        await NthAsync(host, "/NBIRTH/t01", 2);
        await site.StopAsync();
        await NthAsync(host, "/NDEATH/t01", 2);

        var life = host.On("/t01").FindAll(heard => !heard.Topic.Contains("NDATA", StringComparison.Ordinal));
        var sessions = (await _tahu.DecodeAsync(life)).Select(payload => (int)Metrics(payload)["bdSeq"]!).ToList();
        Assert.Equal(["NBIRTH", "NDEATH", "NBIRTH", "NDEATH"], life.Select(heard => heard.Topic.Split('/')[2]));
        Assert.Equal([sessions[0], sessions[0], sessions[0] + 1, sessions[0] + 1], sessions);
    }

    private static Dictionary<string, JsonNode?> Metrics(JsonNode payload) => payload["metrics"]!.AsArray().ToDictionary(metric => (string)metric!["name"]!, metric => metric!["value"]);

    private async Task<JsonNode> NthAsync(MqttPeer peer, string topicEnd, int number)
    {
        await Wait.UntilAsync(() => peer.On(topicEnd).Count >= number, $"message {number} on {topicEnd}");
        return (await _tahu.DecodeAsync(peer.On(topicEnd)[number - 1]))[0];
    }
}
