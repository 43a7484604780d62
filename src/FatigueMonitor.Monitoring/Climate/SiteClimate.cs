using FatigueMonitor.Monitoring.History;

namespace FatigueMonitor.Monitoring.Climate;

/// <summary>The long-term flow: the configured site as measurements have updated it, or as they alone show it.</summary>
internal sealed class SiteClimate
{
    public const double WholeMonthSeconds = 28 * Year.DaySeconds;

    // A measured mean further than this many deviations from the prior shows that the prior was wrong, not that the weather was odd.
    private const double SurpriseSds = 2.5;

    private SiteClimate(Site site, SpeedDistribution speeds, double speedCov, double measuredSeconds, double priorShare)
    {
        (Site, Speeds, SpeedCov, MeasuredSeconds) = (site, speeds, speedCov, measuredSeconds);
        (Slower, Faster, Predictive) = (speeds.Scaled(-Step), speeds.Scaled(Step), speeds.Spread(speedCov * Math.Sqrt(priorShare)));
    }

    public Site Site { get; }

    public SpeedDistribution Speeds { get; }

    /// <summary>The uncertainty of a factor on all of <see cref="Speeds"/>.</summary>
    public double SpeedCov { get; }

    public double MeasuredSeconds { get; }

    /// <summary>Measured over configured mean speed, when they differ by more than chance allows.</summary>
    public double? SurprisingRatio { get; private init; }

    public bool IsConfigured => Site.Months is not null;

    /// <summary>The logarithm of the factor that gives <see cref="Slower"/> and <see cref="Faster"/>.</summary>
    public double Step => double.Hypot(SpeedCov, Site.Variability.AnnualCov);

    public SpeedDistribution Slower { get; }

    public SpeedDistribution Faster { get; }

    /// <summary><see cref="Speeds"/> with the prior's part widened by its uncertainty, as the measured part already is. For extremes.</summary>
    public SpeedDistribution Predictive { get; }

    /// <summary>Null with no distribution configured and no flow measured.</summary>
    public static SiteClimate? Of(Site site, FlowHistory history)
    {
        var months = Enumerable.Range(0, FlowHistory.Months).Select(history.SecondsIn)
            .Select((slices, month) => slices.Sum() is > 0 and var seconds ? new MeasuredMonth(month, seconds, new(slices)) : null)
            .OfType<MeasuredMonth>()
            .ToList();
        var prior = site.Months is null ? null : SpeedDistribution.Mix(site.Months.Select(month => (month, 1.0)));
        if (months.Count == 0)
        {
            return prior is null ? null : new(site, prior, site.MeanCov, 0, 1);
        }

        var seconds = months.Sum(month => month.Seconds);
        if (site == Site.Unknown)
        {
            var (mean, cov) = (months.Sum(month => month.Seconds * month.Speeds.MeanMetresPerSecond), months.Sum(month => month.Seconds * month.Speeds.Cov));
            site = new(Variability.Resembling(seconds, mean / seconds, cov / seconds));
        }

        var variance = site.Variability.VarianceOfMean(seconds, months.Sum(month => month.Seen) / FlowHistory.Months);

        // What varies between records of this length is just what this one lacks, so it is spread by that much.
        var measured = WholeYear(site, months).Spread(Math.Sqrt(variance));
        if (prior is null)
        {
            return new(site, measured, Math.Sqrt(variance), seconds, 0);
        }

        // Bayes's rule on the logarithm of the mean speed. The same gain mixes the two shapes.
        var difference = Math.Log(measured.MeanMetresPerSecond / prior.MeanMetresPerSecond);
        var priorVariance = Math.Max(site.MeanCov * site.MeanCov, Math.Pow(difference / SurpriseSds, 2) - variance);
        var gain = priorVariance / (priorVariance + variance);
        var updated = SpeedDistribution.Mix([(prior.Scaled(gain * difference), 1 - gain), (measured.Scaled((gain - 1) * difference), gain)]);
        return new(site, updated, Math.Sqrt(gain * variance), seconds, 1 - gain) { SurprisingRatio = priorVariance > site.MeanCov * site.MeanCov ? Math.Exp(difference) : null };
    }

    /// <summary>Each month counts once, however often it was measured. What is unseen is filled from the prior's seasons, or else from the rest.</summary>
    private static SpeedDistribution WholeYear(Site site, List<MeasuredMonth> months)
    {
        var seen = months.Select(month => (month.Speeds, month.Seen));
        if (site.Months is not { } prior)
        {
            return SpeedDistribution.Mix(seen);
        }

        var ratio = months.Sum(month => month.Seen * month.Speeds.MeanMetresPerSecond) / months.Sum(month => month.Seen * prior[month.Index].MeanMetresPerSecond);
        var unseen = prior.Select((speeds, index) => (speeds.Scaled(Math.Log(ratio)), 1 - (months.Find(month => month.Index == index)?.Seen ?? 0)));
        return SpeedDistribution.Mix(seen.Concat(unseen));
    }

    private sealed record MeasuredMonth(int Index, double Seconds, SpeedDistribution Speeds)
    {
        public double Seen => Math.Min(1, Seconds / WholeMonthSeconds);
    }
}
