using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>The agent's own JSON block, down to its simplest forms: only <c>channels</c>, or a bare number.</summary>
internal sealed class JsonBlockDecoder(string? bareChannel, double? configuredRateHz) : JsonDecoder
{
    private readonly List<double> _scratch = [];
    private readonly List<string> _names = [];

    public static WireKind Kind { get; } = new("json", Read, Suggest);

    // The tail of a bare number is a number too.
    protected override bool LinesProveThemselves => bareChannel is null;

    protected override IReadOnlyList<SampleBlock> Parse(ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        var block = reader.TokenType == JsonTokenType.StartObject ? ReadBlock(ref reader, json) : ReadBare(ref reader);
        return block is null ? [] : [block];
    }

    private static WireFormat Read(Section source)
    {
        var channel = source.OptionalText("channel", "The channel of a payload that is a bare number. Blocks name their own.");
        var rateHz = WireSettings.Rate(source);
        if (channel is not null)
        {
            WireSettings.CheckNames(source, "channel", [channel]);
        }

        return new(() => new JsonBlockDecoder(channel, rateHz)) { RateHz = rateHz };
    }

    private static JsonObject? Suggest(WireCapture capture)
    {
        if (capture.Documents.Any(text => text.Contains("\"channels\"", StringComparison.Ordinal)))
        {
            return [];
        }

        var isBare = capture.Messages.Count > 0 && capture.Messages.All(message => WireText.TryReadSample(message.Payload, out _));
        return isBare ? new() { ["channel"] = capture.Messages[0].Topic.Split('/')[^1] is { Length: > 0 } name ? name : "channel1" } : null;
    }

    private SampleBlock? ReadBare(ref Utf8JsonReader reader)
    {
        var name = bareChannel ?? throw new InvalidDataException("a bare value has no channel: add \"channel\" to the source");
        return Padded([new(name, ReadSamples(ref reader, _scratch))]) is { } block ? block with { RateHz = configuredRateHz } : null;
    }

    private SampleBlock? ReadBlock(ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        var head = new SampleBlock([]) { RateHz = configuredRateHz };
        List<ChannelSamples>? channels = null;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var key = reader.GetString();
            reader.Read();
            switch (reader.TokenType == JsonTokenType.Null ? null : key)
            {
                case "channels":
                    channels = channels is null ? ReadChannels(ref reader, json) : throw new InvalidDataException("\"channels\" appears twice");
                    break;
                case "boot":
                    head = head with { Boot = ReadName(ref reader) };
                    break;
                case "seq":
                    head = head with { Sequence = ReadSequence(ref reader) };
                    break;
                case "time":
                    head = head with { Time = ReadTime(ref reader) };
                    break;
                case "rate_hz":
                    head = head with { RateHz = ReadRate(ref reader) };
                    break;
                default:
                    reader.Skip();
                    break;
            }
        }

        var block = Padded(channels ?? throw new InvalidDataException("there is no \"channels\" (other shapes need the format json_fields)"));
        return block is null ? null : head with { Channels = block.Channels };
    }

    private List<ChannelSamples> ReadChannels(ref Utf8JsonReader reader, ReadOnlySpan<byte> json)
    {
        List<ChannelSamples> channels = reader.TokenType == JsonTokenType.StartObject ? new(_names.Count) : throw new InvalidDataException("\"channels\" is not an object");
        var samples = 0;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            var name = ReadChannelName(ref reader, channels.Count);
            reader.Read();
            channels.Add(new(name, FlatJsonList.TryRead(ref reader, ref json) ?? ReadSamples(ref reader, _scratch)));
            samples += channels[^1].Values.Length;
            if (samples > WireLimits.BlockSamples)
            {
                throw TooManySamples();
            }
        }

        return channels;
    }

    // A sensor names the same channels in every block, so a name is made and checked only when it changes.
    private string ReadChannelName(ref Utf8JsonReader reader, int index)
    {
        if (index < _names.Count && reader.ValueTextEquals(_names[index]))
        {
            return _names[index];
        }

        var name = index < WireLimits.Channels ? ReadName(ref reader) : throw new InvalidDataException($"a block has over {WireLimits.Channels} channels");
        _names.RemoveRange(index, _names.Count - index);
        _names.Add(_names.Contains(name) ? throw new InvalidDataException("a channel appears twice in one block") : name);
        return name;
    }

    private static string ReadName(ref Utf8JsonReader reader) => (reader.TokenType, reader.ValueSpan.Length) switch
    {
        (JsonTokenType.String or JsonTokenType.PropertyName, > 0 and <= WireLimits.NameBytes) => reader.GetString()!,
        (JsonTokenType.Number, <= WireLimits.NameBytes) => Encoding.ASCII.GetString(reader.ValueSpan),
        _ => throw new InvalidDataException($"a channel's name or \"boot\" is not a text of 1 to {WireLimits.NameBytes} bytes"),
    };

    private static long ReadSequence(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.Number && reader.TryGetDecimal(out var index) && decimal.IsInteger(index) && index is >= 0 and <= WireLimits.MaxSequence
            ? (long)index
            : throw new InvalidDataException("\"seq\" is not a whole number from 0 to 2^53");

    private static double ReadRate(ref Utf8JsonReader reader) =>
        reader.TokenType == JsonTokenType.Number && reader.TryGetDouble(out var rateHz) && WireLimits.IsRate(rateHz)
            ? rateHz
            : throw new InvalidDataException($"\"rate_hz\" is not a number from {WireLimits.MinRateHz} to {WireLimits.MaxRateHz}");
}
