using System.Text.RegularExpressions;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>Picks the names and the units out of the rows above a table's data.</summary>
internal sealed partial class HeaderRows
{
    public HeaderRows(TextHead head, int? headerLine)
    {
        var rows = head.Above.Select(row => Tidy(row, head)).ToList();
        var toa5 = rows.FindIndex(IsToa5);
        Toa5 = toa5 >= 0;
        rows.RemoveRange(0, toa5 + 1);

        // Only what touches the data can be its header; a wordy title higher up is not.
        var near = Enumerable.Reverse(rows).Where(row => row.Filled > 0).Take(Toa5 ? int.MaxValue : 8).ToList();
        var named = near.FindAll(row => CouldName(row, head) && !IsValues(row, head));
        Names = headerLine is not null ? rows.Find(row => row.Line == headerLine)
            : named.Where(row => !IsUnits(row)).MaxBy(row => Distinct(row, head.Width)) ?? named.LastOrDefault()
            ?? near.Take(1).FirstOrDefault(row => CouldName(row, head));
        Below = rows.FindAll(row => row.Line > Names?.Line);
        Units = Below.Find(row => !IsValues(row, head) && !IsProcessing(row) && (Toa5 || IsUnits(row)));
        Processing = Below.Find(IsProcessing);
    }

    public bool Toa5 { get; }

    public TextRow? Names { get; }

    public TextRow? Units { get; }

    /// <summary>A Campbell table's fourth line, which tells samples from averages.</summary>
    public TextRow? Processing { get; }

    /// <summary>The rows between the names and the data.</summary>
    public List<TextRow> Below { get; }

    public static bool IsToa5(TextRow row) => row.Cells.Contains("TOA5", StringComparer.OrdinalIgnoreCase);

    private static int Distinct(TextRow row, int width) => row.Cells.Take(width).Where(cell => cell.Length > 0).Distinct().Count() - Math.Max(0, row.Filled - width);

    private static bool CouldName(TextRow row, TextHead head) =>
        (head.Separator != RowScanner.Blanks || row.Cells.Length == head.Width)
        && (head.ValueColumns is [0] || row.Filled > 1)
        && 2 * head.ValueColumns.Count(column => row[column].Length > 0) >= head.ValueColumns.Length;

    private static bool IsValues(TextRow row, TextHead head) =>
        2 * head.ValueColumns.Count(column => row.Kind(column) is CellKind.Number or CellKind.Stamp) >= head.ValueColumns.Length;

    private static bool IsUnits(TextRow row)
    {
        var cells = row.Cells.Where(cell => cell.Length > 0).ToList();

        // "strain" and "rpm" are names as often as units, and no row of units says "time".
        var units = cells.Count(cell => UnitLike().IsMatch(cell) || Unit.Find(cell) is { Symbol: not "strain" });
        return IsProcessing(row) || (2 * units >= cells.Count && !cells.Contains("time", StringComparer.OrdinalIgnoreCase));
    }

    private static bool IsProcessing(TextRow row) =>
        row.Cells.Any(cell => cell.ToUpperInvariant() is "SMP" or "AVG") && row.Cells.All(cell => cell.Length <= 3);

    private static TextRow Tidy(TextRow row, TextHead head)
    {
        List<string> cells = [.. row.Cells];
        if (row.IsComment && (cells[0].Length > 1 || head.Separator == RowScanner.Blanks))
        {
            cells[0] = cells[0].TrimStart('#', '%', '/', ' ');
            cells = cells[0].StartsWith("```", StringComparison.Ordinal) ? [""] : cells;
        }

        if (head.Separator == RowScanner.Blanks)
        {
            cells = Realign(cells.FindAll(cell => cell.Length > 0), head);
        }

        return new(row.Line, [.. cells.DefaultIfEmpty("")]);
    }

    // Blanks also split "Time (s)" in the header, and a date from its time in the data.
    private static List<string> Realign(List<string> cells, TextHead head)
    {
        for (var index = cells.Count - 1; index > 0 && cells.Count != head.Width; index--)
        {
            if (cells[index][0] is '(' or '[' && cells[index - 1][0] is not ('(' or '['))
            {
                cells[index - 1] += " " + cells[index];
                cells.RemoveAt(index);
            }
        }

        if (cells.Count == head.Width - 1 && head.Kinds.AsSpan().IndexOf([CellKind.Stamp, CellKind.Stamp]) is >= 0 and var date)
        {
            cells.Insert(date + 1, "");
        }

        return cells;
    }

    [GeneratedRegex(@"^([(\[].*[)\]]|\p{L}{1,4}[/·*^]\S{1,8}|[°º%‰].?|-+|units?|ts|rn|s|secs?|seconds|ms|min|h|hz|m|mm|[mk]?[vaw]|kn|rpm|deg|degc|rad|[hkg]pa|bar|kg|utc|yyyy.*|hh:mm.*)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitLike();
}
