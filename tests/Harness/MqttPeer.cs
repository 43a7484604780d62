using System.Buffers;
using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using MQTTnet;
using MQTTnet.Protocol;

namespace FatigueMonitor.TestSupport;

internal sealed record Heard(string Topic, byte[] Payload, bool Retained)
{
    public JsonNode Json => JsonNode.Parse(Payload)!;

    public override string ToString() => $"{Topic} {Encoding.UTF8.GetString(Payload)}";
}

/// <summary>A sensor node and a subscriber in one. Its session outlives a restart of the broker; call <see cref="ReconnectAsync"/> after one.</summary>
internal sealed class MqttPeer : IDisposable
{
    private readonly MqttClientOptions _options;
    private readonly ConcurrentQueue<Heard> _heard = new();
    private IMqttClient _client = null!;

    private MqttPeer(MqttClientOptionsBuilder options) => _options = options.WithCleanSession(false).WithSessionExpiryInterval(3600).Build();

    /// <summary>Raised on the receiving thread, for timing.</summary>
    public event Action<Heard>? Received;

    public static Task<MqttPeer> ConnectAsync(int port, params string[] topics) => ConnectAsync(new MqttClientOptionsBuilder().WithTcpServer("127.0.0.1", port), topics);

    public static async Task<MqttPeer> ConnectAsync(MqttClientOptionsBuilder options, params string[] topics)
    {
        var peer = new MqttPeer(options);
        await peer.ReconnectAsync();
        foreach (var topic in topics)
        {
            await peer._client.SubscribeAsync(topic, MqttQualityOfServiceLevel.AtLeastOnce);
        }

        return peer;
    }

    public async Task ReconnectAsync()
    {
        _client?.Dispose();
        _client = new MqttClientFactory().CreateMqttClient();
        _client.ApplicationMessageReceivedAsync += received =>
        {
            var heard = new Heard(received.ApplicationMessage.Topic, received.ApplicationMessage.Payload.ToArray(), received.ApplicationMessage.Retain);
            Received?.Invoke(heard);
            _heard.Enqueue(heard);
            return Task.CompletedTask;
        };
        await Agent.Mqtt.BrokerClient.ConnectAsync(_client, _options, CancellationToken.None);
    }

    /// <summary>Returns when the broker has it.</summary>
    public Task PublishAsync(string topic, string payload, bool retain = false) => PublishAsync(topic, Encoding.UTF8.GetBytes(payload), retain);

    public Task PublishAsync(string topic, byte[] payload, bool retain = false) => _client.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, retain);

    /// <summary>All so far whose topic ends so, in order.</summary>
    public List<Heard> On(string topicEnd) => [.. _heard.Where(heard => heard.Topic.EndsWith(topicEnd, StringComparison.Ordinal))];

    /// <summary>Waits for any message, past or to come, that passes.</summary>
    public async Task<JsonNode> HeardAsync(string topicEnd, Func<JsonNode, bool> passes) =>
        (await Wait.ForAsync(() => Task.FromResult(On(topicEnd).Find(heard => passes(heard.Json))), heard => heard is not null, () => $"{topicEnd}, last {On(topicEnd).LastOrDefault()}"))!.Json;

    /// <summary>Waits until the newest message passes.</summary>
    public async Task<JsonNode> LatestAsync(string topicEnd, Func<JsonNode, bool> passes) =>
        (await Wait.ForAsync(() => Task.FromResult(On(topicEnd).LastOrDefault()), heard => heard is not null && passes(heard.Json), () => topicEnd))!.Json;

    public void Forget() => _heard.Clear();

    public void Dispose() => _client.Dispose();
}
