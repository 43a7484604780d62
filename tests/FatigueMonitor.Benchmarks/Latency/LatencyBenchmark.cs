using System.Diagnostics;
using System.Globalization;
using System.Threading.Channels;

namespace FatigueMonitor.Benchmarks.Latency;

/// <summary>One clock times both ends: the same process publishes the overload and hears the decision, on two connections.</summary>
internal sealed class LatencyBenchmark : IBenchmark
{
    private const string Token = "latency-benchmark-token";
    private const string EchoTopic = "benchmark/echo";
    private const int Details = 16;
    private const int WarmUpTrials = 20;
    private const double RateHz = 50;

    private readonly Channel<(Heard Message, long At)> _heard = Channel.CreateUnbounded<(Heard, long)>();
    private readonly Stopwatch _stream = new();
    private int _sent;

    public string Name => "latency";

    public string About => "Overload to cut_out through Mosquitto, with an assessment running, a slow disk and a stalled dashboard. [TRIALS=200] [FSYNC_MS=50]";

    public async Task RunAsync(string[] arguments)
    {
        int Argument(int index, int fallback) => index < arguments.Length ? int.Parse(arguments[index], CultureInfo.InvariantCulture) : fallback;
        var (trials, delayMs) = (Argument(0, 200), Argument(1, 50));
        using var broker = await Mosquitto.StartAsync();
        using var site = new Site(broker, $$"""
            "flow": { "channel": "wind" }, "site": { "kind": "wind", "weibull": { "mean_speed_m_s": 8 } }, "commands": { "token": { "file": "token" } },
            "details": [{{string.Join(',', Enumerable.Range(0, Details).Select(index => Site.Detail($"d{index}", index == 0 ? "blade1" : "others")))}}]
            """);
        site.Folder.Write("token", Token);
        Assessing.SeedHistory(site.ConfigPath);
        using var subscriber = await MqttPeer.ConnectAsync(broker.Port, "fatigue/t01/decision", EchoTopic);
        subscriber.Received += message => _heard.Writer.TryWrite((message, Stopwatch.GetTimestamp()));
        using var node = await MqttPeer.ConnectAsync(broker.Port);
        await StartAgentAsync(site, delayMs);

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false }) { BaseAddress = new(site.Url), DefaultRequestHeaders = { { "Command-Token", Token } } };
        using var stalled = await Viewers.StallAsync(site.HttpPort);
        using var stop = new CancellationTokenSource();
        var watching = Viewers.WatchAsync(http, stop.Token);
        var (toCutOut, throughBroker) = await MeasureAsync(node, http, site.Folder.PathOf("state"), WarmUpTrials + trials);
        await stop.CancelAsync();
        await watching;

        Console.WriteLine($"{trials} overloads, {Details} details, {site.Agent.Output.Count(mark => mark == '.')} flushes of {delayMs} ms");
        Print("overload to cut_out", toCutOut[WarmUpTrials..]);
        Print("the broker alone", throughBroker[WarmUpTrials..]);
        Console.WriteLine($"The first overload after the start took {toCutOut[0]:0.00} ms.");
    }

    private static async Task StartAgentAsync(Site site, int delayMs)
    {
        var slowDisk = site.Folder.PathOf("slow_disk.so");
        (await ChildProcess.RunAsync("cc", "-shared", "-fPIC", $"-DDELAY_MS={delayMs}", "-o", slowDisk, Repository.PathOf("tests/FatigueMonitor.Benchmarks/Latency/slow_disk.c"))).Succeeded();
        site.Environment["LD_PRELOAD"] = slowDisk;
        await site.StartAsync();
    }

    private static void Print(string what, List<double> milliseconds)
    {
        milliseconds.Sort();
        double Quantile(double share) => milliseconds[(int)Math.Ceiling(share * milliseconds.Count) - 1];
        Console.WriteLine($"{what,-20} median {Quantile(0.5),6:0.00} ms   p99 {Quantile(0.99),6:0.00} ms   worst {Quantile(1),6:0.00} ms");
    }

    private async Task<(List<double> ToCutOut, List<double> ThroughBroker)> MeasureAsync(MqttPeer node, HttpClient http, string stateFolder, int trials)
    {
        List<double> toCutOut = [], throughBroker = [];
        var random = new Random(1);
        _stream.Start();
        await node.PublishAsync(Site.SampleTopic, NextBlock(peakMpa: 45));
        await HeardAsync("run");
        var resetting = Task.FromResult(new HttpResponseMessage());
        for (var trial = 0; trial < trials; trial++)
        {
            // The last reset is still waiting for the disk, so the overload lands in a flush, and early in an assessment.
            var assessing = Assessing.RunAsync(stateFolder);
            await Task.Delay(random.Next(3, 25));
            toCutOut.Add(await TimeAsync(node, Site.SampleTopic, NextBlock(peakMpa: 300), "cut_out"));
            throughBroker.Add(await TimeAsync(node, EchoTopic, """{ "state": "echo" }""", "echo"));
            (await resetting).EnsureSuccessStatusCode().Dispose();
            await assessing;
            await node.PublishAsync(Site.SampleTopic, NextBlock(peakMpa: 45));
            resetting = http.PostAsync("/api/commands", new StringContent("""{ "command": "reset", "who": "benchmark" }"""));
            await HeardAsync("run");
        }

        (await resetting).Dispose();
        return (toCutOut, throughBroker);
    }

    private async Task<double> TimeAsync(MqttPeer node, string topic, string payload, string state)
    {
        var published = Stopwatch.GetTimestamp();
        await node.PublishAsync(topic, payload);
        return Stopwatch.GetElapsedTime(published, await HeardAsync(state)).TotalMilliseconds;
    }

    private async Task<long> HeardAsync(string state)
    {
        using var deadline = new CancellationTokenSource(Wait.Deadline);
        while (true)
        {
            var (message, at) = await _heard.Reader.ReadAsync(deadline.Token);
            if ((string?)message.Json["state"] == state)
            {
                return at;
            }
        }
    }

    /// <summary>The samples since the last block, with the peak next to last.</summary>
    private string NextBlock(double peakMpa)
    {
        var first = _sent;
        _sent = Math.Max(first + 3, (int)(_stream.Elapsed.TotalSeconds * RateHz));
        double[] calm = [.. Enumerable.Range(first, _sent - first).Select(index => Math.Round(30 + (10 * Math.Sin(index / 5.0)), 2))];
        return Blocks.Json(first, RateHz, ("blade1", [.. calm[..^2], peakMpa, calm[^1]]), ("others", calm), ("wind", [.. calm.Select(stress => stress / 3)]));
    }
}
