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
    private readonly int _firstValueColumn = layout.Head.ValueColumns[0];
    private readonly bool _startsWithText = layout.Kind(0) == CellKind.Text;
    private readonly int[] _textColumns = [.. Enumerable.Range(0, layout.Head.Width).Where(column => layout.Kind(column) is CellKind.Text or CellKind.Missing)];
    private readonly HashSet<string> _headerRows = [.. layout.Head.Above.Select(Gist)];

    public long Line => _scanner.Line;

    public ReadOnlySpan<byte> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _scanner[column];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    /// <summary>The rows that come next, and how many of them are plainly data.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PlainRows Peek(out int count)
    {
        var rows = _scanner.Peek(_width);
        for (count = 0; count < rows.Count && rows[count, 0] is [var first, ..] && StartsNumber(first); count++)
        {
            foreach (var column in _textColumns)
            {
                if (MayBeTotal(rows[count, column]))
                {
                    return rows;
                }
            }
        }

        return rows;
    }

    public void Take(PlainRows peeked, int rows) => _scanner.Take(peeked, rows);

    /// <summary>Throws, unless bad rows are to be skipped.</summary>
    public void Reject(RowProblem problem)
    {
        if (!layout.Options.SkipBadRows || problem.Mend is not null)
        {
            throw layout.Error(Line, problem.Explain(layout.Options));
        }

        layout.Notes.Add("bad", Line, $"{problem.Cause} It was skipped.");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool StartsNumber(byte letter) => (uint)(letter - '0') <= 9 | letter == '-' | letter == '+';

    private static string Gist(TextRow row) => string.Join('\n', row.Cells.Take(row.Filled));

    private static bool IsAmong(string cell, string[] words) => words.Contains(cell.TrimEnd(':'), StringComparer.OrdinalIgnoreCase);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool MayBeTotal(ReadOnlySpan<byte> cell) =>
        cell.Length is >= 3 and <= 12 && (cell[0] | 0x20) is 't' or 's' or 'g' && IsAmong(Encoding.ASCII.GetString(cell), Totals);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOrdinary() => _scanner.Count == _width && (StartsNumber(_scanner.FirstByte) || StartsAsUsual()) && (_textColumns.Length == 0 || !HasTotal());

    private bool HasTotal()
    {
        foreach (var column in _textColumns)
        {
            if (MayBeTotal(_scanner[column]))
            {
                return true;
            }
        }

        return false;
    }

    // After a label, a number in the first column of values tells a row from a header.
    private bool StartsAsUsual() => _scanner[0] is not ([(byte)'#' or (byte)'%' or (byte)'/', ..] or [])
        && (_scanner[0][0] <= '9' || _startsWithText) && _scanner[_startsWithText ? _firstValueColumn : 0] is [var first, ..] && StartsNumber(first);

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
