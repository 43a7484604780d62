namespace FatigueMonitor.Monitoring.Climate;

/// <summary>How a flow varies, and so how little a short record says of the long term. The spreads are of the logarithm of a mean speed.</summary>
/// <param name="WeatherCov">From one spell to the next: weather, floods or tides.</param>
/// <param name="SpellSeconds">How long the flow stays alike: ξ in the correlation exp(−(τ/ξ)²).</param>
/// <param name="SeasonCov">From one month to another.</param>
/// <param name="AnnualCov">From one year to another.</param>
internal sealed record Variability(double WeatherCov, double SpellSeconds, double SeasonCov, double AnnualCov)
{
    private const double FastestRiverMetresPerSecond = 5;

    public static Variability Wind { get; } = new(0.5, 0.5 * Year.DaySeconds, 0.15, 0.06);

    public static Variability River { get; } = new(0.2, 25 * Year.DaySeconds, 0.4, 0.08);

    /// <summary>The spell is the tide's, and the fortnight from springs to neaps counts as its season.</summary>
    public static Variability Tidal { get; } = new(0.5, 0.1 * Year.DaySeconds, 0.1, 0.03);

    /// <summary>For a site that may be any of them.</summary>
    public static Variability Unknown { get; } = new(0.5, Year.DaySeconds, 0.4, 0.08);

    /// <summary>For a site of no stated kind. Wind and tides swing widely within a month; a river does so only from season to season.</summary>
    public static Variability Resembling(double measuredSeconds, double meanSpeed, double covWithinMonths) =>
        measuredSeconds < 3 * Year.DaySeconds ? Unknown : covWithinMonths > 0.35 || meanSpeed > FastestRiverMetresPerSecond ? Wind : River;

    /// <summary>The variance of the logarithm of a record's mean speed about the long-term one.</summary>
    /// <param name="seconds">The record's length.</param>
    /// <param name="seasonsSeen">The share of the calendar that it covers.</param>
    public double VarianceOfMean(double seconds, double seasonsSeen)
    {
        var unseen = 1 - Math.Min(1, seasonsSeen);
        return (WeatherCov * WeatherCov * unseen / (1 + (seconds / (2 * SpellSeconds))))
            + (SeasonCov * SeasonCov * unseen * unseen)
            + (AnnualCov * AnnualCov / Math.Max(1, seconds / Year.Seconds));
    }
}
