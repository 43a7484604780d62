using System.Globalization;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Agent.Reporting;

/// <summary>The ledger as tables. Wherever there are cycles and damage, a detail's rows add up to its totals in the status.</summary>
internal static class ExportTables
{
    private const string Totals = "The cycles and the damage of a detail's rows add up to its ledger, with the residue as half cycles.";
    private const string Shares = "The rows are shares of the stored spectrum, scaled to those totals, so counts may be fractions.";

    // Below this share of a total, a difference is the rounding of a long sum.
    private const double Rounding = 1e-10;

    private static readonly Cell None = (double?)null;

    public static ExportTable Records(IEnumerable<DetailChannel> details, LedgerReader store) => new(
        [
            "detail", "kind", "cycles", "damage", "number", "records", "start", "duration_s", "coverage", "samples", "missing_samples", "state",
            "mean_flow_m_s", "turbulence_intensity", "min_mpa", "max_mpa", "mean_mpa", "sd_mpa", "slope", "equivalent_load_mpa",
        ],
        details.SelectMany(detail => RecordsOf(detail, store)),
        $"A record holds its start and not its end. {Totals}");

    public static ExportTable Spectrum(IEnumerable<DetailChannel> details) => new(
        ["detail", "range_from_mpa", "range_to_mpa", "cycles", "cumulative_cycles", "damage"],
        from detail in details
        from level in RainflowMatrix.Of(CountedLoads.CopyOf(detail)).Spectrum
        select new Cell[] { detail.Label, level.RangeFromMpa, level.RangeToMpa, level.Cycles, level.CumulativeCycles, level.Damage },
        $"{RainflowMatrix.EdgeRule} {Totals} {Shares}");

    public static ExportTable Matrix(IEnumerable<DetailChannel> details) => new(
        ["detail", "range_from_mpa", "range_to_mpa", "mean_from_mpa", "mean_to_mpa", "cycles", "damage"],
        from detail in details
        from cell in RainflowMatrix.Of(CountedLoads.CopyOf(detail)).Cells
        select new Cell[] { detail.Label, cell.RangeFromMpa, cell.RangeToMpa, cell.MeanFromMpa, cell.MeanToMpa, cell.Cycles, cell.Damage },
        $"{RainflowMatrix.EdgeRule} {Totals} {Shares}");

    public static ExportTable Bins(IEnumerable<DetailChannel> details, TurbineAssessment assessment) => new(
        ["detail", "state", "cycles", "damage", "flow_from_m_s", "flow_to_m_s", "turbulence_from", "turbulence_to", "records", "measured_s", "mean_peak_mpa"],
        details.SelectMany(detail => BinsOf(detail, assessment.Details.First(assessed => assessed.Name == detail.Label).Charts!)),
        $"{RainflowMatrix.EdgeRule} Cycles that span records belong to no bin, and have a row of their own. {Totals}");

    public static ExportTable Events(IEnumerable<AuditEvent> events) => new(
        ["time", "kind", "subject", "message", "who", "why"],
        events.Select(entry => new Cell[] { Time(entry.Time), entry.Kind, entry.Subject, entry.Message, entry.Who, entry.Why }),
        "The newest is first.");

    public static ExportTable Evidence(IEnumerable<(string Capture, List<Waveform> Waveforms)> captures) => new(
        ["capture", "channel", "time_s", "value", "unit"],
        from capture in captures
        from waveform in capture.Waveforms
        from sample in waveform.Seconds.Zip(waveform.Values)
        select new Cell[] { capture.Capture, waveform.Name, Widened(sample.First), Widened(sample.Second), waveform.Unit },
        "Times count from the event. Values are calibrated, but not screened or filtered.");

    private static IEnumerable<Cell[]> RecordsOf(DetailChannel detail, LedgerReader store)
    {
        var (cycles, damage) = (0.0, 0.0);
        foreach (var (record, struck) in store.Summaries(detail.Ledger.Key))
        {
            (cycles, damage) = struck ? (cycles, damage) : (cycles + record.Cycles, damage + record.Damage);
            yield return
            [
                detail.Label, struck ? "struck" : record.Records > 1 ? "day" : "record", struck ? None : record.Cycles, struck ? None : record.Damage, record.Number, record.Records,
                Time(record.Start), record.DurationS, record.Coverage, record.Samples, record.MissingSamples, record.State.ToString().ToLowerInvariant(),
                record.MeanFlowMetresPerSecond, record.TurbulenceIntensity, record.MinMpa, record.MaxMpa, record.MeanMpa, record.SdMpa, record.Slope, record.EquivalentLoadMpa,
            ];
        }

        var (state, (all, residue)) = (detail.Ledger.State, detail.Ledger.Totals());
        var open = state.Waiting.Aggregate(
            detail.Ledger.Cutter.Unfinished().Closed,
            (sums, waiting) => sums + new CycleSums(waiting.Loads.Cycles.Cycles + waiting.Loads.SpanningCycles.Cycles, waiting.Loads.Damage, 0));
        yield return Rest("open", open.Cycles, open.Damage);
        yield return Rest("residue", residue.Cycles, residue.Damage);

        // A record keeps the damage that it was counted with, while the ledger follows a corrected curve.
        (cycles, damage) = (all.Cycles - residue.Cycles - open.Cycles - cycles, all.Damage - residue.Damage - open.Damage - damage);
        if (Math.Abs(damage) > Rounding * all.Damage || Math.Abs(cycles) > Rounding * all.Cycles)
        {
            yield return Rest("adjustment", cycles, damage);
        }

        Cell[] Rest(string kind, double restCycles, double restDamage) => [detail.Label, kind, restCycles, restDamage, .. Enumerable.Repeat(None, 16)];
    }

    private static IEnumerable<Cell[]> BinsOf(DetailChannel detail, DetailCharts charts) => charts.Bins
        .Select(bin => new Cell[]
        {
            detail.Label, bin.State, bin.Cycles, bin.Damage, bin.FlowFromMetresPerSecond, bin.FlowToMetresPerSecond, bin.TurbulenceFrom, bin.TurbulenceTo, bin.Records, bin.Seconds, bin.MeanPeakMpa,
        })
        .Append([detail.Label, "spanning", Math.Max(0, detail.Ledger.Totals().All.Cycles - charts.Bins.Sum(bin => bin.Cycles)), charts.SpanningDamage, .. Enumerable.Repeat(None, 7)]);

    private static Cell Time(DateTimeOffset? time) => time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture);

    // By way of its shortest text, or 0.02 would be written as 0.019999999552965164.
    private static double? Widened(float? value) => value is { } number ? double.Parse(number.ToString("R", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture) : null;
}
