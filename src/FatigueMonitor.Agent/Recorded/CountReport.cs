using System.Text.Json.Nodes;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Reports;
using FatigueMonitor.Signals.Files;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Recorded;

/// <summary>What <c>count</c> prints.</summary>
internal sealed class CountReport(IRecording recording, RecordingColumn column, SignalCount count, double? statedNeq, ResidueRule residue)
{
    private const int CyclesPerWrite = 1024;

    public List<string> Notes => count.Counter.Overflows == 0 ? [.. recording.Notes]
        : [.. recording.Notes, $"over {RainflowCounter.MaxResidue} turning points were open at once, so some cycles were closed early. The damage errs on the high side."];

    // Summing many blocks leaves noise in the last digits, which would show as 599.9999999999.
    private double? Seconds => count.Seconds is { } seconds ? Numbers.Round(seconds, 12) : null;

    private double Neq => statedNeq ?? Seconds ?? 1;

    private string Residue => residue.ToString().ToLowerInvariant();

    public void WriteText(TextWriter output, CycleSpool? list)
    {
        var unit = column.Unit is null ? "" : $" ({column.Unit})";
        var neqSource = statedNeq is not null ? "" : Seconds is null ? ", as the file has no times" : ", the seconds of signal";
        var report = new Report($"Rainflow count of {column.Label}") { Subtitle = $"{recording.Name}: {recording.Format}" }
            .Facts(
                ("Samples", count.Counter.Samples),
                ("Missing samples", count.Counter.MissingSamples),
                ($"Cycles (residue: {Residue})", Cell.Count(count.Spectrum.Cycles)),
                ($"Greatest range{unit}", Cell.Of(count.Spectrum.MaxRange, 7)),
                ($"N_eq{neqSource}", Cell.Of(Neq, 7)))
            .Table(["Slope", "Sum of count × range^slope", $"Equivalent load range{unit}"], count.Sums.Select(sum => new Cell[] { sum.Slope, Cell.Of(sum.RangePowerSum, 7), Cell.Of(Load(sum), 7) }));
        output.Write(TextRenderer.Render(report));
        if (list is not null)
        {
            output.Write($"\n{"Range",16} {"Mean",16} {"Count",6}\n");
            Write(output, list.Read().Select(cycle => $"{cycle.Range,16:G9} {cycle.Mean,16:G9} {cycle.Count,6}\n"));
        }
    }

    public void WriteJson(TextWriter output, CycleSpool? list)
    {
        var summary = Json.ToText(Json.Finite(new JsonObject
        {
            ["samples"] = count.Counter.Samples,
            ["missing_samples"] = count.Counter.MissingSamples,
            ["cycles"] = count.Spectrum.Cycles,
            ["max_range"] = count.Spectrum.MaxRange,
            ["slopes"] = Json.Array(count.Sums.Select(sum => Json.Object([("slope", sum.Slope), ("range_power_sum", sum.RangePowerSum), ("equivalent_load", Load(sum))]))),
            ["neq"] = Neq,
            ["duration_s"] = Seconds,
            ["residue"] = Residue,
            ["column"] = column.Name,
            ["unit"] = column.Unit,
            ["notes"] = Json.Array(Notes.Select(note => JsonValue.Create(note))),
        })!);
        if (list is null)
        {
            output.WriteLine(summary);
            return;
        }

        // The list can be larger than memory, so it is streamed in before the summary's closing brace.
        output.Write($"{summary[..^1].TrimEnd()},\n  \"cycle_list\": [");
        Write(output, list.Read().Select((cycle, index) => $"{(index == 0 ? "" : ",")}\n    {{ \"range\": {Finite(cycle.Range)}, \"mean\": {Finite(cycle.Mean)}, \"count\": {cycle.Count} }}"));
        output.Write("\n  ]\n}\n");
    }

    private static string Finite(double value) => double.IsFinite(value) ? $"{value:R}" : "null";

    private static void Write(TextWriter output, IEnumerable<string> lines)
    {
        foreach (var chunk in lines.Chunk(CyclesPerWrite))
        {
            output.Write(string.Concat(chunk));
        }
    }

    private double Load((double Slope, double RangePowerSum) sum) => Math.Pow(sum.RangePowerSum / Neq, 1 / sum.Slope);
}
