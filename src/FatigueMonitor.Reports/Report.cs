using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Reports;

/// <summary>A document that reads the same on a terminal and on paper. All its text is plain: the renderers escape it.</summary>
internal sealed class Report(string title)
{
    private readonly List<Block> _blocks = [];

    public string Title { get; set; } = title;

    /// <summary>One line under the title, such as the source of the data.</summary>
    public string? Subtitle { get; set; }

    public IReadOnlyList<Block> Blocks => _blocks;

    public Report Heading(string text) => Add(new HeadingBlock(text));

    public Report Paragraph(string text) => Add(new ParagraphBlock(text));

    /// <summary>Something that limits how far the figures can be trusted.</summary>
    public Report Warning(string text) => Add(new WarningBlock(text));

    /// <summary>Puts warnings ahead of everything else, where nobody can miss them.</summary>
    public void WarnFirst(IEnumerable<string> warnings) => _blocks.InsertRange(0, warnings.Select(warning => new WarningBlock(warning)));

    /// <summary>Labelled values, one a line.</summary>
    public Report Facts(params IEnumerable<(string Label, Cell Value)> facts) => Add(new FactsBlock([.. facts]));

    /// <summary>Headers carry the units. Every row has one cell for each header.</summary>
    public Report Table(IReadOnlyList<string> headers, IEnumerable<Cell[]> rows)
    {
        var table = new TableBlock(headers, [.. rows]);
        return table.Rows.All(row => row.Length == headers.Count) ? Add(table) : throw new ArgumentException("Each row needs one cell for each header.", nameof(rows));
    }

    /// <summary>Appears in HTML only, so it must not be the sole place of a result.</summary>
    public Report Chart(Chart chart) => Add(new ChartBlock(chart));

    /// <summary>Text to be copied exactly, such as a configuration.</summary>
    public Report Code(string text) => Add(new CodeBlock(text));

    private Report Add(Block block)
    {
        _blocks.Add(block);
        return this;
    }
}

internal abstract record Block;

internal sealed record HeadingBlock(string Text) : Block;

internal sealed record ParagraphBlock(string Text) : Block;

internal sealed record WarningBlock(string Text) : Block;

internal sealed record FactsBlock(IReadOnlyList<(string Label, Cell Value)> Facts) : Block;

internal sealed record TableBlock(IReadOnlyList<string> Headers, IReadOnlyList<Cell[]> Rows) : Block
{
    public bool IsNumeric(int column) => Rows.Any(row => row[column].IsNumber) && Rows.All(row => row[column].IsNumber || row[column].Text.Length == 0);
}

internal sealed record ChartBlock(Chart Chart) : Block;

internal sealed record CodeBlock(string Text) : Block;
