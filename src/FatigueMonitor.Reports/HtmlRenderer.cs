using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Reports;

/// <summary>A report as one page that prints well, runs no script and fetches nothing.</summary>
internal static class HtmlRenderer
{
    private const string Style = """
        body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; background: #fff; max-width: 54rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
        h1 { font-size: 1.7rem; line-height: 1.2; margin: 0 0 .3rem; }
        h2 { font-size: 1.15rem; margin: 2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 1px solid #c9d0da; break-after: avoid; }
        .subtitle { color: #55606f; margin: 0 0 1.4rem; }
        .warning { border-left: 4px solid #b45309; background: #fff6e5; padding: .5rem .8rem; }
        .scroll { overflow-x: auto; margin: 1rem 0; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
        th, td { padding: .25rem .7rem; text-align: left; vertical-align: top; border-bottom: 1px solid #e4e8ee; }
        thead th { border-bottom: 2px solid #8a94a3; vertical-align: bottom; }
        tbody th { font-weight: normal; color: #55606f; }
        .number { text-align: right; }
        td.number { white-space: nowrap; }
        figure { margin: 1.4rem 0; }
        svg { max-width: 100%; height: auto; }
        pre { background: #f4f6f9; border: 1px solid #e4e8ee; padding: .8rem; white-space: pre-wrap; font-size: 13px; }
        figure, tr, pre, .warning { break-inside: avoid; }
        @media print { body { margin: 0; max-width: none; font-size: 10pt; } .scroll { overflow: visible; } }
        """;

    public static string Render(Report report) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Escape.Markup(report.Title)}</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <main>
        <h1>{Escape.Markup(report.Title)}</h1>
        <p class="subtitle">{Escape.Markup(report.Subtitle ?? "")}</p>
        {string.Join('\n', report.Blocks.Select(Render))}
        </main>
        </body>
        </html>

        """;

    private static string Render(Block block) => block switch
    {
        HeadingBlock heading => $"<h2>{Escape.Markup(heading.Text)}</h2>",
        ParagraphBlock paragraph => $"<p>{Escape.Markup(paragraph.Text)}</p>",
        WarningBlock warning => $"<p class=\"warning\"><strong>Warning:</strong> {Escape.Markup(warning.Text)}</p>",
        FactsBlock facts => Table("", facts.Facts.Select(fact => $"<th scope=\"row\">{Escape.Markup(fact.Label)}</th><td>{Escape.Markup(fact.Value.Text)}</td>")),
        TableBlock table => Table(table),
        ChartBlock chart => $"<figure>{SvgChart.Render(chart.Chart)}</figure>",
        CodeBlock code => $"<pre>{Escape.EachLine(code.Text, Escape.Markup)}</pre>",
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static string Table(TableBlock table)
    {
        string[] classes = [.. table.Headers.Select((_, column) => table.IsNumeric(column) ? " class=\"number\"" : "")];
        var headers = table.Headers.Select((header, column) => $"<th scope=\"col\"{classes[column]}>{Escape.Markup(header)}</th>");
        var rows = table.Rows.Select(row => string.Concat(row.Select((cell, column) => $"<td{classes[column]}>{Escape.Markup(cell.Text)}</td>")));
        return Table($"<thead><tr>{string.Concat(headers)}</tr></thead>", rows);
    }

    private static string Table(string head, IEnumerable<string> rows) =>
        $"<div class=\"scroll\"><table>{head}<tbody>\n{string.Concat(rows.Select(row => $"<tr>{row}</tr>\n"))}</tbody></table></div>";
}
