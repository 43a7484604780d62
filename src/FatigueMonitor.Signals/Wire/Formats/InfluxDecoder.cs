using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>Influx line protocol. A point of the chosen measurement and tags is one row, and a field that it lacks is a missing sample.</summary>
internal sealed partial class InfluxDecoder(PointFilter filter, double? rateHz) : LineDecoder
{
    public static WireKind Kind { get; } = new("influx", Read, Suggest);

    protected override void DecodeLine(ReadOnlySpan<byte> line, IWireSink sink)
    {
        if (WireText.Trim(line) is [(byte)'#', ..])
        {
            return;
        }

        if (Point.Parse(Encoding.UTF8.GetString(line)) is not { } point)
        {
            sink.Reject("a line is not in the Influx line protocol");
        }
        else if (point.Measurement == filter.Measurement && filter.Tags.All(tag => point.Tags.GetValueOrDefault(tag.Key) == tag.Value))
        {
            Take(point, sink);
        }
    }

    private static WireFormat Read(Section source)
    {
        var (filter, rateHz) = (PointFilter.Read(source), WireSettings.Rate(source));
        return new(() => new InfluxDecoder(filter, rateHz)) { RateHz = rateHz, Channels = [.. filter.Fields.Select(entry => entry.Channel)] };
    }

    private static JsonObject? Suggest(WireCapture capture)
    {
        // "HX711 reading=5" is a valid point too, but without a tag or a time a port's line is more likely a sketch's.
        var points = capture.Lines.Select(Point.Parse).OfType<Point>().Where(point => capture.Messages.Count > 0 || point.Tags.Count > 0 || point.Time is not null);
        return PointFilter.Suggest(points.Select(point =>
            (point.Measurement, point.Tags, point.Fields.Where(entry => ValueOf(entry.Value) is not null).Select(entry => entry.Key))));
    }

    private static double? ValueOf(string text) => text switch
    {
        "t" or "T" or "true" or "True" or "TRUE" => 1,
        "f" or "F" or "false" or "False" or "FALSE" => 0,
        [.., >= '0' and <= '9', 'i' or 'u'] => WireText.TryReadSample(text[..^1], out var whole) ? whole : null,
        _ => WireText.TryReadSample(text, out var value) ? value : null,
    };

    private void Take(Point point, IWireSink sink)
    {
        var values = Array.ConvertAll(filter.Fields, entry => point.Fields.TryGetValue(entry.Place, out var text) ? ValueOf(text) : double.NaN);
        if (values.Contains(null))
        {
            sink.Reject("a configured field is not a number");
        }
        else
        {
            sink.Accept(new([.. filter.Fields.Zip(values, (entry, value) => ChannelSamples.One(entry.Channel, value!.Value))]) { Time = point.Time, RateHz = rateHz });
        }
    }

    private sealed partial record Point(string Measurement, Dictionary<string, string> Tags, Dictionary<string, string> Fields, DateTimeOffset? Time)
    {
        private const string Name = @"(?>(?:\\.|[^\\, =])+)";
        private const string Field = $"""(?<field>{Name})=(?<value>(?>"(?:\\.|[^\\"])*"|[^, "]+))""";

        public static Point? Parse(string line)
        {
            var match = Grammar().Match(line.Trim());
            var stamp = match.Groups["time"];
            long count = 0;
            if (!match.Success || (stamp.Success && !long.TryParse(stamp.ValueSpan, CultureInfo.InvariantCulture, out count)))
            {
                return null;
            }

            return new(Unescaped(match.Groups["name"]), Pairs(match, "tag", "text"), Pairs(match, "field", "value"), count > 0 ? WireText.UnixTimeBySize(count) : null);
        }

        private static Dictionary<string, string> Pairs(Match match, string keys, string values) =>
            match.Groups[keys].Captures.Zip(match.Groups[values].Captures, (key, value) => (Unescaped(key), Unescaped(value))).DistinctBy(pair => pair.Item1).ToDictionary();

        private static string Unescaped(Capture text) => text.ValueSpan.Contains('\\') ? EscapedLetter().Replace(text.Value, "$1") : text.Value;

        [GeneratedRegex($@"^(?<name>(?>(?:\\.|[^\\, ])+))(?>(?:,(?<tag>{Name})=(?<text>{Name}))*) +{Field}(?>(?:,{Field})*)(?: +(?<time>-?[0-9]+))?$")]
        private static partial Regex Grammar();

        [GeneratedRegex(@"\\([, =\\])")]
        private static partial Regex EscapedLetter();
    }
}
