using System.Buffers;
using System.Diagnostics;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.Settings;
using MQTTnet;
using MQTTnet.Exceptions;

namespace FatigueMonitor.Agent.Probing;

/// <summary>Listens to an MQTT topic under a client name of its own, so that a running agent keeps its session. It publishes nothing.</summary>
internal static class TopicProbe
{
    private const int MostTopicsNamed = 10;

    public static async Task<Finding> ListenAsync(MqttSettings broker, string topic, double seconds, TextWriter log, CancellationToken cancellation)
    {
        var (hearing, topics, watch) = (new Hearing(), new SortedSet<string>(StringComparer.Ordinal), new Stopwatch());
        using (var client = new MqttClientFactory().CreateMqttClient())
        {
            client.ApplicationMessageReceivedAsync += received =>
            {
                lock (hearing)
                {
                    if (watch.IsRunning && !hearing.IsFull)
                    {
                        topics.Add(received.ApplicationMessage.Topic);
                        hearing.Add(watch.Elapsed.TotalSeconds, received.ApplicationMessage.Topic, received.ApplicationMessage.Payload.ToArray());
                    }
                }

                return Task.CompletedTask;
            };
            watch.Start();
            await SubscribeAsync(client, broker, topic, cancellation);
            log.WriteLine($"Listening to {topic} on {broker.Address} for {seconds} s.");
            await Task.Delay(TimeSpan.FromSeconds(seconds), cancellation);
            lock (hearing)
            {
                watch.Stop();
            }
        }

        if (topics.Count == 0)
        {
            throw new InputException($"nothing was published on {topic} in {seconds} s. Give more --seconds, or --topic '#' to hear every topic.");
        }

        var isSparkplug = topics.All(heard => heard.StartsWith("spBv1.0/", StringComparison.Ordinal));
        var named = string.Join(", ", topics.Take(MostTopicsNamed)) + (topics.Count > MostTopicsNamed ? $" and {topics.Count - MostTopicsNamed} more" : "");
        var guess = hearing.Recognise() ?? throw new InputException(isSparkplug
            ? $"{named}: a Sparkplug node names its metrics only at its birth. Restart it, or ask it for a rebirth, while probe listens."
            : $"{named}: the messages are in no format that is known. They began \"{hearing.Glimpse}\".");
        var finding = hearing.Describe(guess, $"{topic} on {broker.Address}", new("mqtt", new JsonObject { ["topic"] = topics.Count == 1 && !isSparkplug ? topics.Min : topic }));
        return topics.Count == 1 || isSparkplug ? finding : finding with { Notes = [$"Several topics were heard, and are mixed here: {named}. Probe each by itself.", .. finding.Notes] };
    }

    private static async Task SubscribeAsync(IMqttClient client, MqttSettings broker, string topic, CancellationToken cancellation)
    {
        try
        {
            await BrokerClient.ConnectAsync(client, BrokerClient.Options(broker).WithClientId($"fm-probe-{Guid.NewGuid():N}"[..23]).WithCleanStart().Build(), cancellation);
            var answer = await BrokerClient.Answered(limit => client.SubscribeAsync(topic, cancellationToken: limit), cancellation);
            if (answer.Items.First().ResultCode is > MqttClientSubscribeResultCode.GrantedQoS2 and var refusal)
            {
                throw new MqttCommunicationException($"it answered {refusal}");
            }
        }
        catch (Exception failure) when (failure is MqttCommunicationException or MqttProtocolViolationException)
        {
            throw new InputException($"{topic} on {broker.Address} cannot be listened to: {BrokerClient.Cause(failure)}. Check the topic and the broker's address; for TLS or a password, use --config.", failure);
        }
    }
}
