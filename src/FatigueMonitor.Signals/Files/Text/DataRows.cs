using System.Runtime.CompilerServices;
using System.Text;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>The rows of a table that hold data. It passes over empty rows, comments, repeated headers and totals, and stops at misshapen ones.</summary>
internal sealed class DataRows(ByteSource source, TextLayout layout)
{
    private static readonly string[] Totals = ["total", "totals", "sum", "subtotal", "grand total", "summe", "gesamt", "somme", "totaal"];
    private static readonly string[] Statistics = ["mean", "average", "avg", "median", "min", "max", "minimum", "maximum", "std", "stdev", "count", "mittelwert"];

    private readonly RowScanner _scanner = new(source, layout.Name, layout.Head.Separator);
    private readonly long _firstLine = layout.Head.Data[0].Line;
    private readonly int _width = layout.Head.Width;
    private readonly bool _startsWithText = layout.Kind(0) == CellKind.Text;
    private readonly int[] _textColumns = [.. Enumerable.Range(0, layout.Head.Width).Where(column => layout.Kind(column) is CellKind.Text or CellKind.Missing)];
    private readonly HashSet<string> _headerRows = [.. layout.Head.Above.Select(Gist)];

    public long Line => _scanner.Line;

    public ReadOnlySpan<byte> this[int column] => _scanner[column];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        while (_scanner.Next())
        {
            if (_scanner.Line >= _firstLine && (IsOrdinary() || IsData(TextRow.From(_scanner))))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Throws, unless bad rows are to be skipped.</summary>
    public void Reject(RowProblem problem)
    {
        if (!layout.Options.SkipBadRows || problem.Mend is not null)
        {
            throw layout.Error(Line, problem.Explain(layout.Options));
        }

        layout.Notes.Add("bad", Line, $"{problem.Cause} It was skipped.");
    }

    private static string Gist(TextRow row) => string.Join('\n', row.Cells.Take(row.Filled));

    private static bool IsAmong(string cell, string[] words) => words.Contains(cell.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);

    private static bool MayBeTotal(ReadOnlySpan<byte> cell) =>
        cell.Length is >= 3 and <= 12 && Array.Exists(Totals, Encoding.ASCII.GetString(cell).ToLowerInvariant().StartsWith);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOrdinary()
    {
        if (_scanner.Count != _width || _scanner[0] is not [(>= (byte)'+' and <= (byte)'9') and not (byte)'/', ..] && !StartsAsUsual())
        {
            return false;
        }

        foreach (var column in _textColumns)
        {
            if (_scanner[column] is [var first, ..] cell && (first | 0x20) is 't' or 's' or 'g' && MayBeTotal(cell))
            {
                return false;
            }
        }

        return true;
    }

    // After a label, a number in the first column of values tells a row from a header.
    private bool StartsAsUsual() =>
        _startsWithText && _scanner[0] is [>= (byte)'A', ..] && _scanner[layout.Head.ValueColumns[0]] is [>= (byte)'+' and <= (byte)'9', ..];

    private bool IsData(TextRow row)
    {
        if (row.Filled == 0 || row.IsComment || _headerRows.Contains(Gist(row)) || HeaderRows.IsToa5(row))
        {
            return false;
        }

        if (row.Cells.Any(cell => IsAmong(cell, Totals)) || (!_startsWithText && IsAmong(row[0], Statistics)))
        {
            return Skip("total", "a row of totals was left out.");
        }

        if (_width > 1 && row.Filled == 1 && row.Kind(0) == CellKind.Text && !char.IsAsciiDigit(row[0].TrimStart('"', '-').FirstOrDefault()))
        {
            return Skip("remark", $"the remark {CellText.Quoted(row[0])} was left out.");
        }

        var isShort = row.Cells.Length <= layout.Head.ValueColumns[^1];
        if (isShort && _scanner.IsUnterminated)
        {
            return Skip("cut", "the last row is cut short, and was left out.");
        }

        var onlyTime = row.Filled == 1 && layout.Time?.Column == 0;
        if ((isShort && !onlyTime) || row.Filled > Math.Max(_width, layout.Columns.Count))
        {
            Reject(new($"the row has {row.Cells.Length} {(row.Cells.Length == 1 ? "cell" : "cells")} where the others have {_width}."));
            return false;
        }

        return true;
    }

    private bool Skip(string kind, string note)
    {
        layout.Notes.Add(kind, Line, note);
        return false;
    }
}
