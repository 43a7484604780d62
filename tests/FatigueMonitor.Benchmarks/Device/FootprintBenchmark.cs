using System.Diagnostics;
using System.Globalization;
using FatigueMonitor.Agent.Simulation;

namespace FatigueMonitor.Benchmarks.Device;

internal sealed class FootprintBenchmark : IBenchmark
{
    private const int Reports = 10;

    public string Name => "footprint";

    public string About => "[mqtt|serial] [MINUTES] [PACE] The service's start, memory and processor use at 16 gauges and 100 Hz, on twenty years of ledger. A pace of 10 is the soak.";

    public async Task RunAsync(string[] arguments)
    {
        double Number(int index, double fallback) => index < arguments.Length ? double.Parse(arguments[index], CultureInfo.InvariantCulture) : fallback;
        var (overSerial, seconds, pace) = (arguments.FirstOrDefault() == "serial", 60 * Number(1, 11), Number(2, 1));
        using var broker = await Mosquitto.StartAsync();
        using var peer = await MqttPeer.ConnectAsync(broker.Port, "fatigue/#");
        using var terminal = new PseudoTerminal();
        using var site = new Site(broker, SixteenGauges.Settings());
        var gauges = new SixteenGauges();
        AgedLedger.CopyTo(site);
        site.Set(overSerial ? gauges.SerialSource(terminal.Path) : "");

        var watch = Stopwatch.StartNew();
        await site.StartAsync();
        Console.WriteLine($"ready and connected after {watch.Elapsed.TotalSeconds:F2} s");
        await terminal.WriteAllAsync("\n"u8.ToArray());

        // A line at a time over serial, and ten blocks a second over MQTT.
        var (rows, first, sequence) = (overSerial ? 1 : 10, Usage.Of(site.Agent.Id), 0L);
        Console.WriteLine("minutes  resident MB  own MB  % of a core");
        watch.Restart();
        for (var report = 1; report <= Reports; report++)
        {
            var before = Usage.Of(site.Agent.Id);
            for (; sequence < report * seconds / Reports * pace * SixteenGauges.RateHz; sequence += rows)
            {
                Thread.Sleep(Math.Max(0, (int)((1000 * sequence / pace / SixteenGauges.RateHz) - watch.ElapsedMilliseconds)));
                await (overSerial ? terminal.WriteAllAsync(gauges.Lines(sequence, rows)) : peer.PublishAsync(Site.SampleTopic, gauges.Json(sequence, rows)));
            }

            var after = Usage.Of(site.Agent.Id);
            Console.WriteLine($"{watch.Elapsed.TotalMinutes,7:F1}  {after.ResidentMegabytes,11:F1}  {after.OwnMegabytes,6:F1}  {100 * (after.CpuSeconds - before.CpuSeconds) * Reports / seconds,11:F2}");
        }

        var last = Usage.Of(site.Agent.Id);
        var decision = (await site.StatusAsync())["decision"]!;
        Console.WriteLine($"in all: peak {last.PeakMegabytes:F1} MB, {100 * (last.CpuSeconds - first.CpuSeconds) / watch.Elapsed.TotalSeconds:F2}% of a core; the decision is {decision["state"]} {decision["reasons"]!.AsArray().FirstOrDefault()?["code"]}");
        foreach (var kind in peer.On("").GroupBy(heard => heard.Topic.Split('/')[2]))
        {
            Console.WriteLine($"published on {kind.Key}: {kind.Count()} messages of {kind.Average(heard => heard.Topic.Length + heard.Payload.Length):F0} bytes");
        }

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var metrics = await http.GetStringAsync($"{site.Url}/metrics");
        Console.WriteLine($"metrics: {metrics.Split('\n').Count(line => line is [not '#', ..])} series in {metrics.Length} bytes; a block of samples: {gauges.Json(0, SixteenGauges.RateHz).Length} bytes a second");
    }
}
