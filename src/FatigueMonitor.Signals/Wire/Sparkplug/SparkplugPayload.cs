using Google.Protobuf;

namespace FatigueMonitor.Signals.Wire.Sparkplug;

/// <summary>A Sparkplug B payload, with the fields that samples and a status need. Others are skipped on reading.</summary>
/// <param name="TimestampMs">Unix time.</param>
/// <param name="Sequence">From 0 to 255; a death and a command have none.</param>
/// <param name="Metrics">In the order sent.</param>
internal sealed record SparkplugPayload(ulong? TimestampMs, ulong? Sequence, IReadOnlyList<SparkplugMetric> Metrics)
{
    public const string Namespace = "spBv1.0";
    public const string RebirthMetric = "Node Control/Rebirth";
    public const string SessionMetric = "bdSeq";

    /// <summary>Null when the bytes are not a payload, or hold more metrics than a message may.</summary>
    public static SparkplugPayload? Parse(ReadOnlySpan<byte> bytes)
    {
        List<SparkplugMetric> metrics = [];
        var payload = new SparkplugPayload(null, null, metrics);
        try
        {
            foreach (var field in ProtobufField.ReadAll(bytes.ToArray()))
            {
                switch (field.Number)
                {
                    case 1:
                        payload = payload with { TimestampMs = field.Bits };
                        break;
                    case 2 when metrics.Count == WireLimits.SparkplugMetrics:
                        return null;
                    case 2:
                        metrics.Add(SparkplugMetric.Parse(field.Bytes));
                        break;
                    case 3:
                        payload = payload with { Sequence = field.Bits };
                        break;
                }
            }

            return payload;
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidDataException)
        {
            return null;
        }
    }

    public byte[] Encode() => ProtobufField.WriteAll(
        [ProtobufField.Varint(1, TimestampMs), .. Metrics.Select(metric => ProtobufField.Delimited(2, metric.Encode())), ProtobufField.Varint(3, Sequence)]);
}
