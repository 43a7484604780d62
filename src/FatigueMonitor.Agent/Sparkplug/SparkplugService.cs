using System.Buffers;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Signals.Wire.Sparkplug;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Protocol;

namespace FatigueMonitor.Agent.Sparkplug;

/// <summary>
/// Publishes the status as a Sparkplug edge node. It has its own connection, because a connection has only one will and
/// Sparkplug demands a clean session, while the samples need a lasting one.
/// </summary>
internal sealed class SparkplugService(AgentCore core, SparkplugSettings settings) : BackgroundService
{
    private const double ReportSeconds = 4;
    private const uint LargestPacketBytes = 1 << 16;
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.2);
    private static readonly TimeSpan RetryPause = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan FarewellLimit = TimeSpan.FromSeconds(3);

    private readonly MqttSettings _broker = core.Settings.Mqtt ?? core.Settings.Broker!.Client(core.Settings.Monitor.Turbine);
    private readonly SparkplugEdgeNode _node = new(settings.Group, settings.EdgeNode, settings.PrimaryHost);
    private readonly Lock _nodeLock = new();
    private readonly Wakeup _news = new();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        core.Pipeline.DecisionChanged += _news.Signal;
        core.Pipeline.AlarmsChanged += _news.Signal;
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await LiveAsync(stoppingToken);
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                if (!stoppingToken.IsCancellationRequested)
                {
                    Report($"The Sparkplug node is offline at {_broker.Address}: {BrokerClient.Cause(failure)}.");
                }
            }

            await Task.Delay(RetryPause, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        core.Pipeline.DecisionChanged -= _news.Signal;
        core.Pipeline.AlarmsChanged -= _news.Signal;
    }

    /// <summary>One session, from its connect to its death.</summary>
    private async Task LiveAsync(CancellationToken stopping)
    {
        using var client = new MqttClientFactory().CreateMqttClient();
        client.ApplicationMessageReceivedAsync += received => Receive(received.ApplicationMessage);
        var death = WithNode(node => node.BeginSession());
        await BrokerClient.ConnectAsync(client, Options(death), stopping);
        await SubscribeAsync(client, stopping);
        Report(null);
        try
        {
            await KeepReportingAsync(client, stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            // A deliberate end goes on to the farewell.
        }

        using var farewell = new CancellationTokenSource(FarewellLimit);
        await client.PublishBinaryAsync(death.Topic, death.Payload, MqttQualityOfServiceLevel.AtLeastOnce, cancellationToken: farewell.Token);
        await client.DisconnectAsync(new MqttClientDisconnectOptions(), farewell.Token);
    }

    private async Task KeepReportingAsync(IMqttClient client, CancellationToken stopping)
    {
        while (!WithNode(node => node.MustEndSession))
        {
            var status = core.Status();
            var message = WithNode(node => node.Report(StatusMetrics.From(status), status.Time));

            // Nothing answers a message at QoS 0, so only a ping shows a connection that has died in silence.
            await BrokerClient.Answered(
                async limit =>
                {
                    await (message is null ? Task.CompletedTask : client.PublishBinaryAsync(message.Topic, message.Payload, cancellationToken: limit));
                    await client.PingAsync(limit);
                    return true;
                },
                stopping);
            await Task.Delay(ShortestPause, stopping);
            await _news.WaitAsync(ReportSeconds, stopping);
        }
    }

    private async Task SubscribeAsync(IMqttClient client, CancellationToken stopping)
    {
        foreach (var topic in _node.Subscriptions)
        {
            var answer = await BrokerClient.Answered(limit => client.SubscribeAsync(topic, MqttQualityOfServiceLevel.AtLeastOnce, limit), stopping);
            if (answer.Items.Any(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2))
            {
                throw new MqttCommunicationException($"it refused the subscription to {topic}");
            }
        }
    }

    private MqttClientOptions Options(SparkplugMessage will)
    {
        var options = BrokerClient.Options(_broker).WithClientId($"{_broker.ClientId}-sparkplug").WithCleanSession()
            .WithWillTopic(will.Topic).WithWillPayload(will.Payload).WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce);
        return (_broker.IsVersion5 ? options.WithMaximumPacketSize(LargestPacketBytes) : options).Build();
    }

    private Task Receive(MqttApplicationMessage message)
    {
        lock (_nodeLock)
        {
            _node.Receive(message.Topic, message.Payload.ToArray());
        }

        _news.Signal();
        return Task.CompletedTask;
    }

    private T WithNode<T>(Func<SparkplugEdgeNode, T> use)
    {
        lock (_nodeLock)
        {
            return use(_node);
        }
    }

    private void Report(string? fault) => core.Links.Report("sparkplug", null, fault, "Check the broker and its access list. The decision topic does not depend on this.");
}
