using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>Lines of numbers, one sample of each channel a line, parted by semicolons, commas, tabs or spaces.</summary>
internal sealed class CsvDecoder(string[] columns, double? rateHz) : LineDecoder
{
    private const string Skipped = "-";
    private readonly RowBuffer _rows = new(ChannelsOf(columns), rateHz);
    private readonly double[] _row = new double[ChannelsOf(columns).Length];
    private readonly string _wrongCount = $"a line does not have the {columns.Length} configured columns";

    public static WireKind Kind { get; } = new("csv", Read, Suggest);

    protected override void DecodeLine(ReadOnlySpan<byte> line, IWireSink sink)
    {
        var separator = SeparatorOf(line);
        var (column, channel, readable) = (0, 0, true);
        foreach (var range in line.Split(separator))
        {
            var field = WireText.Trim(line[range]);
            if (field.IsEmpty && (separator == ' ' || column == columns.Length))
            {
                continue;
            }

            if (column < columns.Length && columns[column] != Skipped)
            {
                readable &= TryRead(field, separator, out _row[channel++]);
            }

            column++;
        }

        if (readable && column == columns.Length)
        {
            _rows.Add(_row, sink);
        }
        else
        {
            sink.Reject(readable ? _wrongCount : "a line holds text where a number belongs (a banner?)");
        }
    }

    protected override void Flush(IWireSink sink) => _rows.Flush(sink);

    private static WireFormat Read(Section source)
    {
        const string About = $"The channel of each column, in order. \"{Skipped}\" skips a column.";
        var columns = source.Texts("columns", About);
        var rateHz = WireSettings.Rate(source);
        WireSettings.CheckNames(source, "columns", source.Has("columns") ? ChannelsOf(columns) : throw source.Missing("columns", About));
        return new(() => new CsvDecoder(columns, rateHz)) { RateHz = rateHz, Channels = ChannelsOf(columns) };
    }

    private static string[] ChannelsOf(string[] columns) => [.. columns.Where(column => column != Skipped)];

    private static byte SeparatorOf(ReadOnlySpan<byte> line) =>
        (byte)(line.Contains((byte)';') ? ';' : line.Contains((byte)',') ? ',' : line.Contains((byte)'\t') ? '\t' : ' ');

    private static bool TryRead(ReadOnlySpan<byte> field, byte separator, out double value)
    {
        field = field is [(byte)'"', .. var quoted, (byte)'"'] ? quoted : field;
        if (separator != ';' || field.Length > 64)
        {
            return WireText.TryReadSample(field, out value);
        }

        Span<byte> pointed = stackalloc byte[field.Length];
        field.Replace(pointed, (byte)',', (byte)'.');
        return WireText.TryReadSample(pointed, out value);
    }

    private static JsonObject? Suggest(WireCapture capture)
    {
        var rows = capture.Lines.Select(FieldsOf).ToList();
        var usual = rows.Where(row => row.Any(IsNumber)).GroupBy(row => row.Length).MaxBy(same => same.Count())?.ToList();
        if (usual is null || usual.Count * 3 < rows.Count)
        {
            return null;
        }

        var width = usual[0].Length;
        var header = rows.Find(row => row.Length == width && width > 1 && row.Distinct().Count() == width && row.All(IsName));
        var names = Enumerable.Range(0, width).Select(column =>
            usual.Count(row => IsNumber(row[column])) * 2 > usual.Count ? header?[column] ?? $"channel{column + 1}" : Skipped);
        return new() { ["columns"] = new JsonArray([.. names.Select(name => JsonValue.Create(name))]) };
    }

    private static string[] FieldsOf(string line)
    {
        var separator = (char)SeparatorOf(Encoding.UTF8.GetBytes(line));
        var options = StringSplitOptions.TrimEntries | (separator == ' ' ? StringSplitOptions.RemoveEmptyEntries : StringSplitOptions.None);
        var fields = line.Split(separator, options);
        return fields is [.. var filled, ""] ? filled : fields;
    }

    private static bool IsNumber(string field) => field.Length > 0 && TryRead(Encoding.UTF8.GetBytes(field), (byte)';', out _);

    private static bool IsName(string field) => field.Length > 0 && char.IsLetter(field[0]) && !IsNumber(field);
}
