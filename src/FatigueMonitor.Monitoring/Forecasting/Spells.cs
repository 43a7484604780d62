using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Risk;
using FatigueMonitor.Reliability;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>
/// How often the stress passes a level. High flow comes in spells, storms or floods, at Rice's upcrossing rate. Each rises through every speed
/// up to its own, operating as far as the cut-out speed and parked above, and counts once however many of its records pass the level.
/// </summary>
internal static class Spells
{
    // Gauss-Hermite points for the errors of the tail and of modelled peaks, which go together and are the same in every spell.
    private static readonly (double Sds, double Weight)[] ModelErrors = [(-Math.Sqrt(3), 1.0 / 6), (0, 2.0 / 3), (Math.Sqrt(3), 1.0 / 6)];

    public static IReadOnlyList<PeakRates> Passing(double[] levelsMpa, LoadsBySpeed loads, SiteClimate climate, double cutOutSpeed)
    {
        const double UsualRecordSeconds = 600;
        var recordsPerYear = Year.Seconds / (loads.Sums.Seconds > 0 ? loads.Sums.RecordSeconds : UsualRecordSeconds);
        PeakRates[] outcomes = [.. ModelErrors.Select(error => new PeakRates(error.Weight, new double[levelsMpa.Length]))];
        Span<double> passes = stackalloc double[ModelErrors.Length * levelsMpa.Length];
        var above = Stretch.Of(climate.Predictive, cutOutSpeed).Sum(stretch => stretch.TimeShare);
        var reaching = PerYear(above, climate.Site.Variability);
        foreach (var stretch in Stretch.Of(climate.Predictive, cutOutSpeed))
        {
            var (peak, records) = (PeakIn(stretch, loads), recordsPerYear * stretch.TimeShare / reaching);
            var goingOn = PerYear(above -= stretch.TimeShare, climate.Site.Variability);
            for (var outcome = 0; outcome < outcomes.Length; outcome++)
            {
                var (erred, tail) = (peak.Times(Math.Exp(ModelErrors[outcome].Sds * peak.LogSd)), loads.Tail.ExponentAt(ModelErrors[outcome].Sds));
                var soFar = passes.Slice(outcome * levelsMpa.Length, levelsMpa.Length);
                for (var level = 0; level < levelsMpa.Length && erred.Passes(levelsMpa[level], tail) is > 0 and var more; level++)
                {
                    soFar[level] += records * more;
                }

                for (var level = 0; level < levelsMpa.Length && soFar[level] > 0; level++)
                {
                    outcomes[outcome].PerYear[level] += (reaching - goingOn) * (soFar[level] < 1e-3 ? soFar[level] : 1 - Math.Exp(-soFar[level]));
                }
            }

            if ((reaching = goingOn) == 0)
            {
                break;
            }
        }

        return outcomes;
    }

    /// <summary>The spells a year above the speed that is passed for this share of the time, with the one that a year may start in.</summary>
    private static double PerYear(double shareAbove, Variability variability)
    {
        if (shareAbove < 1e-13)
        {
            return 0;
        }

        var level = StandardNormal.Quantile(Math.Min(shareAbove, 0.5));
        return (Year.Seconds / variability.SpellSeconds * Math.Sqrt(2) / Math.Tau * Math.Exp(-level * level / 2)) - Math.Log(1 - Math.Min(shareAbove, 1 - 1e-9));
    }

    private static RecordPeak PeakIn(Stretch stretch, LoadsBySpeed loads)
    {
        var own = loads.In(stretch.FlowBin, stretch.Parked);
        var side = stretch.FlowBin + (stretch.SpeedMetresPerSecond > own.SpeedMetresPerSecond ? 1 : -1);
        var next = loads.In(Math.Clamp(side, 0, SpeedGrid.Bins - 1), stretch.Parked);
        var apart = next.SpeedMetresPerSecond - own.SpeedMetresPerSecond;
        return apart == 0 ? own.Peak : RecordPeak.Between(own.Peak, next.Peak, (stretch.SpeedMetresPerSecond - own.SpeedMetresPerSecond) / apart);
    }
}
