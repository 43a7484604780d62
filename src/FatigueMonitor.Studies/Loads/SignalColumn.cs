using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Studies.Loads;

/// <summary>Which column of a recording a study reads, and how fast it was sampled.</summary>
internal sealed record SignalColumn(string? Name, double? RateHz)
{
    public static SignalColumn Read(Section section) => new(
        section.OptionalText("column", "The load's column, by name or by number from 1. A file with one column of samples needs none."),
        section.OptionalNumber("rate_hz", "Samples a second, for a file without times.", Bounds.Between(1e-6, 1e7)));

    public static double RateOf(SampleBlock block, IRecording recording) =>
        block.RateHz ?? throw new InputException($"{recording.Name}: the time between samples is unknown. Add \"rate_hz\" to the study, or a time column to the file.");

    public IRecording Open(string path) => Recordings.Open(path, new() { RateHz = RateHz });

    public int In(IRecording recording) => recording.Column(Name, "Name one with \"column\"");
}
