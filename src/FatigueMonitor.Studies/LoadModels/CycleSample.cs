using FatigueMonitor.Fatigue;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;
using FatigueMonitor.Studies.Loads;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.LoadModels;

/// <summary>Counted cycles, with what is known of how they fell in time.</summary>
/// <param name="Cycles">All of them.</param>
/// <param name="Records">Each record's seconds, and its Σ range^slope for each slope. Empty for a histogram.</param>
internal sealed record CycleSample(IReadOnlyList<Cycle> Cycles, IReadOnlyList<(double Seconds, double[] PowerSums)> Records)
{
    private const int FewestSegments = 4;
    private const int MostSegments = 8;

    public double? Hours => Records.Count > 0 ? Records.Sum(record => record.Seconds) / 3600 : null;

    public static CycleSample OfHistogram(string path, List<string> warnings)
    {
        var table = SmallTable.Load(path);
        var (ranges, counts) = (table.FilledNumbers(table.Require("range", "range_mpa")), table.FilledNumbers(table.Require("count", "cycles")));
        warnings.AddRange(table.Notes);
        Cycle ToCycle(double range, int row) => range is >= 0 and < 1e15 && counts[row] is >= 0 and < 1e15
            ? new(range, 0, counts[row])
            : throw table.Error(row, "a range and its count must lie between 0 and 1e15. Correct the row.");
        return new([.. ranges.Select(ToCycle)], []);
    }

    public static CycleSample OfRecords(IEnumerable<LedgerRecord> records, double[] slopes)
    {
        var (spectrum, sums) = (new LoadSpectrum(), new List<(double, double[])>());
        foreach (var record in records)
        {
            Cycle[] cycles = [.. record.Cycles, .. record.SpanningCycles];
            Array.ForEach(cycles, spectrum.Add);
            sums.Add((record.Seconds, Array.ConvertAll(slopes, slope => DamagingRanges.PowerSum(cycles, slope))));
        }

        return new(spectrum.ToCycles(), sums);
    }

    /// <summary>The damage's coefficient of variation if each range's count is a Poisson variable. Lange's eq. 3.17 is its limit at steep slopes.</summary>
    public double CountingCov(double slope)
    {
        var largest = Cycles.Max(cycle => cycle.Range);
        Cycle[] scaled = [.. Cycles.Select(cycle => cycle with { Range = cycle.Range / largest })];
        return Math.Sqrt(DamagingRanges.PowerSum(scaled, 2 * slope)) / DamagingRanges.PowerSum(scaled, slope);
    }

    /// <summary>The same from the scatter between successive segments (Lange, section 3.5), which also sees slow changes. Null with too few records.</summary>
    public double? SegmentCov(int slopeIndex)
    {
        var segments = Math.Min(MostSegments, Records.Count);
        if (segments < FewestSegments)
        {
            return null;
        }

        double[] rates =
        [
            .. Records.Index().GroupBy(pair => (long)pair.Index * segments / Records.Count, pair => pair.Item)
                .Select(segment => segment.Sum(record => record.PowerSums[slopeIndex]) / segment.Sum(record => record.Seconds)),
        ];
        var mean = rates.Mean();
        return rates.Select(rate => rate / mean).StandardDeviation() / Math.Sqrt(segments);
    }
}
