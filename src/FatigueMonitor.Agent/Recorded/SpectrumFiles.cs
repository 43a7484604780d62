using FatigueMonitor.Fatigue;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Recorded;

/// <summary>Writes a spectrum as a table and as a plot. The paths are checked first, so that no long count is wasted and no recording is overwritten.</summary>
internal sealed class SpectrumFiles(string? csvPath, string? svgPath)
{
    private const int PlottedLevels = 300;

    private readonly string? _csv = Checked("--spectrum", csvPath, "spectrum.csv", "range,mean,count");
    private readonly string? _svg = Checked("--plot", svgPath, "spectrum.svg", "<svg");

    public void Write(LoadSpectrum spectrum, RecordingColumn column, TextWriter log)
    {
        if (_csv is null && _svg is null)
        {
            return;
        }

        var total = 0.0;
        var rows = spectrum.ToCycles().OrderByDescending(cycle => cycle.Range).ThenBy(cycle => cycle.Mean).Select(cycle => (Cycle: cycle, AtLeast: total += cycle.Count)).ToList();
        if (_csv is not null)
        {
            using var file = File.CreateText(_csv);
            var table = new CsvWriter(file);
            table.WriteHeader("range", "mean", "count", "cumulative_count");
            rows.ForEach(row => table.WriteRow(row.Cycle.Range, row.Cycle.Mean, row.Cycle.Count, row.AtLeast));
            log.WriteLine($"Wrote {_csv}.");
        }

        if (_svg is not null)
        {
            var levels = rows.GroupBy(row => (int)(PlottedLevels * row.Cycle.Range / spectrum.MaxRange)).Select(level => (level.First().Cycle.Range, AtLeast: Math.Max(0.5, level.Last().AtLeast))).ToList();
            var steps = levels.SelectMany((level, index) => new[] { (index == 0 ? 0.5 : levels[index - 1].AtLeast, level.Range), (level.AtLeast, level.Range) });
            var chart = new Chart($"Rainflow spectrum of {column.Label}", new("Cycles with at least this range", Log: true), new("Range", column.Unit) { Min = 0 });
            File.WriteAllText(_svg, SvgChart.Render(chart.Line("", steps)));
            log.WriteLine($"Wrote {_svg}.");
        }
    }

    private static string? Checked(string option, string? path, string example, string ownStart)
    {
        if (path is not null && (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path)))))
        {
            throw new InputException($"{option} {path}: name a file in a folder that exists, such as {example}.");
        }

        if (path is not null && new FileInfo(path) is { Exists: true, Length: > 0 } existing)
        {
            using var reader = existing.OpenText();
            var start = new char[ownStart.Length];
            reader.ReadBlock(start);
            if (new string(start) != ownStart)
            {
                throw new InputException($"{option} {path}: this would overwrite a file that count did not write. Name another, or delete it first.");
            }
        }

        return path;
    }
}
