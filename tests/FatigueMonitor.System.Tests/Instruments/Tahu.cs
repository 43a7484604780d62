using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Instruments;

/// <summary>Eclipse Tahu's Sparkplug codec, from npm's sparkplug-payload.</summary>
internal sealed class Tahu
{
    private readonly string _node = Needs.Tool("node");

    public Tahu() => Needs.That(Directory.Exists(Repository.PathOf("tests/node_modules/sparkplug-payload")), "sparkplug-payload (npm install in tests/)");

    public async Task<byte[][]> EncodeAsync(params IEnumerable<string> payloads) => [.. (await RunAsync("encode", payloads)).Select(hex => Convert.FromHexString((string)hex!))];

    public async Task<JsonNode[]> DecodeAsync(params IEnumerable<Heard> messages) => [.. (await RunAsync("decode", messages.Select(heard => Convert.ToHexString(heard.Payload))))!];

    private async Task<JsonArray> RunAsync(string verb, IEnumerable<string> items) =>
        (await ChildProcess.RunAsync(_node, [Repository.PathOf("tests/FatigueMonitor.System.Tests/Instruments/sparkplug-codec.js"), verb, .. items])).Json.AsArray();
}
