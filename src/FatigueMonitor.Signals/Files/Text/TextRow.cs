namespace FatigueMonitor.Signals.Files.Text;

/// <summary>A row kept as strings.</summary>
internal sealed class TextRow(long line, string[] cells)
{
    private CellKind[]? _kinds;

    public long Line => line;

    public string[] Cells => cells;

    /// <summary>The cells up to the last that is not empty.</summary>
    public int Filled => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

    public bool HasValue => Kinds.Any(kind => kind is CellKind.Number or CellKind.Stamp);

    public bool IsComment => cells[0] is ['#' or '%', ..] or ['/', '/', ..] or ['`', '`', '`', ..] && !CellText.IsMissing(cells[0]);

    private CellKind[] Kinds => _kinds ??= [.. cells.Select(CellText.KindOf)];

    public string this[int column] => column < cells.Length ? cells[column] : "";

    public static TextRow From(RowScanner scanner) => new(scanner.Line, [.. Enumerable.Range(0, scanner.Count).Select(column => CellText.Decode(scanner[column]))]);

    public CellKind Kind(int column) => column < cells.Length ? Kinds[column] : CellKind.Missing;
}
