using System.Text.Json;
using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Planning;

/// <summary>One column of a site's history: a table, or JSON of the form <c>{ "column": { "Unix milliseconds": value } }</c>, as pandas and MHKiT save it.</summary>
internal sealed class FlowHistoryFile
{
    private const int LeastValues = 30;
    private const double RecordSeconds = 600;
    private const long MaxJsonBytes = 256 << 20;

    // A longer wait for the next value is a gap, which no value stands for.
    private const double GapSpacings = 3;

    private FlowHistoryFile(string path, RecordingColumn column, IEnumerable<(DateTimeOffset? Time, double Value)> rows, IEnumerable<string> notes)
    {
        (Column, Notes) = (column, [.. notes]);
        var values = rows.Where(row => double.IsFinite(row.Value)).Select(row => (row.Time, Value: Math.Abs(row.Value))).OrderBy(row => row.Time).ToList();
        if (Spacing(values) < RecordSeconds / 2)
        {
            Notes.Add("The values were averaged over ten minutes, as the agent's records are.");
            values = [.. values.GroupBy(row => row.Time!.Value.ToUnixTimeSeconds() / (long)RecordSeconds, (_, same) => (same.First().Time, same.Average(row => row.Value)))];
        }

        if (values.Count < LeastValues || values.TrueForAll(row => row.Value == 0))
        {
            throw new InputException($"{path}: column \"{column.Name}\" gives {values.Count} values, and a climate needs at least {LeastValues} that are not all 0. Use a longer history.");
        }

        SpacingSeconds = Spacing(values);
        var usual = SpacingSeconds ?? RecordSeconds;
        Samples = [.. values.Select((row, index) => new FlowSample(row.Time, row.Value, Wait(index) is { } wait && wait <= GapSpacings * usual ? wait : usual))];

        double? Wait(int index) => index + 1 < values.Count ? (values[index + 1].Time - values[index].Time)?.TotalSeconds : null;
    }

    public RecordingColumn Column { get; }

    /// <summary>In the order of time and the file's own unit, without their sign.</summary>
    public List<FlowSample> Samples { get; }

    /// <summary>The usual time between two. Null without dates.</summary>
    public double? SpacingSeconds { get; }

    public List<string> Notes { get; }

    public static FlowHistoryFile Load(string path, string? column, IReadOnlyList<double> missing)
    {
        if (File.Exists(path) && Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase))
        {
            return LoadJson(path, column, missing);
        }

        var table = SmallTable.Load(path);
        var candidates = table.Columns.Index().Where(one => one.Item.HoldsSamples).ToList();
        var index = column is not null ? table.Require(column) : candidates is [var only] ? only.Index : throw Choose(path, candidates.Select(one => one.Item.Name));
        var dates = table.Dates();
        return new(path, table.Columns[index], table.Numbers(index).Select((value, row) => (dates?[row], missing.Contains(value) ? double.NaN : value)), table.Notes);
    }

    private static InputException Choose(string path, IEnumerable<string> names) => new($"{path}: choose the column with --column. It has: {string.Join(", ", names.Take(30))}.");

    private static double? Spacing(List<(DateTimeOffset? Time, double Value)> rows) => rows is [{ Time: not null }, _, ..]
        ? rows.Zip(rows.Skip(1), (row, next) => (next.Time - row.Time)!.Value.TotalSeconds).Order().ElementAt((rows.Count - 1) / 2)
        : null;

    private static FlowHistoryFile LoadJson(string path, string? column, IReadOnlyList<double> missing)
    {
        const string Form = "Save it as { \"column\": { \"Unix milliseconds\": value } }, or as CSV.";
        try
        {
            using var file = File.OpenRead(path);
            using var document = file.Length <= MaxJsonBytes ? JsonDocument.Parse(file) : throw new InputException($"{path}: over {MaxJsonBytes >> 20} MB is too large. Keep only the column needed.");
            var columns = document.RootElement.EnumerateObject().Where(one => one.Name != "metadata").ToList();
            var chosen = columns.Where(one => column is null || one.Name == column).ToList() is [var only] ? only : throw Choose(path, columns.Select(one => one.Name));
            return new(path, new(chosen.Name, null, true), [.. chosen.Value.EnumerateObject().Select(row => ((DateTimeOffset?)Time(row.Name), Value(row.Value)))], []);
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}, line {error.LineNumber + 1}: this is not JSON. {Form}", error);
        }
        catch (Exception error) when (error is InvalidOperationException or FormatException or OverflowException or ArgumentOutOfRangeException)
        {
            throw new InputException($"{path}: this is not a history of numbers by time. {Form}", error);
        }

        static DateTimeOffset Time(string text) => DateTimeOffset.FromUnixTimeMilliseconds(long.Parse(text, System.Globalization.CultureInfo.InvariantCulture));

        double Value(JsonElement cell) => cell.ValueKind == JsonValueKind.Null || missing.Contains(cell.GetDouble()) ? double.NaN : cell.GetDouble();
    }
}
