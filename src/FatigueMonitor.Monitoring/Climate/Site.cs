using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using MathNet.Numerics;

namespace FatigueMonitor.Monitoring.Climate;

/// <summary>What is believed of the flow before any is measured.</summary>
/// <param name="Variability">How it varies.</param>
/// <param name="Months">Its distribution from January to December; null when it is to be learned.</param>
/// <param name="MeanCov">The uncertainty of their mean speed.</param>
internal sealed record Site(Variability Variability, IReadOnlyList<SpeedDistribution>? Months = null, double MeanCov = 0)
{
    // Manning's law for a wide channel: speed grows as discharge to the power 2/5.
    public const double SpeedPerDischargeExponent = 0.4;
    public static readonly Bounds Speeds = new(0, 120, MinExcluded: true);
    public static readonly IReadOnlyList<(string Word, Variability Value)> Kinds = [("wind", Variability.Wind), ("river", Variability.River), ("tidal", Variability.Tidal)];

    public static Site Unknown { get; } = new(Variability.Unknown);

    public static Site Read(Section site)
    {
        var usual = site.Choice("kind", "The kind of flow, which says how far a short record can be trusted.", Kinds);
        var weibull = site.OptionalChild("weibull", "A Weibull distribution of the records' mean speeds, as is usual for wind.", ReadWeibull);
        var river = site.OptionalChild("discharge", "A lognormal discharge for each month, and the speed that it gives at the turbine.", ReadDischarge);
        var histogram = site.OptionalChild("histogram", "The share of the time at each speed, as is usual for a tide.", ReadHistogram);
        var meanCov = site.Number("mean_cov", "How far the true mean speed may lie from that of the distribution given.", Bounds.Between(0.001, 1), 0.1);
        var variability = usual with
        {
            AnnualCov = site.Number("annual_cov", "How the mean speed varies from year to year.", Bounds.Between(0.001, 0.5), usual.AnnualCov),
            SpellSeconds = 3600 * site.Number("correlation_h", "How long the flow stays alike: the lag at which its correlation is 1/e.", Bounds.Between(0.1, 5000), usual.SpellSeconds / 3600),

            // The months are given, so only the error of their pattern is left.
            SeasonCov = river is null ? usual.SeasonCov : usual.SeasonCov / 4,
        };
        site.RejectUnknownKeys();
        return new object?[] { weibull, river, histogram }.Count(given => given is not null) <= 1
            ? new(variability, river ?? ((weibull ?? histogram) is { } allYear ? [.. Enumerable.Repeat(allYear, FlowHistory.Months)] : null), meanCov)
            : throw site.Error("give only one of \"weibull\", \"discharge\" and \"histogram\".");
    }

    private static SpeedDistribution ReadWeibull(Section weibull)
    {
        var mean = weibull.Number("mean_speed_m_s", "The long-term mean speed at the flow sensor.", Bounds.Between(0.1, 40));
        var shape = weibull.Number("shape", "The shape k. 2 is the Rayleigh distribution.", Bounds.Between(1, 20), 2);
        return SpeedDistribution.Of(RandomVariable.WeibullFromScale(mean / SpecialFunctions.Gamma(1 + (1 / shape)), shape).Exceedance);
    }

    private static SpeedDistribution[] ReadDischarge(Section river)
    {
        var means = Monthly("mean_m3_s", "The mean discharge in each month, from January.", new(0, 1e7, MinExcluded: true));
        var sds = Monthly("sd_m3_s", "The standard deviation of the discharge in each month.", Bounds.Between(0, 1e7));
        var dischargeAtSpeed = river.Child("velocity_curve", "The speed at the turbine against the discharge.", curve =>
        {
            var discharges = Table.ReadPoints(curve, "discharge_m3_s", "Rising discharges.", Bounds.Positive);
            var speeds = Table.ReadPoints(curve, "speed_m_s", "The speed at each.", Speeds);
            return speeds.Length == discharges.Length ? new Table(speeds, discharges) : throw curve.Error("speed_m_s", $"give one speed for each of the {discharges.Length} discharges.");
        });
        return [.. means.Zip(sds, RandomVariable.Lognormal).Select(discharge => SpeedDistribution.Of(speed => discharge.Exceedance(dischargeAtSpeed.At(speed, 1 / SpeedPerDischargeExponent))))];

        double[] Monthly(string key, string about, Bounds bounds) =>
            river.Numbers(key, about, bounds) is { Length: FlowHistory.Months } months ? months
            : throw (river.Has(key) ? river.Error(key, "list twelve numbers, from January to December.") : river.Missing(key, about));
    }

    private static SpeedDistribution ReadHistogram(Section histogram)
    {
        var edges = Table.ReadPoints(histogram, "up_to_m_s", "The upper edge of each class of speed. The first starts at 0.", Speeds);
        var shares = Table.Read(histogram, edges, "time_share", "The time in each class, in any unit.", Bounds.Between(0, 1e15)).Values;
        var total = shares.Sum() is > 0 and var sum ? sum : throw histogram.Error("time_share", "all are 0. Give the time in each class.");
        return SpeedDistribution.Of(new Table([0, .. edges], [.. Enumerable.Range(0, edges.Length + 1).Select(from => shares.Skip(from).Sum() / total)]).At);
    }
}
