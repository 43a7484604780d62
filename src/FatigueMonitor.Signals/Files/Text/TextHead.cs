namespace FatigueMonitor.Signals.Files.Text;

/// <summary>The top of a file as one separator cuts it: how wide its table is, what each column holds and where the data starts.</summary>
internal sealed class TextHead
{
    private const int MaxRows = 1200, RowsJudged = 60;

    public TextHead(byte[] text, string name, byte separator, int? headerLine)
    {
        Separator = separator;
        var rows = new List<TextRow>();
        for (var scanner = new RowScanner(new MemoryStream(text), name, separator); rows.Count < MaxRows && scanner.Next();)
        {
            if (TextRow.From(scanner) is { Filled: > 0 } row)
            {
                rows.Add(row);
            }
        }

        // The last rows are the likeliest to be data, whatever stands above the table.
        var judged = Enumerable.Reverse(rows).Where(row => !(row.Line <= headerLine) && !row.IsComment && row.HasValue).Take(RowsJudged).ToList();
        Width = judged.CountBy(row => row.Cells.Length).OrderByDescending(width => width.Value).FirstOrDefault().Key;
        Judged = judged.FindAll(row => row.Cells.Length == Width);
        Kinds = [.. Enumerable.Range(0, Width).Select(KindOf)];
        ValueColumns = [.. Enumerable.Range(0, Width).Where(column => Kinds[column] is CellKind.Number or CellKind.Stamp)];
        UnreadLetters = judged.Sum(row => Enumerable.Range(0, row.Cells.Length).Sum(column => row.Kind(column) == CellKind.Text ? row[column].Length : 0));

        var start = DataStart(rows, headerLine);
        (Above, Data) = (rows[..start], rows[start..].FindAll(row => !row.IsComment));
    }

    public byte Separator { get; }

    public int Width { get; }

    /// <summary>Some rows of the usual width.</summary>
    public List<TextRow> Judged { get; }

    public CellKind[] Kinds { get; }

    public int[] ValueColumns { get; }

    /// <summary>How much of the data this separator leaves as text.</summary>
    public int UnreadLetters { get; }

    /// <summary>Titles, names and units.</summary>
    public List<TextRow> Above { get; }

    public List<TextRow> Data { get; }

    public bool HasNumbers => Data.Exists(row => row.Cells.Length == Width) && Kinds.Contains(CellKind.Number);

    public bool HasNamesOfSameWidth => Above.Any(row => !row.HasValue && row.Cells.Length == Width && row.Filled > 1);

    public DecimalMarks Marks => field ??= new DecimalMarks { PointIsUsual = Separator != ';' }
        .Weigh(Data.SelectMany(row => ValueColumns.Where(column => Kinds[column] == CellKind.Number).Select(column => row[column])));

    public IEnumerable<string> Cells(int column) => Data.Select(row => row[column]);

    private CellKind KindOf(int column) =>
        Judged.Select(row => row.Kind(column)).Where(kind => kind != CellKind.Missing).CountBy(kind => kind)
            .OrderByDescending(kind => kind.Value).ThenBy(kind => kind.Key).FirstOrDefault().Key;

    private int DataStart(List<TextRow> rows, int? headerLine)
    {
        // A TOA5 file's own first line holds numbers.
        var top = rows.FindLastIndex(row => row.Line <= headerLine) + 1;
        top = Math.Max(top, rows.FindIndex(0, Math.Min(rows.Count, 10), HeaderRows.IsToa5) + 1);
        var start = rows.FindIndex(top, IsClean);
        if (start < 0)
        {
            return rows.Count;
        }

        if (start == top && headerLine is null && start + 1 < rows.Count && NumbersItsColumns(rows[start]))
        {
            return start + 1;
        }

        // Faulty first rows belong to the data, where they are reported, and not to the header, where they would vanish.
        while (start > top && IsFaultyData(rows[start - 1], belowNames: rows[..(start - 1)].Any(row => !row.HasValue && row.Filled > ValueColumns[^1])))
        {
            start--;
        }

        return start;
    }

    private bool IsClean(TextRow row) =>
        !row.IsComment && ValueColumns.Length > 0 && row.Cells.Length > ValueColumns[^1]
        && ValueColumns.All(column => row.Kind(column) == Kinds[column] || row.Kind(column) == CellKind.Missing)
        && ValueColumns.Count(column => row.Kind(column) == Kinds[column]) >= Math.Min(2, Judged.Min(typical => ValueColumns.Count(column => typical.Kind(column) == Kinds[column])))
        && ValueColumns.Any(column => row.Kind(column) == Kinds[column]);

    private bool IsFaultyData(TextRow row, bool belowNames)
    {
        if (row.IsComment || (Kinds[0] != CellKind.Text && row.Kind(0) == CellKind.Text && !row[0].Any(char.IsDigit)))
        {
            return false;
        }

        var hasValue = ValueColumns.Any(column => row.Kind(column) == Kinds[column]);
        var isBlank = ValueColumns.All(column => row.Kind(column) == CellKind.Missing) && row[ValueColumns[0]].Any(char.IsLetter);
        return (hasValue && (belowNames || row.Filled > ValueColumns[^1])) || isBlank;
    }

    // pandas names columns 0, 1, 2 when it has no names for them, and leaves the index's name empty.
    private static bool NumbersItsColumns(TextRow row)
    {
        var indexed = row[0].Length == 0;
        return (indexed || row.Cells.Length > 2) && row.Cells.Skip(indexed ? 1 : 0).Index().All(cell => cell.Item == $"{cell.Index}");
    }
}
