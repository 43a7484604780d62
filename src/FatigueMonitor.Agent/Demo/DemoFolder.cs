using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Demo;

/// <summary>
/// A temporary folder with the scenario's configuration and the ledger. The configuration is a real file, so that
/// <c>status</c>, <c>report</c> and the other commands work on the running demo. Disposing deletes it all.
/// </summary>
internal sealed class DemoFolder : IDisposable
{
    /// <summary>Old enough that some life is used, and that the risk is worth a look.</summary>
    public const int AgeYears = 12;

    private const int UsualHttpPort = 8080;
    private const int UsualMqttPort = 1883;

    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("fatigue-demo-");

    public string ConfigurationPath => Path.Combine(_folder.FullName, "demo.json");

    /// <summary>What the dashboard asks for before it acts.</summary>
    public string Token { get; } = RandomNumberGenerator.GetHexString(16, lowercase: true);

    public AgentSettings Configure(DemoPlan plan, DateTimeOffset now)
    {
        using var embedded = typeof(DemoFolder).Assembly.GetManifestResourceStream($"scenarios/{plan.Node.Scenario.Name}.json")!;
        var settings = JsonNode.Parse(embedded, documentOptions: new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })!;
        File.WriteAllText(Path.Combine(_folder.FullName, "token"), Token);
        settings["state_dir"] = "state";
        settings["life"]!["commissioned"] = $"{now.AddYears(-AgeYears):yyyy-MM-dd}";
        settings["broker"] = new JsonObject { ["listen"] = Listen(plan.MqttPort, UsualMqttPort, "--mqtt-port") };
        settings["http"] = new JsonObject { ["listen"] = Listen(plan.HttpPort, UsualHttpPort, "--http-port") };
        settings["commands"] = new JsonObject { ["token"] = new JsonObject { ["file"] = "token" } };
        File.WriteAllText(ConfigurationPath, Json.ToText(settings));
        return AgentSettings.Load(ConfigurationPath);
    }

    public void Dispose() => _folder.Delete(recursive: true);

    private static string Listen(int? asked, int usual, string option)
    {
        var address = new IPEndPoint(IPAddress.Loopback, asked ?? usual);
        var obstacle = ListenAddress.Obstacle(address);
        return obstacle is not null && asked is not null
            ? throw new InputException($"{option} {asked}: cannot listen on {address}: {obstacle}. Choose another port, or 0 for any free one.")
            : $"{(obstacle is null && asked != 0 ? address : FreeAddress())}";
    }

    private static EndPoint FreeAddress()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return socket.LocalEndPoint!;
    }
}
