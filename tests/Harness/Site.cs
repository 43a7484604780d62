using System.Text.Json;
using System.Text.Json.Nodes;

namespace FatigueMonitor.TestSupport;

/// <summary>One installation: a folder, a configuration, and the real agent to start, stop and kill. Change <see cref="Config"/> freely before a start.</summary>
internal sealed class Site : IDisposable
{
    public const string SampleTopic = "sensors/t01/node";

    private static readonly HttpClient Client = new(new SocketsHttpHandler { UseProxy = false, PooledConnectionLifetime = TimeSpan.Zero });
    private ChildProcess? _agent;

    /// <summary>Turbine t01, with one detail "root" on the channel "blade1" in MPa, fed JSON blocks on <see cref="SampleTopic"/>.</summary>
    /// <param name="broker">Null for the embedded one.</param>
    /// <param name="changes">Top-level keys to replace, without the outer braces.</param>
    public Site(Mosquitto? broker = null, string changes = "")
    {
        BrokerPort = broker?.Port ?? Ports.Free();
        Set($$"""
            "turbine": "t01", "state_dir": "state", "http": { "listen": "127.0.0.1:{{HttpPort}}" }, "storage": { "commit_s": 0.2 },
            {{(broker is null ? $$""" "broker": { "listen": "127.0.0.1:{{BrokerPort}}" }""" : $$""" "mqtt": { "host": "127.0.0.1", "port": {{BrokerPort}} }""")}},
            "sources": [{ "name": "node", "mqtt": { "topic": "{{SampleTopic}}" }, "format": "json" }],
            "details": [{{Detail("root", "blade1")}}], "cut_out": { "rated_speed_m_s": 25 }
            """);
        Set(changes);
    }

    public TempFolder Folder { get; } = new();

    public JsonObject Config { get; } = [];

    public int HttpPort { get; } = Ports.Free();

    public int BrokerPort { get; }

    /// <summary>Writes the configuration as it stands, and returns its path.</summary>
    public string ConfigPath => Folder.Write("agent.json", Config.ToJsonString(new() { WriteIndented = true }));

    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>Put before the binary, such as an emulator and its arguments.</summary>
    public string[] Launcher { get; set; } = [];

    public ChildProcess Agent => _agent ?? throw new InvalidOperationException("The agent was never started.");

    public string Url => $"http://127.0.0.1:{HttpPort}";

    /// <summary>N = 1e14 / range³, and an overload at 250 MPa.</summary>
    public static string Detail(string name, string channel, string unit = """ "unit": "MPa" """) => $$"""
        { "name": "{{name}}", "channel": "{{channel}}", {{unit}}, "overload_mpa": 250,
          "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 14, "slope": 3, "log10_n_sd": 0.2 },
          "miner_limit": { "distribution": "lognormal", "mean": 1, "cov": 0.3 } }
        """;

    public void Set(string members)
    {
        foreach (var (key, value) in JsonNode.Parse($"{{{members}}}", null, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip })!.AsObject())
        {
            Config[key] = value?.DeepClone();
        }
    }

    public ChildProcess Launch()
    {
        _agent?.Dispose();
        string[] line = [.. Launcher, Binary.Path, "run", "--config", ConfigPath];
        return _agent = new(line[0], line[1..], environment: Environment);
    }

    /// <summary>Starts the agent, and waits until it is connected to its broker and ports.</summary>
    public async Task StartAsync()
    {
        Launch();
        await StatusAsync(status => (bool)status["service"]!["broker_connected"]! && status["sources"]!.AsArray().All(source => (bool)source!["connected"]!));
    }

    /// <summary>SIGTERM, which must end it with 0.</summary>
    public async Task StopAsync() => (await Agent.StopAsync()).Succeeded();

    /// <summary>Waits until the running agent's status passes.</summary>
    public async Task<JsonNode> StatusAsync(Func<JsonNode, bool>? passes = null) =>
        (await Wait.ForAsync(TryStatusAsync, status => status is not null && passes?.Invoke(status) != false, () => $"the status. The log:\n{Agent.Error}"))!;

    /// <summary>Waits until the first detail has at least so many valid samples.</summary>
    public Task<JsonNode> CountedAsync(long samples) => StatusAsync(status => (long)status["details"]![0]!["samples"]! >= samples);

    /// <summary>Runs a command with this configuration.</summary>
    public Task<Outcome> RunAsync(params string[] arguments) => Binary.RunAsync([.. arguments, "--config", ConfigPath]);

    public void Dispose()
    {
        _agent?.Dispose();
        Folder.Dispose();
    }

    private async Task<JsonNode?> TryStatusAsync()
    {
        try
        {
            return Agent.HasExited ? throw new InvalidOperationException($"The agent has ended: {Agent.Error}") : JsonNode.Parse(await Client.GetStringAsync($"{Url}/api/status"));
        }
        catch (HttpRequestException)
        {
            return null;
        }
    }
}
