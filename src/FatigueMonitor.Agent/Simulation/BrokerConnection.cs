using System.Buffers;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Mqtt;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>A client that connects again whenever it must, and then renews its subscription.</summary>
internal sealed class BrokerConnection : IAsyncDisposable
{
    private static readonly TimeSpan RetryDelay = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan FirstConnectionLimit = TimeSpan.FromSeconds(10);

    private readonly IMqttClient _client = new MqttClientFactory().CreateMqttClient();
    private readonly MqttClientOptions _options;
    private readonly string _topic;
    private readonly CancellationTokenSource _closing = new();
    private Task _keeping = Task.CompletedTask;
    private string _lastFailure = "no answer";

    public BrokerConnection(MqttSettings broker, string topic, Action<byte[]> received)
    {
        (_options, Address, _topic) = (BrokerClient.Options(broker).WithClientId($"fatigue-sim-{Guid.NewGuid():N}").WithCleanSession().Build(), broker.Address, topic);
        _client.ApplicationMessageReceivedAsync += message =>
        {
            received(message.ApplicationMessage.Payload.ToArray());
            return Task.CompletedTask;
        };
    }

    public string Address { get; }

    /// <summary>Starts to connect. If told to wait, it gives a broker that is just starting a few seconds, and then fails.</summary>
    public async Task OpenAsync(bool wait, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(FirstConnectionLimit);
        try
        {
            await (wait ? ConnectAsync(limit.Token) : Task.CompletedTask);
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new IOException($"Cannot connect to the broker at {Address}: {_lastFailure}. Start it, or the agent that embeds it, first.");
        }

        _keeping = KeepConnectedAsync();
    }

    /// <summary>Returns when the broker has the message, however long it is away.</summary>
    public async Task PublishAsync(string topic, byte[] payload, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                var result = await _client.PublishBinaryAsync(topic, payload, MqttQualityOfServiceLevel.AtLeastOnce, cancellationToken: cancellation);
                _ = result.IsSuccess ? result : throw new IOException($"The broker at {Address} refused a message on {topic}: {result.ReasonCode}.");
                return;
            }
            catch (Exception failure) when (failure is MqttCommunicationException or OperationCanceledException or ObjectDisposedException)
            {
                await Task.Delay(RetryDelay, cancellation);
            }
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _closing.CancelAsync();
        await _keeping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await ((Task)_client.TryDisconnectAsync()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        _client.Dispose();
        _closing.Dispose();
    }

    private async Task KeepConnectedAsync()
    {
        while (true)
        {
            await Task.Delay(RetryDelay, _closing.Token);
            await ConnectAsync(_closing.Token);
        }
    }

    private async Task ConnectAsync(CancellationToken cancellation)
    {
        while (!_client.IsConnected)
        {
            try
            {
                await BrokerClient.ConnectAsync(_client, _options, cancellation);
                await _client.SubscribeAsync(_topic, MqttQualityOfServiceLevel.AtLeastOnce, cancellation);
            }
            catch (Exception failure) when (failure is MqttCommunicationException or InvalidOperationException or OperationCanceledException)
            {
                cancellation.ThrowIfCancellationRequested();
                _lastFailure = BrokerClient.Cause(failure);
                await Task.Delay(RetryDelay, cancellation);
            }
        }
    }
}

internal sealed class MqttPort(BrokerConnection broker, string topic) : INodePort
{
    public string Description => $"the topic {topic} at {broker.Address}";

    public Task SendAsync(byte[] message, CancellationToken cancellation) => broker.PublishAsync(topic, message, cancellation);

    /// <summary>The connection belongs to whoever made it.</summary>
    public ValueTask DisposeAsync() => ValueTask.CompletedTask;
}
