using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Monitoring.History;

/// <summary>The records of one flow, turbulence and state.</summary>
/// <param name="Key">Which.</param>
/// <param name="Sums">Their time, and their peak stress against flow.</param>
/// <param name="Cycles">The cycles that opened and closed within them, in MPa at the gauge.</param>
internal sealed record LoadBin(BinKey Key, RecordSums Sums, CoarseSpectrum Cycles)
{
    /// <summary>Six ten-minute records: enough to trust the counted damage over a model.</summary>
    public const double EnoughSeconds = 3600;

    public bool IsFilled => Sums.Seconds >= EnoughSeconds;

    public double DamageOn(DamageModel model) => Cycles.ToCycles().Sum(cycle => cycle.Count * model.DamageOf(cycle.Range, cycle.Mean));

    public LoadBin Plus(LoadBin other) => new(Key, Sums.Plus(other.Sums), Cycles.Plus(other.Cycles));
}
