using System.Runtime.CompilerServices;
using System.Text;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>Reads the numbers of one column. Its decimal mark stays open until a cell needs one, and never changes after.</summary>
internal sealed class NumberReader(RecordingOptions options, DecimalMarks file, string column, IEnumerable<string> firstCells)
{
    // Matches no character, so that while the mark is open only whole numbers take the fast way.
    private const byte Open = (byte)'0';

    private byte _mark = (byte?)(options.DecimalMark ?? new DecimalMarks().Weigh(firstCells).Settle(file)) ?? Open;

    /// <summary>Gives NaN for a missing value. Returns null unless the cell cannot be read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RowProblem? Read(ReadOnlySpan<byte> cell, out double value) => NumberText.TryParsePlain(cell, _mark, out value) ? null : ReadUnusual(cell, out value);

    /// <summary>Fills <paramref name="values"/> up to the first cell that cannot be read, and returns how many that is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Read(PlainRows rows, int index, Span<double> values)
    {
        var row = 0;
        while (row < values.Length && Read(rows[row, index], out values[row]) is null)
        {
            row++;
        }

        return row;
    }

    public RowProblem? Read(string cell, out double value)
    {
        value = double.NaN;
        if (CellText.IsMissing(cell))
        {
            return null;
        }

        if (_mark == Open)
        {
            var marks = new DecimalMarks().Weigh([cell]);
            _mark = (byte?)marks.Settle(file) ?? Open;
            if (_mark == Open && marks.Doubtful is not null)
            {
                return new(
                    $"{Place(cell)} could be {NumberText.Parse(cell, '.')} or {NumberText.Parse(cell, ',')}.",
                    options.Mend("Give --decimal point or --decimal comma.", "Save the file with commas between cells, decimal points and no marks between thousands."));
            }
        }

        if (NumberText.Parse(cell, _mark == ',' ? ',' : '.') is { } number)
        {
            value = number;
            return null;
        }

        return CellText.KindOf(cell) == CellKind.Number
            ? new($"{Place(cell)} does not fit the column's decimal {(_mark == ',' ? "comma" : "point")}.")
            : new($"{Place(cell)} is not a number.");
    }

    // A dead channel is empty or NaN on every row, which must not be slow.
    private RowProblem? ReadUnusual(ReadOnlySpan<byte> cell, out double value)
    {
        value = double.NaN;
        return cell.IsEmpty || Ascii.EqualsIgnoreCase(cell, "nan"u8) ? null : Read(CellText.Decode(cell), out value);
    }

    private string Place(string cell) => $"{CellText.Quoted(cell)} in column \"{column}\"";
}
