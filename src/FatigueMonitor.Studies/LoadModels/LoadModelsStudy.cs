using System.Text.Json.Nodes;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.LoadModels;

/// <summary>Sets every range distribution beside one sample of cycles, and says whether the sample is long enough (Lange, chapter 3).</summary>
internal sealed record LoadModelsStudy(string? HistogramPath, LoadSource? Source, double FlowFrom, double FlowTo, double[] Slopes, double? Threshold, double AcceptableCov) : IStudy
{
    private static readonly double[] DefaultSlopes = [3, 4, 6, 8, 10, 12];

    public static LoadModelsStudy Read(Section root)
    {
        var (histogram, source) = (root.OptionalFile("histogram", "A table with the columns range and count."), LoadSource.Read(root));
        var from = source is null ? null : root.OptionalNumber("flow_from_m_s", "Take only operating records with at least this mean flow.", Bounds.NotNegative);
        var to = source is null ? null : root.OptionalNumber("flow_to_m_s", "Take only operating records with a mean flow below this.", new(from ?? 0, 1000, MinExcluded: true));
        var study = new LoadModelsStudy(
            histogram,
            source,
            from ?? 0,
            to ?? double.PositiveInfinity,
            root.Numbers("slopes", "The S-N slopes at which to compare damage.", Bounds.Between(1, 20)) is { Length: > 0 } slopes ? [.. slopes.Distinct().Order()] : DefaultSlopes,
            root.OptionalNumber("threshold", "Ranges up to this are left out. Left out, those that do under 1% of the damage at the lowest slope.", Bounds.NotNegative),
            root.Number("acceptable_cov", "The uncertainty of damage that can be borne. Materials scatter by 0.5 or more.", Bounds.Between(0.001, 2), 0.5));
        root.RejectUnknownKeys();
        return (histogram is null) != (source is null) ? study : throw root.Error("give the cycles once: as \"histogram\", \"recordings\" or \"ledger\".");
    }

    public StudyResult Run(StudyContext context)
    {
        var warnings = new List<string>();
        var sample = Source is null ? CycleSample.OfHistogram(HistogramPath!, warnings) : CycleSample.OfRecords(Source.Records(context, warnings).Where(IsWanted), Slopes);
        var threshold = Threshold ?? DamagingRanges.Threshold(sample.Cycles, Slopes[0]);
        Cycle[] cycles = [.. DamagingRanges.Merged(sample.Cycles, threshold)];
        var count = cycles.Sum(cycle => cycle.Count);
        if (count < DamagingRanges.FewestCycles || cycles.Length < 3)
        {
            throw new InputException($"A load model needs {DamagingRanges.FewestCycles} cycles of at least 3 different ranges above {threshold:G4}, "
                + $"and there are {count:G4} of {cycles.Length}. Add loads, widen the flow speeds, or lower \"threshold\".");
        }

        var moments = RangeMoments.Of(cycles);
        var tried = Enum.GetValues<RangeModel>().Select(model => (Model: model, Fit: RangeDistribution.TryFit(model, moments, threshold))).ToList();
        if (tried.Where(pair => pair.Fit is null).Select(pair => pair.Model.Label()).ToList() is { Count: > 0 } unfit)
        {
            warnings.Add($"A skewness of {moments.Skewness:G3} with a kurtosis of {moments.Kurtosis:G3} is impossible for: {string.Join(", ", unfit)}. "
                + "Ranges of two kinds, such as gravity and turbulence, often cause this. A \"threshold\" between them may help.");
        }

        var fits = tried.Where(pair => pair.Fit is not null).Select(pair => (pair.Model, Fit: pair.Fit!)).ToList();
        var unit = Source?.Unit?.Symbol;
        var json = Json.Object(
            [("cycles", count), ("threshold", threshold), ("mean", moments.Mean), ("sd", moments.StandardDeviation), ("skewness", moments.Skewness), ("kurtosis", moments.Kurtosis)]);
        (json["unit"], json["hours"]) = (unit, sample.Hours);
        var report = new Report("Load models")
            .Facts(
                ("Threshold", Numbers.WithUnit(threshold, unit ?? "").Trim()), ("Cycles above it", Cell.Count(Math.Round(count))), ("Mean range", moments.Mean),
                ("Standard deviation", moments.StandardDeviation), ("Skewness", moments.Skewness), ("Kurtosis", moments.Kurtosis))
            .Chart(WeibullPaper.Of("One and two moments", cycles, threshold, unit, fits.Where(pair => pair.Model < RangeModel.QuadraticWeibull)))
            .Chart(WeibullPaper.Of("Three and four moments", cycles, threshold, unit, fits.Where(pair => pair.Model >= RangeModel.QuadraticWeibull)));
        json["damage_ratio"] = CompareDamage(cycles, fits, report);
        json["slopes"] = Uncertainty(sample, report, warnings);
        return new(json, report) { Warnings = warnings };
    }

    private bool IsWanted(LedgerRecord record) =>
        (FlowFrom == 0 && double.IsInfinity(FlowTo)) || (record.Operating == true && record.FlowMetresPerSecond >= FlowFrom && record.FlowMetresPerSecond < FlowTo);

    private JsonObject CompareDamage(Cycle[] cycles, List<(RangeModel Model, RangeDistribution Fit)> fits, Report report)
    {
        var (count, largest) = (cycles.Sum(cycle => cycle.Count), cycles[^1].Range);
        double Ratio(RangeDistribution fit, double slope) =>
            count * fit.Expect(range => Math.Pow(range / largest, slope)) / cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range / largest, slope));
        var rows = fits.Select(pair => (pair.Model, Ratios: Array.ConvertAll(Slopes, slope => Ratio(pair.Fit, slope)))).ToList();
        report.Heading("Model damage over counted damage")
            .Table(["Model", .. Slopes.Select(slope => $"m = {slope}")], rows.Select(row => (Cell[])[row.Model.Label(), .. row.Ratios.Select(ratio => Cell.Of(ratio, 3))]));
        var chart = new Chart("Damage by slope", new("S-N slope"), new("Model over counted damage", Log: true) { Min = 0.01, Max = 100 }).LimitY("as counted", 1);
        rows.ForEach(row => chart.LineWithPoints(row.Model.Label(), Slopes.Zip(row.Ratios)));
        report.Chart(chart);
        return new(rows.Select(row => KeyValuePair.Create<string, JsonNode?>(row.Model.Word(), Json.Array(row.Ratios))));
    }

    private JsonArray Uncertainty(CycleSample sample, Report report, List<string> warnings)
    {
        var rows = Slopes.Select((slope, index) => (Slope: slope, Counting: sample.CountingCov(slope), Segments: sample.SegmentCov(index)))
            .Select(row => (row.Slope, row.Counting, row.Segments, Needed: Math.Pow(Math.Max(row.Counting, row.Segments ?? 0) / AcceptableCov, 2)))
            .ToList();
        if (rows.FindIndex(row => row.Needed > 1) is >= 0 and var first)
        {
            warnings.Add($"From a slope of {rows[first].Slope}, the damage rests on too few cycles. Up to {rows.Max(row => row.Needed):F1} times as much data is needed.");
        }

        report.Heading("Uncertainty from limited data")
            .Paragraph($"The coefficient of variation of the counted damage, and the data that would bring the larger estimate down to {AcceptableCov}. It covers only conditions like those observed.")
            .Table(
                ["Slope", "From counts", "From segments", "Data needed (times)", "Hours needed"],
                rows.Select(row => new Cell[] { row.Slope, Cell.Of(row.Counting, 2), Cell.Of(row.Segments, 2), Cell.Of(row.Needed, 2), Cell.Of(row.Needed * sample.Hours, 2) }));
        return Json.Array(rows.Select(row => new JsonObject
        {
            ["slope"] = row.Slope,
            ["cov_from_counts"] = row.Counting,
            ["cov_from_segments"] = row.Segments,
            ["data_needed_times"] = row.Needed,
            ["hours_needed"] = row.Needed * sample.Hours,
        }));
    }
}
