using System.Text;

namespace FatigueMonitor.Reports;

/// <summary>A report for a terminal or a pipe: aligned columns, no colour and no charts.</summary>
internal static class TextRenderer
{
    private const int ParagraphWidth = 100;

    public static string Render(Report report)
    {
        var head = string.Join('\n', new[] { Underlined(report.Title, '='), report.Subtitle is null ? "" : Escape.Line(report.Subtitle) }).TrimEnd();
        string[] parts = [head, .. report.Blocks.Select(Render)];
        return string.Join("\n\n", parts.Where(part => part.Length > 0)) + "\n";
    }

    private static string Render(Block block) => block switch
    {
        HeadingBlock heading => Underlined(heading.Text, '-'),
        ParagraphBlock paragraph => Wrap(paragraph.Text),
        WarningBlock warning => Wrap($"Warning: {warning.Text}"),
        FactsBlock facts => Align([.. facts.Facts.Select(fact => new[] { fact.Label, fact.Value.Text })], _ => false),
        TableBlock table => Table(table),
        CodeBlock code => Escape.EachLine(code.Text, Escape.Line),
        _ => "",
    };

    private static string Underlined(string text, char rule) => $"{Escape.Line(text)}\n{new string(rule, Math.Min(text.Length, ParagraphWidth))}";

    private static string Table(TableBlock table)
    {
        bool[] numeric = [.. table.Headers.Select((_, column) => table.IsNumeric(column))];
        string[] rules = [.. table.Headers.Select((header, column) => new string('-', table.Rows.Select(row => row[column].Text.Length).Append(header.Length).Max()))];
        return Align([[.. table.Headers], rules, .. table.Rows.Select(row => row.Select(cell => cell.Text).ToArray())], column => numeric[column]);
    }

    private static string Align(string[][] rows, Func<int, bool> flushRight)
    {
        int[] widths = [.. (rows.FirstOrDefault() ?? []).Select((_, column) => rows.Max(row => row[column].Length))];
        string Pad(string text, int column) => flushRight(column) ? text.PadLeft(widths[column]) : text.PadRight(widths[column]);
        return string.Join('\n', rows.Select(row => Escape.Line(string.Join("  ", row.Select(Pad))).TrimEnd()));
    }

    private static string Wrap(string text)
    {
        var wrapped = new StringBuilder();
        var lineStart = 0;
        foreach (var word in Escape.Line(text).Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (wrapped.Length > 0)
            {
                var fits = wrapped.Length - lineStart + 1 + word.Length <= ParagraphWidth;
                wrapped.Append(fits ? ' ' : '\n');
                lineStart = fits ? lineStart : wrapped.Length;
            }

            wrapped.Append(word);
        }

        return wrapped.ToString();
    }
}
