using System.Text;

namespace FatigueMonitor.Signals.Wire;

/// <summary>What was heard on a port or a topic, for recognising its format.</summary>
internal sealed class WireCapture
{
    private const int MaxLines = 5000;

    private WireCapture(ReadOnlyMemory<byte> stream, IReadOnlyList<(string Topic, byte[] Payload)> messages)
    {
        (Stream, Messages) = (stream, messages);
        var streamLines = Split(stream.Span);
        IEnumerable<string> lines = messages.Count > 0 ? messages.SelectMany(message => Split(message.Payload)) : streamLines.SkipLast(1);
        Lines = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(MaxLines)];
    }

    /// <summary>The bytes from a port; empty for MQTT.</summary>
    public ReadOnlyMemory<byte> Stream { get; }

    /// <summary>The messages from MQTT; empty for a port.</summary>
    public IReadOnlyList<(string Topic, byte[] Payload)> Messages { get; }

    /// <summary>The first finished lines that are not blank. On a port the first of them may be cut.</summary>
    public IReadOnlyList<string> Lines { get; }

    /// <summary>Whole messages as text, or a port's lines.</summary>
    public IEnumerable<string> Documents => Messages.Count > 0 ? Messages.Select(message => Encoding.UTF8.GetString(message.Payload)) : Lines;

    public static WireCapture OfStream(ReadOnlyMemory<byte> bytes) => new(bytes, []);

    public static WireCapture OfMessages(IReadOnlyList<(string Topic, byte[] Payload)> messages) => new(default, messages);

    public void Play(IWireDecoder decoder, IWireSink sink)
    {
        decoder.DecodeStream(Stream.Span, sink);
        foreach (var (topic, payload) in Messages)
        {
            decoder.DecodeMessage(topic, payload, sink);
        }

        decoder.Finish(sink);
    }

    private static string[] Split(ReadOnlySpan<byte> bytes) => Encoding.UTF8.GetString(bytes).Split('\r', '\n');
}
