using System.Buffers;
using System.Globalization;

namespace FatigueMonitor.Reports;

/// <summary>RFC 4180 rows. Numbers keep every digit, an unknown one is an empty field, and text never becomes a spreadsheet formula.</summary>
internal sealed class CsvWriter(TextWriter writer)
{
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\"\t\r\n");

    public void WriteHeader(params IEnumerable<string> names) => WriteRow(names.Select(name => (Cell)name));

    public void WriteRow(params IEnumerable<Cell> cells)
    {
        writer.Write(string.Join(',', cells.Select(Field)));
        writer.Write('\n');
    }

    private static string Field(Cell cell)
    {
        if (cell.IsNumber)
        {
            return cell.Value is { } value && double.IsFinite(value) ? value.ToString("R", CultureInfo.InvariantCulture) : "";
        }

        // A spreadsheet runs a field that opens with one of these, quoted or not; the apostrophe marks it as text.
        var text = cell.Text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{cell.Text}" : cell.Text;
        return text.AsSpan().ContainsAny(NeedQuotes) ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }
}
