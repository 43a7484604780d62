using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Simulation;

namespace FatigueMonitor.SystemTests.Service;

public sealed class ServiceTests
{
    private static readonly double[] Stress = Blocks.Stress(2000);

    [Fact]
    public async Task With_its_own_broker_it_latches_an_overload_through_a_kill_until_a_reset()
    {
        using var site = new Site();
        await site.StartAsync();
        using (var peer = await MqttPeer.ConnectAsync(site.BrokerPort, "fatigue/t01/#"))
        {
            await peer.LatestAsync("/decision", Is("unknown"));
            await peer.PublishAsync(Site.SampleTopic, Blocks.Json(0, 50, ("blade1", [10, 20, 10])));
            await peer.LatestAsync("/decision", Is("run"));
            await peer.PublishAsync(Site.SampleTopic, Blocks.Json(3, 50, ("blade1", [10, 300, 10])));

            var reason = (await peer.LatestAsync("/decision", Is("cut_out")))["reasons"]![0]!;
            Assert.Equal(("overload", "root"), ((string)reason["code"]!, (string)reason["detail"]!));
            await peer.HeardAsync("/alerts", alert => (string?)alert["alarm"]?["name"] == "overload.root");
            await peer.LatestAsync("/alarms/overload.root", alarm => (string)alarm["state"]! == "unacknowledged");
        }

        await site.Agent.KillAsync();
        Assert.Equal("cut_out", (string)(await site.RunAsync("status", "--json")).Json["decision"]!["state"]!);
        await site.StartAsync();
        using var again = await MqttPeer.ConnectAsync(site.BrokerPort, "fatigue/t01/#");
        await again.LatestAsync("/decision", Is("cut_out"));

        Assert.Contains("Cleared the overload of root", (await site.RunAsync("reset", "--why", "inspected")).Succeeded().Output, StringComparison.Ordinal);
        await again.PublishAsync(Site.SampleTopic, """{ "channels": { "blade1": [10, 20, 10] } }""");
        await again.LatestAsync("/decision", Is("run"));
        await again.HeardAsync("/alerts", alert => (string?)alert["why"] == "inspected");
    }

    [Fact]
    public async Task Malformed_and_oversized_payloads_are_counted_and_skipped()
    {
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker);
        using var peer = await MqttPeer.ConnectAsync(broker.Port);
        await peer.PublishAsync(Site.SampleTopic, """{ "channels": { "blade1": [900, 900] } }""", retain: true);
        await site.StartAsync();
        string[] bad = ["{", """{ "channels": 7 }""", new('[', 5000), $"[{new string(' ', 5 << 20)}]"];
        foreach (var payload in bad.Append(Blocks.Json(0, 50, ("blade1", [1, double.NaN, 3]))))
        {
            await peer.PublishAsync(Site.SampleTopic, payload);
        }

        var status = await site.CountedAsync(2);
        Assert.Equal((2, 1), ((int)status["details"]![0]!["samples"]!, (int)status["details"]![0]!["missing_samples"]!));
        Assert.Equal((4, "run"), ((int)status["sources"]![0]!["rejected"]!, (string)status["decision"]!["state"]!));
    }

    [Fact]
    public async Task Through_a_broker_outage_alerts_and_records_wait_and_the_present_decision_goes_first()
    {
        using var broker = await Mosquitto.StartAsync();
        using var terminal = new PseudoTerminal();
        using var site = new Site(broker, $$"""
            "record_s": 1, "sources": [{ "name": "hub", "serial": { "port": "{{terminal.Path}}" }, "format": "csv", "rate_hz": 10, "columns": ["blade1"] }]
            """);
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/t01/#");
        await site.StartAsync();
        await peer.HeardAsync("/status", _ => true);
        await broker.StopAsync();
        await site.StatusAsync(status => !(bool)status["service"]!["broker_connected"]!);

        await terminal.WriteAllAsync(System.Text.Encoding.ASCII.GetBytes($"\n{string.Concat(Enumerable.Range(0, 50).Select(index => $"{index % 7}\n"))}"));
        await site.CountedAsync(50);
        await terminal.WriteAllAsync("300\n"u8.ToArray());
        await site.StatusAsync(status => Is("cut_out")(status["decision"]!));
        await site.RunAsync("status");
        await site.Agent.KillAsync();
        peer.Forget();
        var order = new System.Collections.Concurrent.ConcurrentQueue<string>();
        await broker.ResumeAsync();
        await peer.ReconnectAsync();
        peer.Received += heard => order.Enqueue(heard.Topic);
        await site.StartAsync();

        await peer.HeardAsync("/alerts", alert => (string?)alert["alarm"]?["name"] == "overload.root");
        await peer.HeardAsync("/records/root", record => (int)record["number"]! == 5);
        Assert.Equal([1, 2, 3, 4, 5], peer.On("/records/root").Select(heard => (int)heard.Json["number"]!));
        Assert.Equal(["run", "cut_out"], peer.On("/alerts").Select(heard => (string?)heard.Json["decision"]?["state"]).OfType<string>().Take(2));
        Assert.Equal("fatigue/t01/decision", order.First(topic => topic.Split('/')[2] is "decision" or "alerts" or "records"));
        Assert.All(peer.On("/decision"), heard => Assert.NotEqual("run", (string)heard.Json["state"]!));
    }

    [Fact]
    public async Task It_recovers_from_a_broker_restart_without_counting_a_simple_sensor_twice()
    {
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker, """ "storage": { "commit_s": 600 } """);
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/t01/health");
        await site.StartAsync();
        foreach (var value in Stress[..20])
        {
            await peer.PublishAsync(Site.SampleTopic, $$"""{ "channels": { "blade1": [{{value}}] } }""");
        }

        await site.CountedAsync(20);
        await broker.StopAsync();
        await broker.ResumeAsync();
        await peer.ReconnectAsync();
        await peer.PublishAsync(Site.SampleTopic, """{ "channels": { "blade1": [null] } }""");

        var status = await site.StatusAsync(status => (int)status["details"]![0]!["missing_samples"]! == 1);
        Assert.Equal(20, (int)status["details"]![0]!["samples"]!);
        await peer.LatestAsync("/health", health => (string)health["status"]! == "up");
        await site.Agent.KillAsync();
        await peer.LatestAsync("/health", health => (string)health["status"]! == "down");
    }

    [Fact]
    public async Task It_recovers_from_a_port_that_vanishes_and_returns()
    {
        using var site = new Site();
        var link = site.Folder.PathOf("tty");
        site.Set($$"""
            "alarms": { "on_delay_s": 0 }, "sources": [{ "name": "hub", "serial": { "port": "tty" }, "format": "csv", "rate_hz": 10, "columns": ["blade1"] }]
            """);
        site.Launch();
        for (var round = 1; round <= 2; round++)
        {
            await site.StatusAsync(status => !(bool)status["sources"]![0]!["connected"]! && status["alarms"]!.ToJsonString().Contains("is missing", StringComparison.Ordinal));
            using var terminal = new PseudoTerminal(link);
            await site.StatusAsync(status => (bool)status["sources"]![0]!["connected"]!);
            await terminal.WriteAllAsync("\n1\n2\n3\n"u8.ToArray());
            Assert.Equal(3 * round, (int)(await site.CountedAsync(3 * round))["details"]![0]!["samples"]!);
        }
    }

    [Fact]
    public async Task A_reload_keeps_the_counts_and_a_bad_file_leaves_the_old_one_in_force()
    {
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker);
        using var peer = await MqttPeer.ConnectAsync(broker.Port);
        await site.StartAsync();
        await peer.PublishAsync(Site.SampleTopic, Blocks.Json(0, 50, ("blade1", Stress[..1000])));
        var before = await site.CountedAsync(1000);

        await ReloadAsync(site, """ "cut_out": { "rated_speed_m_s": 22 } """, status => (double)status["decision"]!["cut_out_speed_m_s"]! == 22);
        var refused = await ReloadAsync(site, """ "cut_out": { "rated_sped_m_s": 20 } """, status => status["alarms"]!.ToJsonString().Contains("rated_sped", StringComparison.Ordinal));
        Assert.Equal(22, (double)refused["decision"]!["cut_out_speed_m_s"]!);
        Assert.Equal((double)before["details"]![0]!["damage"]!["measured"]!, (double)refused["details"]![0]!["damage"]!["measured"]!);

        await ReloadAsync(
            site,
            """ "cut_out": { "rated_speed_m_s": 20 }, "sources": [{ "name": "moved", "mqtt": { "topic": "moved" }, "format": "json" }] """,
            status => (string)status["sources"]![0]!["name"]! == "moved" && (bool)status["sources"]![0]!["connected"]!);
        await peer.PublishAsync("moved", Blocks.Json(1000, 50, ("blade1", Stress[1000..])));
        await site.CountedAsync(2000);
        await site.StopAsync();
        Near.Relative(Blocks.Damage(Stress), (double)(await site.RunAsync("status", "--json")).Json["details"]![0]!["damage"]!["measured"]!, 1e-12);
    }

    [Fact]
    public async Task It_tells_systemd_that_it_is_ready_and_feeds_the_watchdog()
    {
        using var site = new Site();
        using var socket = new System.Net.Sockets.Socket(System.Net.Sockets.AddressFamily.Unix, System.Net.Sockets.SocketType.Dgram, System.Net.Sockets.ProtocolType.Unspecified);
        socket.Bind(new System.Net.Sockets.UnixDomainSocketEndPoint(site.Environment["NOTIFY_SOCKET"] = site.Folder.PathOf("notify")));
        site.Launch();

        var (heard, buffer) = (new HashSet<string>(), new byte[100]);
        while (heard.Count < 2)
        {
            heard.Add(System.Text.Encoding.ASCII.GetString(buffer, 0, await socket.ReceiveAsync(buffer).WaitAsync(Wait.Deadline)));
        }

        Assert.Equal(["READY=1", "WATCHDOG=1"], heard.Order());
    }

    private static Func<JsonNode, bool> Is(string state) => decision => (string)decision["state"]! == state;

    private static Task<JsonNode> ReloadAsync(Site site, string changes, Func<JsonNode, bool> hasEffect)
    {
        site.Set(changes);
        _ = site.ConfigPath;
        site.Agent.HangUp();
        return site.StatusAsync(hasEffect);
    }
}
