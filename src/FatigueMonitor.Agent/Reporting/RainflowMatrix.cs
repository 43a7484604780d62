using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Agent.Reporting;

internal sealed record MatrixCell(double RangeFromMpa, double RangeToMpa, double MeanFromMpa, double MeanToMpa, double Cycles, double Damage);

internal sealed record SpectrumLevel(double RangeFromMpa, double RangeToMpa, double Cycles, double CumulativeCycles, double Damage);

/// <summary>A detail's cycles in even bins of stress at the gauge. Only bins that hold any are listed.</summary>
/// <param name="Cells">By range, then mean.</param>
/// <param name="Spectrum">By range alone, the largest first.</param>
internal sealed record RainflowMatrix(IReadOnlyList<MatrixCell> Cells, IReadOnlyList<SpectrumLevel> Spectrum)
{
    public const string EdgeRule = "A bin holds its lower edge and not its upper one.";

    private const int MostBins = 32;

    public static RainflowMatrix Of(CountedLoads loads) => Of([.. loads.Cycles()], loads.Model, loads.Totals.Cycles, loads.Totals.Damage);

    /// <summary>The stored spectrum gives the shares, and they are scaled to the ledger's exact totals.</summary>
    public static RainflowMatrix Of(IReadOnlyList<Cycle> cycles, DamageModel model, double totalCycles, double totalDamage)
    {
        if (cycles.Count == 0)
        {
            return new([], []);
        }

        // Widths are powers of two, as the edges of the stored cells are, so that a bin takes whole cells.
        var rangeWidth = WidthFor(cycles.Max(cycle => cycle.Range));
        var meanWidth = Math.Max(2 * rangeWidth, WidthFor(cycles.Max(cycle => Math.Abs(cycle.Mean))));
        var sums = new Dictionary<(int Row, int Column), (double Cycles, double Damage)>();
        foreach (var cycle in cycles)
        {
            var key = ((int)Math.Floor(cycle.Range / rangeWidth), (int)Math.Floor(cycle.Mean / meanWidth));
            var sum = sums.GetValueOrDefault(key);
            sums[key] = (sum.Cycles + cycle.Count, sum.Damage + (cycle.Count * model.DamageOf(cycle.Range, cycle.Mean)));
        }

        var (cycleScale, damageScale) = (Scale(totalCycles, sums.Values.Sum(sum => sum.Cycles)), Scale(totalDamage, sums.Values.Sum(sum => sum.Damage)));
        List<MatrixCell> cells = [.. sums.OrderBy(bin => bin.Key).Select(bin => new MatrixCell(
            bin.Key.Row * rangeWidth, (bin.Key.Row + 1) * rangeWidth, bin.Key.Column * meanWidth, (bin.Key.Column + 1) * meanWidth, bin.Value.Cycles * cycleScale, bin.Value.Damage * damageScale))];

        var levels = new List<SpectrumLevel>();
        foreach (var row in cells.GroupBy(cell => cell.RangeFromMpa).Reverse())
        {
            var count = row.Sum(cell => cell.Cycles);
            levels.Add(new(row.Key, row.Key + rangeWidth, count, count + (levels.LastOrDefault()?.CumulativeCycles ?? 0), row.Sum(cell => cell.Damage)));
        }

        return new(cells, levels);
    }

    private static double WidthFor(double largest) => Math.ScaleB(2.0 / MostBins, Math.ILogB(Math.Max(largest, 1e-30)));

    private static double Scale(double exact, double binned) => binned > 0 ? exact / binned : 0;
}
