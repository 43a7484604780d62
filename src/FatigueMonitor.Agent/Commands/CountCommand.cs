using System.CommandLine;
using FatigueMonitor.Agent.Recorded;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Commands;

internal sealed class CountCommand
{
    private const double DefaultSlope = 3;

    private readonly Argument<string> _file = new("FILE") { Description = "CSV or other delimited text, TOA5, OpenFAST .out or .outb, or .f64; may be gzipped. - is standard input." };
    private readonly Option<string> _column = RecordingFlags.Flag("--column", "NAME|NUMBER", "The column to count. Columns number from 1. Needed when several hold samples.");
    private readonly Option<string[]> _slopes = new("--slope") { HelpName = "M", Description = "The S-N slope for an equivalent load. May be repeated. Left out, 3." };
    private readonly Option<string> _neq = RecordingFlags.Flag("--neq", "N", "The cycles of the equivalent load. Left out, the seconds of signal, or 1 without a time column.");
    private readonly Option<string> _residue = RecordingFlags.Flag("--residue", "half|repeat|discard", "What becomes of the cycles left open. Left out, half.");
    private readonly Option<string> _gate = RecordingFlags.Flag("--gate", "RANGE", "Leave out cycles with a smaller range.");
    private readonly Option<bool> _cycles = new("--cycles") { Description = "Also list every cycle." };
    private readonly Option<string> _csv = RecordingFlags.Flag("--spectrum", "FILE.csv", "Write the spectrum as CSV.");
    private readonly Option<string> _svg = RecordingFlags.Flag("--plot", "FILE.svg", "Plot the spectrum as SVG.");
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly RecordingFlags _flags = new();

    public Command Create()
    {
        var command = _flags.AddTo(new("count", "Count the rainflow cycles in one column of a file.") { _file, _column, _slopes, _neq, _residue, _gate, _cycles, _csv, _svg, _json });
        command.SetAction(Run);
        return command;
    }

    private void Run(ParseResult parsed)
    {
        var (output, error) = (parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error);
        double[] slopes = [.. (parsed.GetValue(_slopes) ?? []).Select(slope => RecordingFlags.Number(_slopes.Name, slope, "a slope above 0 and up to 50", m => m is > 0 and <= 50)).DefaultIfEmpty(DefaultSlope)];
        var neq = parsed.GetValue(_neq) is { } cycles ? RecordingFlags.Number(_neq.Name, cycles, "a number of cycles above 0", n => n > 0) : (double?)null;
        var gate = parsed.GetValue(_gate) is { } range ? RecordingFlags.Number(_gate.Name, range, "a range of 0 or more", width => width >= 0) : 0;
        var residue = RecordingFlags.Choice<ResidueRule>(parsed, _residue) ?? ResidueRule.Half;
        var files = new SpectrumFiles(parsed.GetValue(_csv), parsed.GetValue(_svg));

        using var recording = RecordingFlags.Open(parsed.GetRequiredValue(_file), _flags.Read(parsed) with { NeedsTime = neq is null });
        var column = recording.Column(parsed.GetValue(_column), howToChoose: "Choose one with --column");
        using var list = parsed.GetValue(_cycles) ? new CycleSpool() : null;
        var count = new SignalCount(slopes, gate, list);
        using (var progress = new ProgressLine(error))
        {
            count.Feed(recording, column, progress);
        }

        count.Finish(residue);
        if (count.Counter.Samples == 0)
        {
            throw new InputException($"{recording.Name}: column \"{recording.Columns[column].Name}\" has no samples. Choose another with --column.");
        }

        var report = new CountReport(recording, recording.Columns[column], count, neq, residue);
        report.Notes.ForEach(note => error.WriteLine($"note: {note}"));
        files.Write(count.Spectrum, recording.Columns[column], error);
        (parsed.GetValue(_json) ? report.WriteJson : (Action<TextWriter, CycleSpool?>)report.WriteText)(output, list);
    }
}
