using System.Globalization;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Benchmarks.Device;

/// <summary>Every turbine bears the same loads on a different curve, so the true order of risk is known. It throws unless all holds.</summary>
internal sealed class FarmBenchmark : IBenchmark
{
    private const int Records = 12;
    private const int BlocksARecord = 10;

    public string Name => "farm";

    public string About => "[AGENTS] 50 agents on one Mosquitto and one Prometheus, through a restart of the broker: every record, and the ranking by risk.";

    public async Task RunAsync(string[] arguments)
    {
        int[] strengths = [.. Enumerable.Range(0, int.Parse(arguments.FirstOrDefault() ?? "50", CultureInfo.InvariantCulture))];
        new Random(1).Shuffle(strengths);
        using var broker = await Mosquitto.StartAsync();
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/+/records/#");
        List<Site> sites = [.. strengths.Select((strength, index) => Turbine(broker, $"t{index}", 13 + (1.5 * strength / strengths.Length)))];
        try
        {
            await Task.WhenAll(sites.Select(site => site.StartAsync()));
            var port = Ports.Free();
            using var prometheus = StartPrometheus(sites, port);
            await FeedAsync(broker, peer, sites.Count);

            int Arrived() => peer.On("/records/root").Select(heard => (heard.Topic, (int)heard.Json["number"]!)).Distinct().Count();
            await Wait.UntilAsync(() => Arrived() == sites.Count * Records, "every record");
            Console.WriteLine($"{Arrived()} of {sites.Count * Records} records arrived, {peer.On("/records/root").Count - Arrived()} of them twice");

            // Asking for the status brings the probabilities up to date.
            foreach (var site in sites)
            {
                (await site.RunAsync("status")).Succeeded();
            }

            List<string> weakestFirst = [.. Enumerable.Range(0, sites.Count).OrderBy(index => strengths[index]).Select(index => $"t{index}")];
            await RankedAsync(port, "-turbine:fatigue_risk_to_target:ratio", weakestFirst);
            await RankedAsync(port, "turbine:fatigue_risk:rank", weakestFirst[..5]);
            Console.WriteLine($"the rules order all {sites.Count} turbines by their true risk, and rank {string.Join(", ", weakestFirst[..5])} first");
        }
        finally
        {
            sites.ForEach(site => site.Dispose());
        }
    }

    private static Site Turbine(Mosquitto broker, string name, double log10K)
    {
        var site = new Site(broker, $$"""
            "turbine": "{{name}}", "record_s": {{BlocksARecord}}, "storage": {}, "sources": [{ "name": "node", "mqtt": { "topic": "sensors/{{name}}/node" }, "format": "json" }]
            """);
        site.Config["details"]![0]!["curve"]!["log10_k"] = log10K;
        return site;
    }

    private static async Task FeedAsync(Mosquitto broker, MqttPeer peer, int turbines)
    {
        foreach (var (index, block) in Blocks.Of(Blocks.Stress(Records * BlocksARecord * 50), 50).Index())
        {
            for (var turbine = 0; turbine < turbines; turbine++)
            {
                await peer.PublishAsync($"sensors/t{turbine}/node", block);
            }

            await Task.Delay(200);
            if (index == Records * BlocksARecord / 2)
            {
                await broker.StopAsync();
                await Task.Delay(TimeSpan.FromSeconds(8));
                await broker.ResumeAsync();
                await peer.ReconnectAsync();
            }
        }
    }

    private static ChildProcess StartPrometheus(List<Site> sites, int port)
    {
        var settings = sites[0].Folder.Write("prometheus.yml", $$"""
            global: { scrape_interval: 5s, evaluation_interval: 5s }
            rule_files: ["{{Repository.PathOf("config/prometheus/rules.yml")}}"]
            scrape_configs: [{ job_name: fatigue-monitor, static_configs: [{ targets: [{{string.Join(", ", sites.Select(site => $"\"127.0.0.1:{site.HttpPort}\""))}}] }] }]
            """);
        return new(Needs.Tool("prometheus"), [$"--config.file={settings}", $"--storage.tsdb.path={sites[0].Folder.PathOf("series")}", $"--web.listen-address=127.0.0.1:{port}"]);
    }

    private static async Task RankedAsync(int port, string query, List<string> expected)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        await Wait.ForAsync(
            async () => string.Join(' ', JsonNode.Parse(await http.GetStringAsync($"http://127.0.0.1:{port}/api/v1/query?query=sort({query})"))!["data"]!["result"]!.AsArray().Select(row => row!["metric"]!["turbine"])),
            order => order == string.Join(' ', expected),
            () => $"{query} to give {string.Join(' ', expected)}");
    }
}
