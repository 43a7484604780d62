using System.Text;
using System.Text.RegularExpressions;
using FatigueMonitor.Signals.Tests.Wire;
using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Formats;
using FatigueMonitor.Signals.Wire.Framed;
using FatigueMonitor.Signals.Wire.Sparkplug;

namespace FatigueMonitor.Fuzz;

/// <summary>One target for each wire format, one for recognising a format, and one for what a Sparkplug host sends.</summary>
internal static partial class WireTargets
{
    private const string BetweenMessages = "\n--\n";

    public static IEnumerable<FuzzTarget> All() => WireExample.All.Select(Decoding)
        .Append(new("probe", [.. WireExample.All.Select(example => Seed(example.Capture))], Probe))
        .Append(new("sparkplug-commands", [Seed(Commands)], Command));

    private static WireCapture Commands => WireCapture.OfMessages(
    [
        ("spBv1.0/STATE/h", """{"online":true,"timestamp":1700000000000}"""u8.ToArray()),
        ("spBv1.0/g/NCMD/n", new SparkplugPayload(1, null, [SparkplugMetric.Of(SparkplugPayload.RebirthMetric, true)]).Encode()),
    ]);

    private static FuzzTarget Decoding(WireExample example)
    {
        var format = WireExample.Format(example.Name, example.Keys);
        return new(example.Name, [Seed(example.Capture)], input =>
        {
            WireContract.Decode(format, Messages(input));
            WireContract.DecodeWholeAndCut(format, WireCapture.OfStream(input), 1 + (input.Length % 13));
            if (WithGoodChecksums(example.Name, input) is { } mended)
            {
                WireContract.Decode(format, WireCapture.OfStream(mended));
            }
        });
    }

    private static void Probe(byte[] input)
    {
        WireProbe.Recognise(WireCapture.OfStream(input))?.Decoded.Blocks.ForEach(WireContract.Check);
        WireProbe.Recognise(Messages(input))?.Decoded.Blocks.ForEach(WireContract.Check);
    }

    private static void Command(byte[] input)
    {
        var node = new SparkplugEdgeNode("g", "n", "h");
        node.BeginSession();
        foreach (var (topic, payload) in Messages(input).Messages)
        {
            node.Receive(topic, payload);
            node.Report([], DateTimeOffset.UnixEpoch);
        }
    }

    private static byte[] Seed(WireCapture capture) => capture.Messages.Count == 0
        ? capture.Stream.ToArray()
        : Encoding.Latin1.GetBytes(string.Join(BetweenMessages, capture.Messages.Select(message => $"{message.Topic}>{Encoding.Latin1.GetString(message.Payload)}")));

    private static WireCapture Messages(byte[] input) => WireCapture.OfMessages(
    [
        .. Encoding.Latin1.GetString(input).Split(BetweenMessages).Select(text => text.Split('>', 2))
            .Select(parts => (parts.Length == 2 ? parts[0] : "sensors/a", Encoding.Latin1.GetBytes(parts[^1]))),
    ]);

    /// <summary>A mutation almost never leaves a checksum right, and the parser behind it would go untested.</summary>
    private static byte[]? WithGoodChecksums(string format, byte[] input) => format switch
    {
        "nmea" or "nortek" or "gill" => Encoding.Latin1.GetBytes(
            XorChecked().Replace(Encoding.Latin1.GetString(input), match => match.Value[..^2] + WireExample.Xor(match.Groups[1].Value))),
        "modbus" when input.Length > 2 => [.. input[..^2], .. BitConverter.GetBytes(ModbusDecoder.Crc(input.AsSpan(..^2)))],
        "framed" => [.. Encoding.Latin1.GetString(input).Split('~').Select(Unescaped).Where(frame => frame.Length > 4).SelectMany(frame => FrameEncoder.Encode(frame.AsSpan(..^4)))],
        _ => null,
    };

    private static byte[] Unescaped(string frame) => Encoding.Latin1.GetBytes(frame.Replace("}^", "~", StringComparison.Ordinal).Replace("}]", "}", StringComparison.Ordinal));

    [GeneratedRegex(@"[$\x02]([^$\x02*\x03\r\n]*)[*\x03]..")]
    private static partial Regex XorChecked();
}
