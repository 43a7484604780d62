using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>NMEA 0183 wind speed, water speed, current and transducer readings, from any talker. Speeds come out in m/s.</summary>
internal sealed class NmeaDecoder((string Channel, string Place)[] wanted) : SentenceDecoder
{
    private const string Transducer = "XDR/";
    private const string About = "For each channel, its sentence: MWV/R (relative wind), MWV/T (true wind), VHW, VDR or XDR/<transducer name>.";
    private static readonly Dictionary<string, string> UsualChannels = new() { ["MWV/R"] = "wind", ["MWV/T"] = "true_wind", ["VHW"] = "water", ["VDR"] = "current" };

    public static WireKind Kind { get; } = new("nmea", Read, Suggest);

    protected override IReadOnlyList<ChannelSamples> DecodeSentence(string[] fields)
    {
        var readings = ReadingsOf(fields, place => wanted.Any(entry => entry.Place == place));
        return [.. wanted.SelectMany(entry => readings.Where(reading => reading.Name == entry.Place).Take(1).Select(reading => reading with { Name = entry.Channel }))];
    }

    private static WireFormat Read(Section source)
    {
        var wanted = WireSettings.Fields(source, About, ReadPlace);
        return new(() => new NmeaDecoder(wanted)) { Channels = [.. wanted.Select(entry => entry.Channel)] };
    }

    private static string ReadPlace(Section fields, string channel) => fields.Text(channel, About).Trim() switch
    {
        var text when UsualChannels.ContainsKey(text.ToUpperInvariant()) => text.ToUpperInvariant(),
        var text when text.Length > Transducer.Length && text.StartsWith(Transducer, StringComparison.OrdinalIgnoreCase) => Transducer + text[Transducer.Length..],
        var text when text.Equals("MWV", StringComparison.OrdinalIgnoreCase) =>
            throw fields.Error(channel, "one talker may send relative and true wind in turn. Choose one: write \"MWV/R\" or \"MWV/T\"."),
        var text => throw fields.Error(channel, $"\"{text}\" is not known. {About}"),
    };

    private static JsonObject? Suggest(WireCapture capture)
    {
        List<string> places = [];
        foreach (var sentence in SentencesOf(capture))
        {
            try
            {
                places.AddRange(ReadingsOf(sentence, _ => true).Where(reading => !double.IsNaN(reading.Values.Span[0])).Select(reading => reading.Name));
            }
            catch (InvalidDataException)
            {
                // The trial decoding that follows counts it.
            }
        }

        return WireSettings.SuggestFields(places, place => UsualChannels.GetValueOrDefault(place) ?? place[Transducer.Length..]);
    }

    /// <summary>The wanted readings of a sentence, each named for its place.</summary>
    private static ChannelSamples[] ReadingsOf(string[] fields, Func<string, bool> isWanted) => (fields[0] is [not 'P', _, _, _, _] ? fields[0][2..] : "") switch
    {
        "MWV" when $"MWV/{Field(fields, 2)}" is var place and ("MWV/R" or "MWV/T") && isWanted(place) =>
            [Speed(place, Field(fields, 5) == "A" ? Number(fields, 3) : double.NaN, Field(fields, 4))],
        "VHW" when isWanted("VHW") => [Field(fields, 5).Length > 0 ? Speed("VHW", Number(fields, 5), "N") : Speed("VHW", Number(fields, 7), "K")],
        "VDR" when isWanted("VDR") => [Speed("VDR", Number(fields, 5), "N")],
        "XDR" => [.. fields.Skip(1).Chunk(4)
            .Where(group => group is [{ Length: 1 }, _, _, { Length: > 0 } name] && isWanted(Transducer + name))
            .Select(group => ChannelSamples.One(Transducer + group[3], Number(group, 1)))],
        _ => [],
    };

    private static ChannelSamples Speed(string place, double value, string unitLetter)
    {
        var unit = unitLetter switch
        {
            "N" => Unit.Knots,
            "K" => Unit.KilometresPerHour,
            "S" => Unit.MilesPerHour,
            _ when unitLetter == "M" || double.IsNaN(value) => Unit.MetresPerSecond,
            _ => throw new InvalidDataException("a wind speed has an unknown unit"),
        };
        return ChannelSamples.One(place, Math.Abs(value) * unit.ToBase, Unit.MetresPerSecond);
    }
}
