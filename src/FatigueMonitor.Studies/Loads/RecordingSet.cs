using FatigueMonitor.Fatigue;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Studies.Loads;

/// <summary>Files of measured or simulated loads, cut into records. Each file is counted whole, and a cycle belongs to the record in which it closes.</summary>
internal sealed record RecordingSet(IReadOnlyList<string> Paths, SignalColumn Load, string? FlowColumn, Unit? GivenUnit, Unit? GivenFlowUnit, double RecordSeconds)
{
    /// <summary>As the study gives it, or else as the first file does.</summary>
    public Unit? Unit
    {
        get
        {
            using var first = Load.Open(Paths[0]);
            return GivenUnit ?? StatedUnit(first, Load.In(first));
        }
    }

    public static RecordingSet Read(Section section)
    {
        const string AboutFiles = "The recordings, in any format that \"count\" reads. A file's name may hold * and ?.";
        var (folder, patterns) = (section.FullPath("folder", "Where the files' paths start.", "."), section.Texts("files", AboutFiles));
        Unit? OptionalUnit(string key, string about, params Quantity[] quantities) =>
            section.OptionalText(key, about) is null ? null : Unit.Read(section, key, about, null, quantities);
        return new(
            patterns.Length > 0 ? [.. patterns.SelectMany(pattern => Expand(section, folder, pattern)).Distinct()] : throw section.Missing("files", AboutFiles),
            SignalColumn.Read(section),
            section.OptionalText("flow_column", "The column of flow speed, by which records are binned."),
            OptionalUnit("unit", "The load's unit, where the files do not state it.", Quantity.Moment, Quantity.Stress, Quantity.Strain),
            OptionalUnit("flow_unit", "The flow's unit. Left out, as the files state it, or m/s.", Quantity.Speed),
            section.Number("record_s", "The length of a record.", Bounds.Between(1, 1e6), 600));
    }

    public IEnumerable<LedgerRecord> Records(Action<double> progress, List<string> warnings)
    {
        var unit = Unit;
        foreach (var (index, path) in Paths.Index())
        {
            using var recording = Load.Open(path);
            int[] columns = FlowColumn is null ? [Load.In(recording)] : [Load.In(recording), recording.Column(FlowColumn)];
            Agreed(unit, recording, columns[0]);
            var flowScale = FlowColumn is null ? 1 : Agreed(GivenFlowUnit, recording, columns[1])?.ToBase ?? 1;
            foreach (var draft in Cut(recording, columns))
            {
                progress((index + (recording.Progress ?? 0)) / Paths.Count);
                yield return draft.ToRecord(flowScale);
            }

            warnings.AddRange(recording.Notes);
        }
    }

    private static Unit? StatedUnit(IRecording recording, int column) => recording.Columns[column].Unit is { } text ? Unit.Find(text) : null;

    private static Unit? Agreed(Unit? expected, IRecording recording, int column) => StatedUnit(recording, column) switch
    {
        { } stated when expected is not null && stated != expected =>
            throw new InputException($"{recording.Name}: column \"{recording.Columns[column].Name}\" is in {stated.Symbol}, where the study has {expected.Symbol}. Use one unit throughout."),
        var stated => expected ?? stated,
    };

    private static string[] Expand(Section section, string folder, string pattern)
    {
        var path = pattern.Contains('\0') ? folder : Path.GetFullPath(pattern, folder);
        var parent = Path.GetDirectoryName(path);
        string[] found = Directory.Exists(parent) ? [.. Directory.GetFiles(parent, Path.GetFileName(path)).Order(StringComparer.Ordinal)] : [];
        return found.Length > 0 && !Path.EndsInDirectorySeparator(path) ? found : throw section.Error("files", $"no file matches \"{pattern}\". Relative paths start at {folder}.");
    }

    private IEnumerable<RecordDraft> Cut(IRecording recording, int[] columns)
    {
        var (counter, open, full) = (new RainflowCounter(), new RecordDraft(), (RecordDraft?)null);
        foreach (var block in recording.Read(columns))
        {
            var rateHz = SignalColumn.RateOf(block, recording);
            for (int start = 0, length; start < block.Length; start += length)
            {
                length = (int)Math.Clamp(Math.Round((RecordSeconds - open.Seconds) * rateHz), 1, block.Length - start);
                var loads = block.Channels[0].Values.Slice(start, length);
                counter.Add(loads.Span, open.Cycles);
                open.Add(loads.Span, columns.Length > 1 ? block.Channels[1].Values.Span.Slice(start, length) : [], rateHz);
                if (open.Seconds > RecordSeconds - (0.5 / rateHz))
                {
                    if (full is not null)
                    {
                        yield return full;
                    }

                    (full, open) = (open, new());
                }
            }
        }

        // The rest joins the last full record: alone, its few seconds would hold the whole file's residue.
        counter.ReadResidue(ResidueRule.Half, open.Cycles);
        full?.Absorb(open);
        yield return full ?? open;
    }
}
