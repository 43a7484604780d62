using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>How the operating loads grow with speed over the top octave of the filled bins, which is where a forecast has to extend them.</summary>
internal sealed class LoadGrowth
{
    // Before any fit: between loads that follow the turbulence (1) and those that follow the pressure (2).
    private static readonly Growth Usual = new(1.5, 0.5);

    // A fit cannot show that the law still holds beyond the data.
    private const double BeyondDataSd = 0.2;

    // A day of records pins a bin down, so a common speed must not outvote a rare one.
    private const double FullWeightSeconds = 24 * LoadBin.EnoughSeconds;

    /// <param name="filled">The filled operating bins, each of one speed and turbulence.</param>
    /// <param name="grid">The detail's.</param>
    public LoadGrowth(IReadOnlyList<LoadBin> filled, DamageGrid grid)
    {
        var top = filled.Select(bin => bin.Sums.MeanSpeedMetresPerSecond).DefaultIfEmpty().Max();
        var bins = filled.Where(bin => bin.Sums.MeanSpeedMetresPerSecond >= top / 2).ToList();
        var threshold = bins.Select(bin => RangeFits.Threshold(bin, grid.Resistance.AsConfigured)).DefaultIfEmpty().Min();
        var moments = bins.ToDictionary(bin => bin.Key, bin => RangeMoments.Of(bin.Cycles.ToCycles().Where(cycle => cycle.Range >= threshold)));
        var ranges = Fit("equivalent_range", bin => EquivalentRange(bin.Cycles.ToCycles(), bin.Sums.Seconds, grid.Slope));
        var peaks = Fit("peak_stress", bin => bin.Sums.MeanPeakMpa);
        PowerLaw?[] laws = [Fit("mean_range", bin => moments[bin.Key].Mean), Fit("range_sd", bin => moments[bin.Key].StandardDeviation), ranges, peaks];
        (Laws, Ranges, Peaks) = ([.. laws.OfType<PowerLaw>().Select(law => law.Summary)], Believed(ranges), Believed(peaks));

        PowerLaw? Fit(string quantity, Func<LoadBin, double> value) => PowerLaw.Fit(
            quantity, bins.Select(bin => new LawPoint(bin.Sums.MeanSpeedMetresPerSecond, bin.Sums.MeanTurbulence, value(bin), Math.Min(bin.Sums.Seconds, FullWeightSeconds))));
    }

    public IReadOnlyList<PowerLawSummary> Laws { get; }

    public Growth Ranges { get; }

    public Growth Peaks { get; }

    /// <summary>The range that does the same damage at one cycle a second.</summary>
    public static double EquivalentRange(IEnumerable<Cycle> cycles, double seconds, double slope) =>
        Math.Pow(cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, slope)) / seconds, 1 / slope);

    // Loads are never taken to fall in speeds that were not seen.
    private static Growth Believed(PowerLaw? law)
    {
        if (law is null)
        {
            return Usual;
        }

        var gain = Usual.Sd * Usual.Sd / ((Usual.Sd * Usual.Sd) + (law.ExponentSd * law.ExponentSd));
        return new(Math.Clamp(double.Lerp(Usual.Exponent, law.Exponent, gain), 0, 4), double.Hypot(Math.Sqrt(gain) * law.ExponentSd, BeyondDataSd));
    }
}

/// <summary>An exponent of speed, and its uncertainty.</summary>
internal readonly record struct Growth(double Exponent, double Sd);
