using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Operators;

/// <summary>An agent that takes commands, and a node that streams to it. The weather holds until a test changes it, so no test races it.</summary>
internal sealed class WatchedTurbine : IDisposable
{
    public const string Token = "0123456789abcdef-token";
    private const double RateHz = 50;

    private readonly CancellationTokenSource _stop = new();
    private Task _streaming = Task.CompletedTask;
    private int _strikes;

    public WatchedTurbine(Mosquitto? broker = null, string changes = "", string detail = "root")
    {
        Site = new(broker, $$"""
            "details": [{{Site.Detail(JsonValue.Create(detail).ToJsonString()[1..^1], "blade1")}}], "flow": { "channel": "wind" }, "record_s": 2,
            "cut_out": { "rated_speed_m_s": 25, "average_s": 0.5, "restart_delay_s": 0.5 }, "alarms": { "on_delay_s": 0, "off_delay_s": 0 },
            "commands": { "token": { "file": "token" }, "mqtt": true }
            """);
        Site.Set(changes);
        Site.Folder.Write("token", $"{Token}\n");
        Http.BaseAddress = new(Site.Url);
    }

    public Site Site { get; }

    public MqttPeer Peer { get; private set; } = null!;

    public HttpClient Http { get; } = new(new SocketsHttpHandler { UseProxy = false });

    public double WindMetresPerSecond { get; set; } = 10;

    public async Task StartAsync()
    {
        await Site.StartAsync();
        Peer = await MqttPeer.ConnectAsync(Site.BrokerPort, "fatigue/t01/#");
        _streaming = StreamAsync();
        await DecidedAsync("run");
    }

    public Task<JsonNode> DecidedAsync(string state) => Site.StatusAsync(status => (string)status["decision"]!["state"]! == state);

    /// <summary>Sends a stress of 300 MPa, and waits for the cut-out.</summary>
    public Task OverloadAsync()
    {
        Interlocked.Increment(ref _strikes);
        return Site.StatusAsync(status => status["decision"]!["reasons"]!.AsArray().Any(reason => (string)reason!["code"]! == "overload"));
    }

    public async Task SilenceAsync()
    {
        await _stop.CancelAsync();
        await _streaming;
    }

    public async Task<(int Status, string Body)> SendAsync(string path, string? body = null, params (string Name, string Value)[] headers)
    {
        using var request = new HttpRequestMessage(body is null ? HttpMethod.Get : HttpMethod.Post, path) { Content = body is null ? null : new StringContent(body, Encoding.UTF8, "application/json") };
        Array.ForEach(headers, header => request.Headers.Add(header.Name, header.Value));
        using var response = await Http.SendAsync(request);
        return ((int)response.StatusCode, await response.Content.ReadAsStringAsync());
    }

    public Task<(int Status, string Body)> CommandAsync(string body) => SendAsync("/api/commands", body, ("Command-Token", Token));

    public void Dispose()
    {
        _stop.Cancel();
        Peer?.Dispose();
        Http.Dispose();
        Site.Dispose();
    }

    private async Task StreamAsync()
    {
        var clock = Stopwatch.StartNew();
        for (var sent = 0; !_stop.IsCancellationRequested; await Task.Delay(100))
        {
            var indices = Enumerable.Range(sent, Math.Max(3, (int)(clock.Elapsed.TotalSeconds * RateHz) - sent)).ToList();
            double[] stress = [.. indices.Select(index => 40 + (20 * Math.Sin(index / 9.0)) + (5 * Math.Sin(index / 2.0)))];
            stress[1] = Interlocked.Exchange(ref _strikes, 0) > 0 ? 300 : stress[1];
            await Peer.PublishAsync(Site.SampleTopic, Blocks.Json(sent, RateHz, ("blade1", stress), ("wind", [.. indices.Select(index => WindMetresPerSecond + Math.Sin(index / 5.0))])));
            sent += indices.Count;
        }
    }
}
