using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Sparkplug;

/// <summary>
/// Reads samples from one Sparkplug B edge node, or one of its devices. It learns aliases and types from the births,
/// and asks for them again when it joins late or a message is lost.
/// </summary>
internal sealed class SparkplugDecoder(string group, string node, string? device, (string Channel, string Place)[] fields, double? rateHz) : IWireDecoder
{
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromSeconds(5);
    private readonly SparkplugMetric?[] _born = new SparkplugMetric?[fields.Length];
    private readonly ulong[] _latestMs = new ulong[fields.Length];
    private bool _birthSeen;
    private ulong? _session;
    private ulong? _sequence;
    private ulong? _sequenceTimestampMs;
    private TimeSpan _now;
    private TimeSpan? _askedAt;

    public static WireKind Kind { get; } = new("sparkplug", Read, Suggest);

    public void Poll(TimeSpan now, IWireSink sink) => _now = now;

    public void DecodeStream(ReadOnlySpan<byte> bytes, IWireSink sink)
    {
        if (!bytes.IsEmpty)
        {
            sink.Reject("Sparkplug needs MQTT");
        }
    }

    public void DecodeMessage(string topic, ReadOnlySpan<byte> payload, IWireSink sink)
    {
        if (SparkplugTopic.Parse(topic) is not { Verb: not ("NCMD" or "DCMD") } origin || origin.Group != group || origin.Node != node)
        {
            return;
        }

        if (payload.Length > WireLimits.PayloadBytes || SparkplugPayload.Parse(payload) is not { } message)
        {
            sink.Reject($"a payload is not Sparkplug B, or is over {WireLimits.PayloadBytes} bytes or {WireLimits.SparkplugMetrics} metrics");
        }
        else if (origin.Verb == "NDEATH")
        {
            // The will of an earlier connection can arrive after the birth of this one.
            if (_session is null || (SessionOf(message) ?? _session) == _session)
            {
                Die(sink);
            }
        }
        else if (IsNew(origin, message, sink) && origin.Device == device)
        {
            Take(origin.Verb[1..], message, sink);
        }
    }

    private static WireFormat Read(Section source)
    {
        WireSettings.NotOver(source, "serial", "Use \"mqtt\", with the topic spBv1.0/<group>/+/<edge_node>/#.");
        var group = SparkplugTopic.ReadId(source, "group", "The edge node's group.");
        var node = SparkplugTopic.ReadId(source, "edge_node", "The edge node that has the samples.");
        var device = SparkplugTopic.ReadOptionalId(source, "device", "The node's device that has the metrics. Left out, they are the node's own.");
        var fields = WireSettings.Fields(source, "For each channel, its metric's name.");
        var rateHz = WireSettings.Rate(source);
        return new(() => new SparkplugDecoder(group, node, device, fields, rateHz)) { RateHz = rateHz, Channels = [.. fields.Select(entry => entry.Channel)] };
    }

    private static JsonObject? Suggest(WireCapture capture)
    {
        foreach (var (topic, payload) in capture.Messages)
        {
            var names = SparkplugPayload.Parse(payload)?.Metrics.Where(metric => metric.Type.IsNumber() || metric.Type.IsArray()).Select(metric => metric.Name)
                .OfType<string>().Where(name => name != SparkplugPayload.SessionMetric && !name.Contains(" Control/", StringComparison.Ordinal));
            if (SparkplugTopic.Parse(topic) is { } origin && WireSettings.SuggestFields(names ?? []) is { } settings)
            {
                if (origin.Device is not null)
                {
                    settings.Insert(0, "device", origin.Device);
                }

                settings.Insert(0, "edge_node", origin.Node);
                settings.Insert(0, "group", origin.Group);
                return settings;
            }
        }

        return null;
    }

    private static ulong? SessionOf(SparkplugPayload message) => message.Metrics.FirstOrDefault(metric => metric.Name == SparkplugPayload.SessionMetric)?.Value?.Bits;

    /// <summary>Follows the one counter that the node and all its devices share. False for a message that came twice.</summary>
    private bool IsNew(SparkplugTopic origin, SparkplugPayload message, IWireSink sink)
    {
        if (origin.Verb == "NBIRTH")
        {
            Forget();
            (_session, _askedAt) = (SessionOf(message), null);
        }
        else if (_sequence is not null && message.Sequence == _sequence && message.TimestampMs == _sequenceTimestampMs)
        {
            return false;
        }
        else if (message.Sequence is { } sequence && _sequence is { } last && sequence != (last + 1) % 256)
        {
            sink.Reject("a Sparkplug message was lost");
            AskForBirths(message, sink);
        }

        (_sequence, _sequenceTimestampMs) = (message.Sequence, message.TimestampMs);
        return true;
    }

    private void Take(string verb, SparkplugPayload message, IWireSink sink)
    {
        switch (verb)
        {
            case "BIRTH":
                Learn(message, sink);
                break;
            case "DATA" when !_birthSeen:
                sink.Reject($"Sparkplug data came before its birth, which has been asked for. The topic must cover spBv1.0/{group}/+/{node}/#");
                AskForBirths(message, sink);
                break;
            case "DATA":
                Deliver(message.Metrics, message.TimestampMs, sink);
                break;
            case "DEATH":
                Die(sink);
                break;
        }
    }

    private void Learn(SparkplugPayload birth, IWireSink sink)
    {
        _birthSeen = true;
        for (var index = 0; index < fields.Length; index++)
        {
            _born[index] = birth.Metrics.FirstOrDefault(metric => metric.Name == fields[index].Place) is { } found ? found with { Value = null } : null;
        }

        if (_born.Contains(null))
        {
            sink.Reject("a configured metric is not in the Sparkplug birth");
        }

        // A birth repeats the last value. For a single value that changes no cycle, but an array would be counted twice.
        Deliver(birth.Metrics.Where(metric => !metric.Type.IsArray()), birth.TimestampMs, sink);
    }

    /// <summary>Neighbouring metrics of one time and length share a block.</summary>
    private void Deliver(IEnumerable<SparkplugMetric> metrics, ulong? messageMs, IWireSink sink)
    {
        List<ChannelSamples> channels = [];
        ulong? blockMs = null;
        foreach (var metric in metrics)
        {
            var index = Array.FindIndex(_born, born => born is not null && (metric.Name is null ? metric.Alias is not null && metric.Alias == born.Alias : metric.Name == born.Name));
            var timeMs = metric.TimestampMs ?? messageMs;
            if (index < 0 || SamplesOf(metric, index, timeMs, sink) is not { Length: > 0 } samples)
            {
                continue;
            }

            var full = (channels.Count + 1L) * samples.Length > WireLimits.BlockSamples;
            if (full || timeMs != blockMs || channels.Exists(channel => channel.Name == fields[index].Channel || channel.Values.Length != samples.Length))
            {
                Emit(channels, blockMs, sink);
            }

            blockMs = timeMs;
            channels.Add(new(fields[index].Channel, samples));
        }

        Emit(channels, blockMs, sink);
    }

    private double[]? SamplesOf(SparkplugMetric metric, int index, ulong? timeMs, IWireSink sink)
    {
        if (metric.IsHistorical && !(timeMs > _latestMs[index]))
        {
            sink.Reject("a historical Sparkplug value is older than one already counted");
            return null;
        }

        _latestMs[index] = timeMs ?? 0;
        var samples = (metric.Type == SparkplugType.Unknown ? metric with { Type = _born[index]!.Type } : metric).Samples();
        if (samples is null)
        {
            sink.Reject("a Sparkplug metric is not a number or a whole array of numbers");
        }

        return samples;
    }

    private void Emit(List<ChannelSamples> channels, ulong? timeMs, IWireSink sink)
    {
        if (channels.Count > 0)
        {
            sink.Accept(new([.. channels]) { Time = timeMs > 0 ? WireText.UnixTime((long)timeMs, 1_000_000) : null, RateHz = rateHz });
            channels.Clear();
        }
    }

    private void Die(IWireSink sink)
    {
        Forget();
        Emit([.. fields.Select(entry => ChannelSamples.One(entry.Channel, double.NaN))], null, sink);
    }

    private void Forget()
    {
        Array.Clear(_born);
        _birthSeen = false;
    }

    private void AskForBirths(SparkplugPayload cause, IWireSink sink)
    {
        if (!(_now - _askedAt < AskAgainAfter))
        {
            // A decoder has no calendar clock, so the command carries the node's own time.
            _askedAt = _now;
            var command = new SparkplugPayload(cause.TimestampMs ?? 0, null, [SparkplugMetric.Of(SparkplugPayload.RebirthMetric, true)]);
            sink.Reply(new SparkplugTopic(group, "NCMD", node).ToString(), command.Encode());
        }
    }
}
