using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Reporting;

/// <summary>Rows for a machine. They are written as they are read, so a long table needs no memory.</summary>
/// <param name="Columns">Their names carry the units.</param>
/// <param name="Rows">One cell for each column.</param>
/// <param name="Note">How to read the rows.</param>
internal sealed record ExportTable(string[] Columns, IEnumerable<Cell[]> Rows, string Note)
{
    private static readonly JsonSerializerOptions OneLine = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public void WriteCsv(TextWriter output)
    {
        var csv = new CsvWriter(output);
        csv.WriteHeader(Columns);
        foreach (var row in Rows)
        {
            csv.WriteRow(row);
        }
    }

    /// <summary>One document: the members of <paramref name="head"/>, the note, and the rows, one a line.</summary>
    public void WriteJson(JsonObject head, TextWriter output)
    {
        head["note"] = Note;
        output.Write($"{{\n{Json.ToPaste(head)}\n\"rows\": [");
        var separator = "\n";
        foreach (var row in Rows)
        {
            output.Write(separator);
            output.Write(new JsonObject(Columns.Zip(row, (column, cell) => KeyValuePair.Create<string, JsonNode?>(column, ValueOf(cell)))).ToJsonString(OneLine));
            separator = ",\n";
        }

        output.Write("\n]\n}\n");
    }

    private static JsonValue? ValueOf(Cell cell) => cell switch
    {
        { Value: { } number } when double.IsFinite(number) => JsonValue.Create(number),
        { IsNumber: false, Text: not "" } => JsonValue.Create(cell.Text),
        _ => null,
    };
}
