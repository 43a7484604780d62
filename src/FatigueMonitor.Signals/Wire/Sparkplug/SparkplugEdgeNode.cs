namespace FatigueMonitor.Signals.Wire.Sparkplug;

internal sealed record SparkplugMessage(string Topic, byte[] Payload);

/// <summary>
/// The messages of a Sparkplug B 3.0 edge node without devices. The caller owns the connection and the clock. Metrics travel
/// with their names and types, not aliases, so that a host that joins late can read them.
/// </summary>
/// <param name="group">The node's group.</param>
/// <param name="node">Its name in the group.</param>
/// <param name="primaryHost">The host that must be online before the node is born, if any.</param>
internal sealed class SparkplugEdgeNode(string group, string node, string? primaryHost = null)
{
    private long _session = -1;
    private ulong _sequence;
    private IReadOnlyList<SparkplugMetric>? _published;
    private HostState? _host;

    /// <summary>To subscribe to at QoS 1 after each connect, before the first <see cref="Report"/>.</summary>
    public IEnumerable<string> Subscriptions => new[] { TopicOf("NCMD"), HostTopic }.OfType<string>();

    /// <summary>The primary host has left: publish the death, disconnect and begin a new session.</summary>
    public bool MustEndSession { get; private set; }

    private SparkplugMetric SessionMetric => SparkplugMetric.Of(SparkplugPayload.SessionMetric, _session);

    private string? HostTopic => primaryHost is null ? null : $"{SparkplugPayload.Namespace}/STATE/{primaryHost}";

    /// <summary>Call before each MQTT connect.</summary>
    /// <returns>The session's NDEATH: the will, at QoS 1 and not retained, and the last message before a deliberate disconnect.</returns>
    public SparkplugMessage BeginSession()
    {
        (_session, _published, _host, MustEndSession) = ((_session + 1) % 256, null, null, false);
        return new(TopicOf("NDEATH"), new SparkplugPayload(null, null, [SessionMetric]).Encode());
    }

    /// <summary>Takes a message from <see cref="Subscriptions"/>. Nothing but a rebirth can be commanded.</summary>
    public void Receive(string topic, ReadOnlySpan<byte> payload)
    {
        if (payload.Length > WireLimits.PayloadBytes)
        {
            return;
        }

        if (topic == TopicOf("NCMD") && SparkplugPayload.Parse(payload)?.Metrics.Any(metric => metric is { Name: SparkplugPayload.RebirthMetric, IsTrue: true }) == true)
        {
            _published = null;
        }
        else if (topic == HostTopic && HostState.Parse(payload) is { } host && !(host.TimestampMs < _host?.TimestampMs))
        {
            // An older stamp is the late will of the host's previous connection.
            MustEndSession |= _host is { Online: true } && !host.Online;
            _host = host;
        }
    }

    /// <summary>What to publish, at QoS 0 and not retained, to bring hosts up to date: a birth, the metrics that changed, or nothing.</summary>
    public SparkplugMessage? Report(IReadOnlyList<SparkplugMetric> metrics, DateTimeOffset now)
    {
        if (MustEndSession || (primaryHost is not null && _host is not { Online: true }))
        {
            return null;
        }

        var before = _published;
        _published = metrics;
        if (before is null || !before.Select(Declaration).SequenceEqual(metrics.Select(Declaration)))
        {
            _sequence = 0;
            return Message("NBIRTH", [SessionMetric, SparkplugMetric.Of(SparkplugPayload.RebirthMetric, false), .. metrics], now);
        }

        SparkplugMetric[] changed = [.. metrics.Where((metric, index) => !metric.Encode().SequenceEqual(before[index].Encode()))];
        return changed.Length == 0 ? null : Message("NDATA", changed, now);
    }

    private static (string?, SparkplugType) Declaration(SparkplugMetric metric) => (metric.Name, metric.Type);

    private SparkplugMessage Message(string verb, SparkplugMetric[] metrics, DateTimeOffset now)
    {
        var timeMs = (ulong)Math.Max(0, now.ToUnixTimeMilliseconds());
        var payload = new SparkplugPayload(timeMs, _sequence++ % 256, [.. metrics.Select(metric => metric with { TimestampMs = timeMs })]);
        return new(TopicOf(verb), payload.Encode());
    }

    private string TopicOf(string verb) => new SparkplugTopic(group, verb, node).ToString();
}
