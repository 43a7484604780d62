using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>Gill WindSonic and WindObserver messages, polar or UV: the horizontal wind speed, in m/s.</summary>
internal sealed class GillDecoder(string channel, double? rateHz) : LineDecoder
{
    private const byte StartOfText = 0x02;
    private const byte EndOfText = 0x03;

    /// <summary>What a fixed-width message holds in place of a failed reading.</summary>
    private const double FaultMarker = 999.99;

    public static WireKind Kind { get; } = new("gill", Read, Suggest);

    protected override bool LinesProveThemselves => true;

    protected override void DecodeLine(ReadOnlySpan<byte> line, IWireSink sink)
    {
        var (start, end) = (line.LastIndexOf(StartOfText), line.LastIndexOf(EndOfText));
        if (start < 0 || end < start || !WireText.XorChecksumHolds(line[(start + 1)..end], line[(end + 1)..]))
        {
            sink.Reject("a line is not a Gill message with a good checksum (a banner?)");
        }
        else if (SpeedOf(Encoding.Latin1.GetString(line[(start + 1)..end]).Split(',')) is { } speed)
        {
            sink.Accept(new([ChannelSamples.One(channel, speed, Unit.MetresPerSecond)]) { RateHz = rateHz });
        }
        else
        {
            sink.Reject("a Gill message has a good checksum but is neither polar nor UV");
        }
    }

    private static WireFormat Read(Section source)
    {
        var channel = WireSettings.Channel(source, "The channel that takes the wind speed.", "wind");
        var rateHz = WireSettings.Rate(source);
        return new(() => new GillDecoder(channel, rateHz)) { RateHz = rateHz, Channels = [channel] };
    }

    private static JsonObject? Suggest(WireCapture capture) => capture.Lines.Any(line => line.Contains((char)StartOfText)) ? new() { ["channel"] = "wind" } : null;

    private static double? SpeedOf(string[] fields)
    {
        if (fields is not [_, var first, var second, var unitLetter, .., { Length: 2 } status, ""]
            || UnitOf(unitLetter) is not { } unit
            || !WireText.TryReadSample(first, out var u)
            || !WireText.TryReadSample(second, out var v))
        {
            return null;
        }

        // Components always carry a sign, and a polar speed never does. Status 60 is good, with the heating on.
        var speed = second is ['+' or '-', ..] ? double.Hypot(u, v) : v;
        return status is "00" or "60" && Math.Abs(v) != FaultMarker ? WireText.FiniteOrMissing(speed * unit.ToBase) : double.NaN;
    }

    private static Unit? UnitOf(string letter) => letter switch
    {
        "M" => Unit.MetresPerSecond,
        "N" => Unit.Knots,
        "P" => Unit.MilesPerHour,
        "K" => Unit.KilometresPerHour,
        "F" => Unit.FeetPerMinute,
        _ => null,
    };
}
