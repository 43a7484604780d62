using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>The loads that one detail will meet. Speeds are in m/s, and an infinite cut-out speed is none.</summary>
internal interface ILoadForecast
{
    /// <summary>As in <see cref="DamageOutlook.Basis"/>.</summary>
    string Basis { get; }

    /// <summary>What must still be measured before the forecast can be acted on; null when nothing.</summary>
    string? Lacks { get; }

    DamageRate RateAt(double cutOutSpeed);

    IReadOnlyList<PeakRates> PeaksAt(double cutOutSpeed, double[] levelsMpa);
}

/// <param name="PerYear">The median forecast.</param>
/// <param name="LogSd">The uncertainty of its logarithm, which stays from year to year.</param>
/// <param name="YearLogSd">The variation between years, which averages out.</param>
internal sealed record DamageRate(DamageSet PerYear, double LogSd, double YearLogSd);
