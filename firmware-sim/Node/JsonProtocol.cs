using System.Buffers;
using System.Text.Json;
using FatigueMonitor.Signals;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>The JSON block, ended by a line feed. A missing sample is <c>null</c>, and a silent channel is left out.</summary>
internal sealed class JsonProtocol(uint boot) : INodeProtocol
{
    private readonly Queue<byte[]> _messages = [];

    public void Add(SampleBlock block, IReadOnlyCollection<string> silent)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer))
        {
            json.WriteStartObject();
            json.WriteString("boot", $"{boot:x8}");
            json.WriteNumber("seq", block.Sequence!.Value);
            json.WriteString("time", block.Time!.Value.UtcDateTime);
            json.WriteNumber("rate_hz", block.RateHz!.Value);
            json.WriteStartObject("channels");
            foreach (var channel in block.Channels.Where(channel => !silent.Contains(channel.Name)))
            {
                Write(json, channel);
            }

            json.WriteEndObject();
            json.WriteEndObject();
        }

        _messages.Enqueue([.. buffer.WrittenSpan, (byte)'\n']);
    }

    public byte[]? NextMessage() => _messages.TryDequeue(out var message) ? message : null;

    private static void Write(Utf8JsonWriter json, ChannelSamples channel)
    {
        json.WriteStartArray(channel.Name);
        foreach (var value in channel.Values.Span)
        {
            if (double.IsNaN(value))
            {
                json.WriteNullValue();
            }
            else
            {
                json.WriteNumberValue(value);
            }
        }

        json.WriteEndArray();
    }
}
