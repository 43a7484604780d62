using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>The future as the mean of the measured past, for a detail whose loads cannot be tied to the flow. A cut-out speed has no effect on it.</summary>
internal sealed class MeanRateForecast(DetailLoads loads, DamageSet measured, Variability variability) : ILoadForecast
{
    /// <summary>No record shorter than this is acted on in place of a configured site.</summary>
    public const double EnoughSeconds = 30 * Year.DaySeconds;

    // Damage is taken to grow as the square of the mean speed, as it roughly does under a cut-out.
    private const double DamagePerSpeedExponent = 2;

    // With the above, one year's rate errs by about 30%, as Sadeghi et al. found without bins.
    private const double UnbinnedLogSd = 0.25;
    private const double LeastPeakScatter = 0.02;

    public string Basis => "mean_rate";

    public string? Lacks => loads.MeasuredSeconds < EnoughSeconds ? $"{loads.MeasuredSeconds / Year.DaySeconds:0.#} of {EnoughSeconds / Year.DaySeconds} days are measured" : null;

    private double Years => loads.MeasuredSeconds / Year.Seconds;

    public DamageRate RateAt(double cutOutSpeed)
    {
        var variance = (DamagePerSpeedExponent * DamagePerSpeedExponent * variability.VarianceOfMean(loads.MeasuredSeconds, Years))
            + (UnbinnedLogSd * UnbinnedLogSd / Math.Max(1, Years));
        return new(measured.Times(1 / Years), Math.Sqrt(variance), double.Hypot(DamagePerSpeedExponent * variability.AnnualCov, UnbinnedLogSd));
    }

    /// <summary>The largest stress came once in so many years, and rarer ones fall off by e in every <paramref name="scaleMpa"/>.</summary>
    public static double PassesPerYear(DetailLoads loads, double years, double levelMpa, double scaleMpa) =>
        scaleMpa > 0 ? Math.Exp((loads.LargestStressMpa - levelMpa) / scaleMpa) / years : 0;

    public IReadOnlyList<PeakRates> PeaksAt(double cutOutSpeed, double[] levelsMpa)
    {
        var sums = loads.History.Bins.Aggregate(default(RecordSums), (all, bin) => all.Plus(bin.Sums));
        var scale = Math.Max(RecordPeak.ScalePerSd * Math.Sqrt(sums.PeakVariance), LeastPeakScatter * loads.LargestStressMpa);
        return [new(1, Array.ConvertAll(levelsMpa, level => PassesPerYear(loads, Years, level, scale)))];
    }
}
