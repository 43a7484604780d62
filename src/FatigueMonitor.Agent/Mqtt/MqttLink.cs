using System.Text.Json;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Signals.Wire;
using MQTTnet;
using MQTTnet.Protocol;

namespace FatigueMonitor.Agent.Mqtt;

/// <summary>The one connection to the broker, made anew whenever anything about it fails.</summary>
internal sealed class MqttLink(AgentCore core, IEnumerable<ITopicHandler> handlers) : BackgroundService
{
    private const double FirstRetrySeconds = 0.1;
    private const double LongestRetrySeconds = 3;
    private const uint SessionSeconds = 30 * 86400;

    // Payloads between the decoders' limit and this are counted; larger ones the broker drops before they cost memory.
    private const uint LargestPacketBytes = 2 * WireLimits.PayloadBytes;
    private static readonly TimeSpan FarewellLimit = TimeSpan.FromSeconds(3);

    private readonly MqttSettings _settings = core.Settings.Mqtt ?? core.Settings.Broker!.Client(core.Settings.Monitor.Turbine);
    private readonly Redeliveries _redeliveries = new();

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        core.Pipeline.SetWindow(_settings.Window);
        for (var retry = FirstRetrySeconds; !stoppingToken.IsCancellationRequested; retry = Math.Min(2 * retry, LongestRetrySeconds))
        {
            var started = core.Pipeline.Clock.SteadySeconds;
            try
            {
                await ConverseAsync(stoppingToken);
            }
            catch (Exception failure) when (failure is not OutOfMemoryException)
            {
                if (!stoppingToken.IsCancellationRequested)
                {
                    core.Links.ReportBroker($"No connection to the broker at {_settings.Address}: {BrokerClient.Cause(failure)}.");
                }
            }

            // Scattered, so that a farm does not come back all at once.
            retry = core.Pipeline.Clock.SteadySeconds - started > BrokerClient.AnswerLimit.TotalSeconds ? FirstRetrySeconds : retry;
            await Task.Delay(TimeSpan.FromSeconds(retry * (0.5 + (Random.Shared.NextDouble() / 2))), stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    private async Task ConverseAsync(CancellationToken stopping)
    {
        // A client serves one connection, so that no acknowledgement of the last can reach the next.
        using var client = new MqttClientFactory().CreateMqttClient();
        using var talking = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var lost = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var (inbound, publisher) = (new MqttInbound(core, client, _redeliveries, [.. handlers]), new MqttPublisher(core, client, _settings));
        client.DisconnectedAsync += closed => Task.FromResult(closed.ClientWasConnected && lost.TrySetException(closed.Exception ?? new IOException($"it closed the connection ({closed.Reason})")));

        await BrokerClient.ConnectAsync(client, Options().Build(), stopping);
        publisher.Refusal = await inbound.SubscribeAsync(_settings.IsVersion5, stopping);
        var answering = inbound.AnswerAsync();
        Task[] loops = [.. await publisher.StartAsync(talking.Token)];
        var ended = await Task.WhenAny([lost.Task, answering, .. loops]);
        await talking.CancelAsync();
        await Task.WhenAll(loops).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        inbound.Close();
        if (!stopping.IsCancellationRequested)
        {
            await ended;
        }

        using var farewell = new CancellationTokenSource(FarewellLimit);
        await answering.WaitAsync(farewell.Token);
        await publisher.SayFarewellAsync(farewell.Token);
        await client.DisconnectAsync(new MqttClientDisconnectOptions { SessionExpiryInterval = _settings.IsVersion5 ? SessionSeconds : 0 }, farewell.Token);
    }

    private MqttClientOptionsBuilder Options()
    {
        var options = BrokerClient.Options(_settings)
            .WithClientId(_settings.ClientId)
            .WithCleanSession(false)
            .WithWillTopic(Topics.Of(core.Settings.Monitor.Turbine, "health"))
            .WithWillPayload(JsonSerializer.SerializeToUtf8Bytes(new Health("down"), PublishedJson.Default.Health))
            .WithWillQualityOfServiceLevel(MqttQualityOfServiceLevel.AtLeastOnce)
            .WithWillRetain();
        return _settings.IsVersion5 ? options.WithSessionExpiryInterval(SessionSeconds).WithReceiveMaximum((ushort)_settings.Window).WithMaximumPacketSize(LargestPacketBytes) : options;
    }
}
