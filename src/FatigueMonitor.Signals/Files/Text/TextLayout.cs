using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files.Time;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>All that the top of a text file says about its table.</summary>
internal sealed class TextLayout
{
    private static readonly string[] CounterNames = ["", "#", "record", "recnum", "index", "idx", "row", "line", "linenumber", "sample", "scan", "seq", "n", "no", "nr", "id", "unnamed: 0"];

    private TextLayout(string name, RecordingOptions options, TextHead head)
    {
        (Name, Options, Head, Notes) = (name, options, head, new(name));
        if (!head.HasNumbers)
        {
            throw new InputException($"{name}: no rows of numbers were found. " + (head.Above.Count + head.Data.Count <= 4
                ? "Check that the export holds data."
                : options.Mend("If it is a table, give --separator and --header-line.", "Save it as CSV, with one row of names above the numbers.")));
        }

        Header = new(head, options.HeaderLine);
        if (options.HeaderLine > 0 && Header.Names is null)
        {
            throw Error(options.HeaderLine.Value, "this line names no columns. Check --header-line.");
        }

        // A separator at the end of each row makes no column.
        var width = Math.Max(Header.Names?.Filled ?? 0, head.Data.Where(row => row.Cells.Length == head.Width).Max(row => row.Filled));
        Columns = [.. Enumerable.Range(0, width).Select(Describe)];
        CheckNamesFit();
        Time = TimeColumn.Find(this);
        Columns = [.. Columns.Select((column, index) => index == Time?.Column || index == Time?.ClockColumn ? column with { HoldsSamples = false } : column)];
        NoteRowsTakenForHeader();
    }

    public string Name { get; }

    public RecordingOptions Options { get; }

    public TextHead Head { get; }

    public HeaderRows Header { get; }

    public IReadOnlyList<RecordingColumn> Columns { get; }

    public TimeColumn? Time { get; }

    public NoteList Notes { get; }

    public static TextLayout Of(ByteSource source, RecordingOptions options)
    {
        TextEncodings.Prepare(source, options.Encoding);
        return new(source.Name, options, Separators.Cut(source, options));
    }

    public CellKind Kind(int column) => Head.Kinds.ElementAtOrDefault(column);

    public NumberReader Numbers(int column) => new(Options, Head.Marks, Columns[column].Name, Head.Cells(column));

    public InputException Error(long line, string problem) => new($"{Name}, line {line}: {problem}");

    private RecordingColumn Describe(int column)
    {
        var name = string.Join(' ', (Header.Names?[column] ?? "").Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries));
        var unit = Header.Units?[column].Trim('(', ')', '[', ']') is { Length: > 0 } stated ? stated : ColumnNames.SplitUnit(name).Unit;
        var holdsSamples = Kind(column) == CellKind.Number ? !IsCounter(column, name) : Kind(column) == CellKind.Missing && name.Length > 0;
        return new(name.Length > 0 ? name : $"{column + 1}", unit, holdsSamples);
    }

    private bool IsCounter(int column, string name) =>
        Header.Names is not null && Head.Width > 1 && CounterNames.Contains(name.TrimEnd('.'), StringComparer.OrdinalIgnoreCase)
        && Head.Judged.Zip(Head.Judged.Skip(1)).Count(pair => NumberText.Parse(pair.First[column], '.') - NumberText.Parse(pair.Second[column], '.') == 1) * 2 >= Head.Judged.Count;

    // With a name too few or too many, the names may stand over the wrong columns.
    private void CheckNamesFit()
    {
        if (Header.Names is { } names && (names.Cells.Length <= Head.ValueColumns[^1] || (names.Filled > Head.Width && Head.Separator == RowScanner.Blanks)))
        {
            var mend = Head.Separator == ',' && Head.Width > names.Filled
                ? "If commas also mark decimals or thousands, save the file with semicolons. Otherwise name every column"
                : "Name every column";
            throw Error(names.Line, $"there are {names.Filled} names, but the rows have {Head.Width} cells. {mend}{Options.Mend(", or give --header-line 0 to go by numbers.", ".")}");
        }
    }

    private void NoteRowsTakenForHeader()
    {
        var unexplained = Header.Names is null ? Head.Above.TakeLast(1).Where(row => row.HasValue) : Header.Below.Where(row => row.Cells.Any(cell => cell.Any(char.IsDigit)));
        foreach (var row in unexplained.Where(row => row != Header.Units && !row.IsComment))
        {
            Notes.Add("header", row.Line, $"{CellText.Quoted(string.Join(' ', row.Cells))} was taken as part of the header.");
        }

        if (Header.Names is { } names && names.Cells.Any(cell => CellText.KindOf(cell) == CellKind.Number) && Options.HeaderLine is null)
        {
            Notes.Add("names", names.Line, $"this row was taken for the names of the columns.{Options.Mend(" If it is data, give --header-line 0.", "")}");
        }
    }
}
