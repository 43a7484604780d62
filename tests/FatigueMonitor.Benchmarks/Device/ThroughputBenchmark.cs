using System.Diagnostics;

namespace FatigueMonitor.Benchmarks.Device;

internal sealed class ThroughputBenchmark : IBenchmark
{
    private const int Rows = 2_000_000;
    private const int InFlight = 16;

    public string Name => "mqtt-throughput";

    public string About => "Samples a second through Mosquitto into the service and on to its disk, as fast as they can be published.";

    public async Task RunAsync(string[] arguments)
    {
        var gauges = new SixteenGauges();
        Console.WriteLine("rows a block  million samples/s  agent's CPU s a million  stored after a kill");
        foreach (var rows in (int[])[20, 100, 1000])
        {
            using var broker = await Mosquitto.StartAsync();
            using var peer = await MqttPeer.ConnectAsync(broker.Port);
            using var site = new Site(broker, SixteenGauges.Settings());
            var payloads = Enumerable.Range(0, Rows / rows).Select(block => System.Text.Encoding.ASCII.GetBytes(gauges.Json((long)block * rows, rows))).ToList();
            await site.StartAsync();

            var watch = Stopwatch.StartNew();
            foreach (var batch in payloads.Chunk(InFlight))
            {
                await Task.WhenAll(batch.Select(payload => peer.PublishAsync(Site.SampleTopic, payload)));
            }

            await site.CountedAsync(Rows);

            // Any command ends with a commit.
            (await site.RunAsync("acknowledge")).Succeeded();
            var (seconds, usage) = (watch.Elapsed.TotalSeconds, Usage.Of(site.Agent.Id));
            await site.Agent.KillAsync();

            var stored = (await site.RunAsync("status", "--json")).Json["details"]!.AsArray().Sum(detail => (long)detail!["samples"]!);
            var millions = Rows * SixteenGauges.Gauges / 1e6;
            Console.WriteLine($"{rows,12}  {millions / seconds,17:F2}  {usage.CpuSeconds / millions,23:F3}  {stored:N0} of {Rows * SixteenGauges.Gauges:N0}");
        }
    }
}
