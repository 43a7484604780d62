using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>
/// Lines as a sketch prints them: <c>HX711 reading: 8412</c>, <c>a=1.5, b=2</c>. Only a number that follows a configured label and a colon
/// or equals sign is a sample. The labels may share a line or not: a row ends when each has come, or when one comes again.
/// </summary>
internal sealed partial class LabelledDecoder((string Channel, string Place)[] labels, double? rateHz) : LineDecoder
{
    private readonly RowBuffer _rows = new([.. labels.Select(label => label.Channel)], rateHz);
    private readonly double?[] _row = new double?[labels.Length];

    public static WireKind Kind { get; } = new("labelled", Read, Suggest);

    protected override void DecodeLine(ReadOnlySpan<byte> line, IWireSink sink)
    {
        var found = false;
        foreach (var (label, value) in ReadingsOf(Encoding.UTF8.GetString(line)))
        {
            var index = Array.FindIndex(labels, known => known.Place.Equals(label, StringComparison.OrdinalIgnoreCase));
            if (index >= 0)
            {
                found = true;
                Put(index, value, sink);
            }
        }

        if (!found)
        {
            sink.Reject("a line has no configured label with a number after it (a banner?)");
        }
    }

    protected override void Flush(IWireSink sink) => _rows.Flush(sink);

    private static WireFormat Read(Section source)
    {
        var labels = WireSettings.Fields(source, "For each channel, the whole label before its number, such as \"HX711 reading\".")
            .Select(label => label with { Place = label.Place.Trim().TrimEnd(':', '=', ' ') }).ToArray();
        if (labels.DistinctBy(label => label.Place, StringComparer.OrdinalIgnoreCase).Count() < labels.Length)
        {
            throw source.Error("fields", "two channels have the same label. Keep one.");
        }

        var rateHz = WireSettings.Rate(source);
        return new(() => new LabelledDecoder(labels, rateHz)) { RateHz = rateHz, Channels = [.. labels.Select(label => label.Channel)] };
    }

    // A label in a banner comes once, and a sample's comes again and again.
    private static JsonObject? Suggest(WireCapture capture) => WireSettings.SuggestFields(
        capture.Lines.SelectMany(ReadingsOf).CountBy(reading => reading.Label)
            .Where(label => label.Value * 20 >= capture.Lines.Count && label.Value >= Math.Min(2, capture.Lines.Count) && label.Key.Any(char.IsLetter))
            .Select(label => label.Key));

    private static IEnumerable<(string Label, double Value)> ReadingsOf(string line)
    {
        var (labelStart, afterValue) = (0, false);
        foreach (Match match in Reading().Matches(line))
        {
            var before = line[labelStart..match.Index].TrimEnd();
            var label = before[(before.LastIndexOfAny([',', ';', '|', '\t']) + 1)..].Trim();
            if (afterValue && label.Length == before.Trim().Length && label.Split(' ', 2) is [var unit, var rest] && IsUnit(unit))
            {
                label = rest.Trim();
            }

            (labelStart, afterValue) = (match.Index + match.Length, true);
            if (WireText.TryReadSample(match.Groups["value"].Value, out var value))
            {
                yield return (label, value);
            }
        }
    }

    private static bool IsUnit(string word) => word is "g" or "kg" or "lb" or "lbs" or "N" or "kN" or "V" or "mV" or "C" or "°C" or "%" or "rpm" || Unit.Find(word) is not null;

    // The number must end cleanly, perhaps in a unit: 0x1F, 1.2.3, 12,5 and 10:30 would each start with a wrong one.
    [GeneratedRegex(@"[:=][ \t]*(?<value>(?>[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?)|[-+]?(?:nan|inf|ovf))(?>[\p{L}°%/]*)(?=$|[\s;|]|,(?!\d))", RegexOptions.IgnoreCase)]
    private static partial Regex Reading();

    private void Put(int index, double value, IWireSink sink)
    {
        if (_row[index] is not null)
        {
            EndRow(sink);
        }

        _row[index] = value;
        if (!_row.Contains(null))
        {
            EndRow(sink);
        }
    }

    private void EndRow(IWireSink sink)
    {
        _rows.Add([.. _row.Select(value => value ?? double.NaN)], sink);
        Array.Clear(_row);
    }
}
