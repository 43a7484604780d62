using System.Buffers;
using System.Threading.Channels;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Signals.Wire;
using MQTTnet;
using MQTTnet.Protocol;

namespace FatigueMonitor.Agent.Mqtt;

/// <summary>Takes the messages of one topic that carries no samples. It sees whether the publisher asked to retain them.</summary>
internal interface ITopicHandler
{
    string Topic { get; }

    /// <summary>Runs on the sample path, so it must return at once. It may return messages to publish through <paramref name="publish"/> later.</summary>
    void Handle(MqttApplicationMessage message, Action<string, byte[]> publish);
}

/// <summary>One connection's incoming messages. Each is acknowledged only after the commit that holds its effect.</summary>
internal sealed class MqttInbound
{
    // QoS 1 is held back by the window. Nothing holds QoS 0 back, so a flood of it is refused before it is decoded.
    private const int MostUnacknowledgedPerSecond = 20_000;

    private readonly AgentCore _core;
    private readonly IMqttClient _client;
    private readonly Redeliveries _redeliveries;
    private readonly IReadOnlyList<ITopicHandler> _handlers;
    private readonly (SourceSettings Source, IWireDecoder Decoder)[] _sources;
    private readonly Channel<Func<Task>> _answers = Channel.CreateUnbounded<Func<Task>>(new() { SingleReader = true });
    private readonly Delivery _delivery;
    private (long Second, int Messages) _flood;

    public MqttInbound(AgentCore core, IMqttClient client, Redeliveries redeliveries, IReadOnlyList<ITopicHandler> handlers)
    {
        (_core, _client, _redeliveries, _handlers) = (core, client, redeliveries, handlers);
        _sources = [.. core.Settings.Sources.Where(source => source.Topic is not null).Select(source => (source, source.Format.CreateDecoder()))];
        _delivery = new((topic, bytes) => Publish(topic!, bytes)) { Source = core.Settings.Sources[0] };
        client.ApplicationMessageReceivedAsync += received =>
        {
            Receive(received);
            return Task.CompletedTask;
        };
    }

    /// <summary>Returns what the broker refused, if anything.</summary>
    public async Task<string?> SubscribeAsync(bool isVersion5, CancellationToken cancellation)
    {
        var options = new MqttClientSubscribeOptions();
        foreach (var topic in _sources.Select(source => source.Source.Topic!).Concat(_handlers.Select(handler => handler.Topic)).Distinct())
        {
            var retainAsPublished = isVersion5 && _handlers.Any(handler => handler.Topic == topic);
            options.TopicFilters.Add(new() { Topic = topic, QualityOfServiceLevel = MqttQualityOfServiceLevel.AtLeastOnce, RetainAsPublished = retainAsPublished });
        }

        var granted = options.TopicFilters.Count == 0 ? null : await BrokerClient.Answered(limit => _client.SubscribeAsync(options, limit), cancellation);
        return granted?.Items.FirstOrDefault(item => item.ResultCode > MqttClientSubscribeResultCode.GrantedQoS2) is { } refused
            ? $"the subscription to {refused.TopicFilter.Topic} ({refused.ResultCode})"
            : null;
    }

    /// <summary>Sends acknowledgements and replies in order, until <see cref="Close"/>.</summary>
    public async Task AnswerAsync()
    {
        await foreach (var answer in _answers.Reader.ReadAllAsync())
        {
            await answer();
        }
    }

    /// <summary>Later acknowledgements are dropped, and the broker sends their messages again.</summary>
    public void Close() => _answers.Writer.TryComplete();

    private void Publish(string topic, byte[] payload) => _answers.Writer.TryWrite(() => _client.PublishBinaryAsync(topic, payload));

    private void Receive(MqttApplicationMessageReceivedEventArgs received)
    {
        var message = received.ApplicationMessage;
        if (_handlers.FirstOrDefault(candidate => candidate.Topic == message.Topic) is { } handler)
        {
            handler.Handle(message, Publish);
            return;
        }

        var payload = message.Payload.IsSingleSegment ? message.Payload.FirstSpan : message.Payload.ToArray();
        var isOwed = message.QualityOfServiceLevel != MqttQualityOfServiceLevel.AtMostOnce;
        received.AutoAcknowledge = false;
        if (!(message.Dup && _redeliveries.WasCounted(received.PacketIdentifier, payload)))
        {
            Decode(message, payload, isFlood: !isOwed && CountTowardsFlood());
        }

        if (isOwed && _core.Pipeline.IsOpen && _delivery.Blocks.Exists(entry => entry.Block.Sequence is null))
        {
            _redeliveries.Note(received.PacketIdentifier, payload);
        }

        _core.Links.Deliver(_delivery, isOwed ? new Receipt(payload.Length, () => _answers.Writer.TryWrite(() => received.AcknowledgeAsync(CancellationToken.None))) : null);
    }

    private void Decode(MqttApplicationMessage message, ReadOnlySpan<byte> payload, bool isFlood)
    {
        foreach (var (source, decoder) in _sources)
        {
            if (MqttTopicFilterComparer.Compare(message.Topic, source.Topic) != MqttTopicFilterCompareResult.IsMatch)
            {
                continue;
            }

            _delivery.Source = source;
            if (isFlood)
            {
                _delivery.Reject($"over {MostUnacknowledgedPerSecond} messages a second came at QoS 0");
                continue;
            }

            decoder.Poll(TimeSpan.FromSeconds(_core.Pipeline.Clock.SteadySeconds), _delivery);
            decoder.DecodeMessage(message.Topic, payload, _delivery);
        }

        // A retained message comes again at every connect, and may be of any age.
        if (message.Retain)
        {
            _delivery.Blocks.RemoveAll(entry => entry.Block is not { Sequence: not null, Time: not null });
        }
    }

    private bool CountTowardsFlood()
    {
        var second = (long)_core.Pipeline.Clock.SteadySeconds;
        _flood = (second, second == _flood.Second ? _flood.Messages + 1 : 1);
        return _flood.Messages > MostUnacknowledgedPerSecond;
    }
}
