using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;
using MQTTnet;
using MQTTnet.Protocol;

namespace FatigueMonitor.Agent.Mqtt;

/// <summary>
/// One connection's outgoing messages. The decision has a loop of its own, so it never queues behind a backlog, and it is read
/// afresh for each publication, so a stale one is never sent.
/// </summary>
internal sealed class MqttPublisher(AgentCore core, IMqttClient client, MqttSettings settings)
{
    private const double DecisionSeconds = Decision.ValidSeconds / 3.0;
    private const double StatusSeconds = 4;
    private const double IdleStatusSeconds = 60;
    private const double ShortestStatusSeconds = 0.2;
    private const double RetrySeconds = 5;

    private readonly Dictionary<string, Alarm> _alarms = [];
    private readonly System.Collections.Concurrent.ConcurrentDictionary<string, string> _refused = new();
    private (double At, DateTimeOffset? Assessed) _status;

    /// <summary>Something that the broker refused before publishing began.</summary>
    public string? Refusal { get; set; }

    /// <summary>Announces the agent, and returns loops that end only by failing or being cancelled.</summary>
    public async Task<IEnumerable<Task>> StartAsync(CancellationToken cancellation)
    {
        // "up" comes second, so that nobody trusts the decision that an earlier run left behind.
        await DecisionAsync(cancellation);
        await PublishAsync("health", new Health("up"), PublishedJson.Default.Health, cancellation);
        return [KeepDecidingAsync(cancellation), KeepReportingAsync(cancellation), KeepDeliveringAsync(cancellation)];
    }

    public async Task SayFarewellAsync(CancellationToken cancellation)
    {
        await PublishAsync("health", new Health("down"), PublishedJson.Default.Health, cancellation);
        await StateAsync(cancellation);
        await DeliverAsync(cancellation);
    }

    private async Task KeepDecidingAsync(CancellationToken cancellation)
    {
        var changed = new Wakeup();
        core.Pipeline.DecisionChanged += changed.Signal;
        try
        {
            while (true)
            {
                await DecisionAsync(cancellation);
                await changed.WaitAsync(DecisionSeconds, cancellation);
            }
        }
        finally
        {
            core.Pipeline.DecisionChanged -= changed.Signal;
        }
    }

    private async Task KeepReportingAsync(CancellationToken cancellation)
    {
        var changed = new Wakeup();
        core.Pipeline.DecisionChanged += changed.Signal;
        core.Pipeline.AlarmsChanged += changed.Signal;
        try
        {
            while (true)
            {
                await StateAsync(cancellation);
                await Task.Delay(TimeSpan.FromSeconds(ShortestStatusSeconds), cancellation);
                while (!await changed.WaitAsync(StatusSeconds, cancellation) && !StatusIsStale())
                {
                }
            }
        }
        finally
        {
            core.Pipeline.DecisionChanged -= changed.Signal;
            core.Pipeline.AlarmsChanged -= changed.Signal;
        }
    }

    private async Task KeepDeliveringAsync(CancellationToken cancellation)
    {
        var released = new Wakeup();
        core.Outbox.Released += released.Signal;
        try
        {
            while (true)
            {
                await DeliverAsync(cancellation);
                await released.WaitAsync(RetrySeconds, cancellation);
            }
        }
        finally
        {
            core.Outbox.Released -= released.Signal;
        }
    }

    private bool StatusIsStale()
    {
        var age = core.Pipeline.Clock.SteadySeconds - _status.At;
        return core.Pipeline.SecondsSinceSamples <= age || age >= IdleStatusSeconds || core.Pipeline.Use((monitor, _) => monitor.AssessedAt) != _status.Assessed;
    }

    private Task<bool> DecisionAsync(CancellationToken cancellation) =>
        PublishAsync("decision", core.Pipeline.Use((monitor, now) => monitor.Decide(now)), PublishedJson.Default.Decision, cancellation);

    private async Task StateAsync(CancellationToken cancellation)
    {
        foreach (var alarm in core.Pipeline.Use((monitor, _) => monitor.Alarms.Alarms.ToList()))
        {
            var isNews = _alarms.GetValueOrDefault(alarm.Name) is not { } sent || (sent.State, sent.Active, sent.ChangedAt) != (alarm.State, alarm.Active, alarm.ChangedAt);
            if (isNews && await PublishAsync(Topics.Alarm(alarm.Name), alarm, PublishedJson.Default.Alarm, cancellation))
            {
                _alarms[alarm.Name] = alarm;
            }
        }

        var (at, status) = (core.Pipeline.Clock.SteadySeconds, core.Status());
        _status = (at, status.Risk?.AssessedAt);
        await PublishAsync("status", status, PublishedJson.Default.TurbineStatus, cancellation);
    }

    private async Task DeliverAsync(CancellationToken cancellation)
    {
        while (core.Outbox.Next(Outbox.MqttChannel) is { } message && await SendAsync(message.Topic, message.Payload, retain: false, cancellation))
        {
            core.Outbox.Delivered(message);
        }
    }

    private Task<bool> PublishAsync<T>(string below, T value, JsonTypeInfo<T> type, CancellationToken cancellation) =>
        SendAsync(below, JsonSerializer.SerializeToUtf8Bytes(value, type), retain: true, cancellation);

    private async Task<bool> SendAsync(string below, byte[] payload, bool retain, CancellationToken cancellation)
    {
        var message = new MqttApplicationMessage
        {
            Topic = Topics.Of(core.Settings.Monitor.Turbine, below),
            PayloadSegment = payload,
            QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce,
            Retain = retain,

            // The broker must not hand a stale decision to a subscriber that was away, either.
            MessageExpiryInterval = below == "decision" && settings.IsVersion5 ? Decision.ValidSeconds : 0u,
        };
        var result = await BrokerClient.Answered(limit => client.PublishAsync(message, limit), cancellation);
        _ = result.IsSuccess ? _refused.TryRemove(below, out _) : _refused.TryAdd(below, $"a message on {message.Topic} ({result.ReasonCode})");
        var refused = Refusal ?? (_refused.IsEmpty ? null : _refused.Values.Min());
        core.Links.ReportBroker(refused is null ? null : $"The broker at {settings.Address} refused {refused}. Check its access list.");
        return result.IsSuccess;
    }
}
