using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Signals.Wire;

/// <summary>What the JSON formats share: one document a message or a line, the limits, and how samples and times are spelt.</summary>
internal abstract partial class JsonDecoder() : LineDecoder(WireLimits.PayloadBytes)
{
    protected override bool LinesProveThemselves => true;

    public override void DecodeMessage(string topic, ReadOnlySpan<byte> payload, IWireSink sink)
    {
        if (payload.Length > WireLimits.PayloadBytes)
        {
            sink.Reject($"a payload is over {WireLimits.PayloadBytes} bytes");
            return;
        }

        DecodeLine(payload.StartsWith("\uFEFF"u8) ? payload[3..] : payload, sink);
    }

    protected override void DecodeLine(ReadOnlySpan<byte> line, IWireSink sink)
    {
        var blocks = TryParse(line, out var problem);
        if (blocks is null && (line.IndexOf("NaN"u8) >= 0 || line.IndexOf("nan"u8) >= 0 || line.IndexOf("Inf"u8) >= 0 || line.IndexOf("inf"u8) >= 0))
        {
            // Python and printf write these words though JSON has none. Refusing the block would lose the peaks beside them.
            var mended = NonFiniteWord().Replace(Encoding.Latin1.GetString(line), word => word.ValueSpan[0] == '"' ? word.Value : "null");
            blocks = TryParse(Encoding.Latin1.GetBytes(mended), out problem);
        }

        if (blocks is null)
        {
            sink.Reject(problem);
            return;
        }

        foreach (var block in blocks)
        {
            sink.Accept(block);
        }
    }

    /// <summary>Reads the document whose first token the reader is on. Throws <see cref="InvalidDataException"/> with the reason to refuse it.</summary>
    /// <param name="reader">Left on the document's last token.</param>
    /// <param name="json">The bytes that the reader was made on.</param>
    protected abstract IReadOnlyList<SampleBlock> Parse(ref Utf8JsonReader reader, ReadOnlySpan<byte> json);

    /// <summary>A number, a number in quotes, true or false as 1 or 0, or null as a missing sample.</summary>
    protected static double ReadSample(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.Number or JsonTokenType.String when WireText.TryReadSample(reader.ValueSpan, out var value) => value,
        JsonTokenType.Null => double.NaN,
        JsonTokenType.True => 1,
        JsonTokenType.False => 0,
        _ => throw new InvalidDataException("a sample is not a number or null"),
    };

    /// <summary>Reads one sample or an array of them, using <paramref name="scratch"/> to gather them.</summary>
    protected static double[] ReadSamples(ref Utf8JsonReader reader, List<double> scratch)
    {
        if (reader.TokenType != JsonTokenType.StartArray)
        {
            return [ReadSample(ref reader)];
        }

        scratch.Clear();
        while (reader.Read() && reader.TokenType != JsonTokenType.EndArray)
        {
            scratch.Add(scratch.Count < WireLimits.BlockSamples ? ReadSample(ref reader) : throw TooManySamples());
        }

        return [.. scratch];
    }

    /// <summary>An RFC 3339 text, taken as UTC without a zone, or a Unix time whose unit shows in its size.</summary>
    protected static DateTimeOffset? ReadTime(ref Utf8JsonReader reader) => reader.TokenType switch
    {
        JsonTokenType.Null => null,
        JsonTokenType.String when reader.TryGetDateTime(out var plain) && plain.Kind == DateTimeKind.Unspecified => new DateTimeOffset(plain, TimeSpan.Zero),
        JsonTokenType.String when reader.TryGetDateTimeOffset(out var zoned) => zoned.ToUniversalTime(),
        JsonTokenType.Number when reader.TryGetDecimal(out var count) && count is >= 0 and <= long.MaxValue => WireText.UnixTimeBySize(count),
        _ => throw new InvalidDataException("a time is neither RFC 3339 (2026-01-31T12:00:00Z) nor a Unix time"),
    };

    /// <summary>Makes a block. Channels start together, and a shorter one ends in missing samples.</summary>
    protected static SampleBlock? Padded(List<ChannelSamples> channels)
    {
        var length = channels.Count == 0 ? 0 : channels.Max(channel => channel.Values.Length);
        if ((long)length * channels.Count > WireLimits.BlockSamples)
        {
            throw TooManySamples();
        }

        foreach (ref var channel in CollectionsMarshal.AsSpan(channels))
        {
            channel = channel.PaddedTo(length);
        }

        return length == 0 ? null : new(channels);
    }

    protected static InvalidDataException TooManySamples() => new($"a block has over {WireLimits.BlockSamples} samples");

    [GeneratedRegex("""(?>"(?>[^"\\]+|\\.?)*"?)|[-+]?\b(?:NaN|nan|Infinity|Inf|inf)\b""")]
    private static partial Regex NonFiniteWord();

    private IReadOnlyList<SampleBlock>? TryParse(ReadOnlySpan<byte> json, out string problem)
    {
        problem = "";
        try
        {
            var reader = new Utf8JsonReader(json, new JsonReaderOptions { MaxDepth = WireLimits.Nesting, AllowTrailingCommas = true });
            reader.Read();
            var blocks = Parse(ref reader, json);
            reader.Read();
            return blocks;
        }
        catch (InvalidDataException error)
        {
            problem = error.Message;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            problem = $"the text is not valid JSON, or is nested over {WireLimits.Nesting} deep";
        }

        return null;
    }
}
