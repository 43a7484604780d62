using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FatigueMonitor.SystemTests.Operators;

public sealed class PrometheusTests
{
    private const string Detail = "root \"A\\B\"";
    private const string Alarm = $"overload.{Detail}";

    private static readonly string Rules = Repository.PathOf("config/prometheus/rules.yml");

    [Fact]
    public async Task Promtool_passes_the_shipped_files_and_the_rules_see_a_dead_agent_and_rank_a_farm()
    {
        var promtool = Needs.Tool("promtool");
        var check = await ChildProcess.RunAsync(promtool, "check", "config", Repository.PathOf("config/prometheus/prometheus.yml"));
        var test = await ChildProcess.RunAsync(promtool, "test", "rules", Repository.PathOf("tests/FatigueMonitor.System.Tests/Operators/rules.test.yml"));

        Assert.True(check.ExitCode == 0, $"{check}");
        Assert.True(test.ExitCode == 0, $"{test}");
    }

    [Fact]
    public async Task An_overload_fires_and_resolves_both_through_Prometheus_and_straight_through_Alertmanager()
    {
        var (alertmanagerPort, prometheusPort) = (Ports.Free(), Ports.Free());
        using var receiver = new TestReceiver();
        using var turbine = new WatchedTurbine(
            changes: $$""" "notify": { "alertmanagers": [{ "url": "http://127.0.0.1:{{alertmanagerPort}}" }], "dashboard_url": "https://t01.example/" } """, detail: Detail);
        using var alertmanager = StartAlertmanager(turbine.Site.Folder, alertmanagerPort, receiver);
        using var prometheus = StartPrometheus(turbine.Site, prometheusPort, alertmanagerPort);
        async Task<JsonNode> DeliveredAsync(string name, string status) => (await receiver.PostedAsync(post =>
            ((string?)post.Json["commonLabels"]!["alertname"], (string?)post.Json["commonLabels"]!["alarm"], (string?)post.Json["status"]) == (name, Alarm, status)))!.Json["alerts"]![0]!;
        await turbine.StartAsync();
        await turbine.OverloadAsync();

        var direct = await DeliveredAsync("overload", "firing");
        Assert.Contains("300 MPa, past the limit of 250 MPa", (string)direct["annotations"]!["summary"]!, StringComparison.Ordinal);
        Assert.Equal("https://t01.example/", (string)direct["generatorURL"]!);
        var scraped = (await DeliveredAsync("FatigueAlarm", "firing"))["labels"]!;
        Assert.Equal(("t01", "critical"), ((string)scraped["turbine"]!, (string)scraped["severity"]!));
        await Wait.ForAsync(
            async () => JsonNode.Parse(await turbine.Http.GetStringAsync($"http://127.0.0.1:{prometheusPort}/api/v1/query?query=turbine:fatigue_risk:rank"))!["data"]!["result"]!.AsArray(),
            ranks => ranks is [{ } only] && (string)only["value"]![1]! == "1",
            () => "the rank");

        var metrics = (await turbine.SendAsync("/metrics")).Body;
        var lint = await ChildProcess.RunAsync("sh", "-c", """ "$0" check metrics < "$1" """, Needs.Tool("promtool"), turbine.Site.Folder.Write("metrics.txt", metrics));
        Assert.True(lint.ExitCode == 0, $"{lint}");
        Assert.All(Regex.Matches(await File.ReadAllTextAsync(Rules), @"(?<![:\w])fatigue_\w+"), used => Assert.Contains($"\n{used.Value}{{", metrics, StringComparison.Ordinal));

        Assert.Equal(200, (await turbine.CommandAsync("""{ "command": "reset", "who": "tester" }""")).Status);
        await DeliveredAsync("overload", "resolved");
        await DeliveredAsync("FatigueAlarm", "resolved");
    }

    private static ChildProcess StartAlertmanager(TempFolder folder, int port, TestReceiver receiver)
    {
        var settings = folder.Write("alertmanager.yml", $$"""
            route: { receiver: test, group_by: ["..."], group_wait: 0s, group_interval: 1s }
            receivers: [{ name: test, webhook_configs: [{ url: "{{receiver.Url}}", send_resolved: true }] }]
            """);
        return new(Needs.Tool("prometheus-alertmanager"), [$"--config.file={settings}", $"--storage.path={folder.PathOf("alerts")}", $"--web.listen-address=127.0.0.1:{port}", "--cluster.listen-address="]);
    }

    private static ChildProcess StartPrometheus(Site site, int port, int alertmanagerPort)
    {
        var settings = site.Folder.Write("prometheus.yml", File.ReadAllText(Repository.PathOf("config/prometheus/prometheus.yml"))
            .Replace("15s", "1s", StringComparison.Ordinal)
            .Replace("rules.yml", Rules, StringComparison.Ordinal)
            .Replace(":9093", $":{alertmanagerPort}", StringComparison.Ordinal)
            .Replace(":8080", $":{site.HttpPort}", StringComparison.Ordinal));
        return new(Needs.Tool("prometheus"), [$"--config.file={settings}", $"--storage.tsdb.path={site.Folder.PathOf("series")}", $"--web.listen-address=127.0.0.1:{port}", "--rules.alert.resend-delay=1s"]);
    }
}
