using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>The loads at each speed, weighted by the site's long-term flow: operating up to the cut-out speed, and parked above it.</summary>
internal sealed class FlowForecast : ILoadForecast
{
    private const int EnoughBins = 3;
    private const double WidestSpeedCov = 0.2;

    // For what bins of speed cannot see, such as a year of rougher turbulence or higher waves.
    private const double UnbinnedLogSd = 0.05;

    // The damage of one hour scatters by about its own size.
    private const double HourCov = 1;

    // The peaks of a few calm days must not blow the slow cycles up without limit.
    private const double MostSlowScaling = 10;

    private readonly DetailLoads _detail;
    private readonly SiteClimate _climate;
    private readonly DamageGrid _grid;
    private readonly DamageSet _slowPerYear;
    private readonly double _pastPeakPower;
    private bool? _unexplained;

    public FlowForecast(DetailLoads detail, LoadsBySpeed loads, SiteClimate climate, DamageGrid grid)
    {
        (_detail, Loads, _climate, _grid) = (detail, loads, climate, grid);
        var bins = detail.History.Bins.Where(bin => bin.Sums.Seconds > 0).ToList();
        var seconds = bins.Sum(bin => bin.Sums.Seconds);

        // Cycles that span records, and what starts and stops add to plain running, belong to no speed.
        var slow = grid.DamageOf(detail.History.Spanning.ToCycles());
        var mixed = bins.Where(bin => bin.Key is { State: OperatingState.Mixed, FlowBin: not BinKey.Unknown }).ToList();
        var transient = grid.DamageOf(mixed.SelectMany(bin => bin.Cycles.ToCycles()));
        var running = mixed.Sum(bin => bin.Sums.Seconds * loads.In(bin.Key.FlowBin, parked: false).PerSecond.AsConfigured);
        slow.Add(transient, transient.AsConfigured > running ? 1 - (running / transient.AsConfigured) : 0);
        _slowPerYear = slow.Times(seconds > 0 ? Year.Seconds / seconds : 0);
        _pastPeakPower = seconds > 0 ? bins.Sum(bin => bin.Sums.Seconds * Math.Pow(bin.Sums.MeanPeakMpa, grid.Slope)) / seconds : 0;
    }

    public LoadsBySpeed Loads { get; }

    /// <summary>The largest stress does not follow from the flow, as with an impact or an emergency stop. It is expected again at any cut-out speed.</summary>
    public bool HasUnexplainedPeak => _unexplained ??= Loads.Filled.Count > 0 && _detail.MeasuredSeconds > 0 && !Loads.Tail.Explains(_detail.LargestStressMpa);

    public string Basis => Loads.Filled.Count > 0 ? "flow_bins" : "prior";

    public string? Lacks =>
        !_climate.IsConfigured && _climate.MeasuredSeconds < MeanRateForecast.EnoughSeconds
            ? $"no site distribution is configured, and {_climate.MeasuredSeconds / Year.DaySeconds:0.#} of {MeanRateForecast.EnoughSeconds / Year.DaySeconds} days of flow are measured"
        : !_climate.IsConfigured && _climate.SpeedCov > WidestSpeedCov
            ? $"no site distribution is configured, and with so few seasons seen the mean speed is uncertain by {_climate.SpeedCov:0%}"
        : Loads.HasPrior || Loads.Filled.Sum(bin => bin.Sums.Seconds) >= (Loads.Filled.Count >= EnoughBins ? Year.DaySeconds : MeanRateForecast.EnoughSeconds) ? null
        : $"no prior_loads are configured, and the loads need a day of operating records over {EnoughBins} bins of speed";

    public DamageRate RateAt(double cutOutSpeed)
    {
        var parts = PartsAt(cutOutSpeed);
        var perYear = _slowPerYear.Times(SlowScaling(_climate.Speeds, cutOutSpeed));
        parts.ForEach(part => perYear.Add(part.Loads.PerSecond, part.Seconds));
        var total = perYear.AsConfigured;
        if (total == 0)
        {
            return new(perYear, UnbinnedLogSd, 0);
        }

        // The models err together. Read at two deviations, a small share with a wide error still shows.
        var model = Math.Log(1 + parts.Sum(part => part.Damage / total * (Math.Exp(Math.Min(2 * part.Loads.ModelLogSd, 50)) - 1))) / 2;
        var counting = parts.Sum(part => Math.Pow(HourCov * part.Damage / total, 2) / Math.Max(1, part.Loads.MeasuredSeconds / LoadBin.EnoughSeconds) * (1 - part.Loads.ModelledShare));
        var (slower, faster) = (DamageIn(_climate.Slower, cutOutSpeed), DamageIn(_climate.Faster, cutOutSpeed));
        var perSpeed = Math.Log(Math.Max(total, Math.Max(slower, faster)) / Math.Min(total, Math.Max(Math.Min(slower, faster), total * 1e-3))) / (2 * _climate.Step);
        var variance = (model * model) + counting + Math.Pow(perSpeed * _climate.SpeedCov, 2) + (UnbinnedLogSd * UnbinnedLogSd);
        return new(perYear, Math.Sqrt(variance), perSpeed * _climate.Site.Variability.AnnualCov);
    }

    public IReadOnlyList<PeakRates> PeaksAt(double cutOutSpeed, double[] levelsMpa)
    {
        var outcomes = Spells.Passing(levelsMpa, Loads, _climate, cutOutSpeed);
        var scale = HasUnexplainedPeak ? RecordPeak.UsualScatter * _detail.LargestStressMpa : 0;

        // One blow in the first week does not mean fifty a year.
        var years = Math.Max(1, _detail.MeasuredSeconds / Year.Seconds);
        return [.. outcomes.Select(outcome => outcome with { PerYear = [.. outcome.PerYear.Zip(levelsMpa, (rate, level) => rate + MeanRateForecast.PassesPerYear(_detail, years, level, scale))] })];
    }

    /// <summary>A year's loads by flow bin and state, rising by speed.</summary>
    public List<YearPart> PartsAt(double cutOutSpeed)
    {
        var parts = new List<YearPart>();
        foreach (var stretch in Stretch.Of(_climate.Speeds, cutOutSpeed))
        {
            var loads = Loads.In(stretch.FlowBin, stretch.Parked);
            if (parts is not [.., var last] || !ReferenceEquals(last.Loads, loads))
            {
                parts.Add(new(stretch.FlowBin, stretch.Parked, loads, 0));
            }

            parts[^1] = parts[^1] with { Seconds = parts[^1].Seconds + SecondsOf(stretch, loads) };
        }

        return parts;
    }

    private static double SecondsOf(Stretch stretch, BinLoads loads) => Year.Seconds * stretch.TimeShare * loads.DamageRatioAt(stretch.SpeedMetresPerSecond);

    private double DamageIn(SpeedDistribution speeds, double cutOutSpeed) => (_slowPerYear.AsConfigured * SlowScaling(speeds, cutOutSpeed))
        + Stretch.Of(speeds, cutOutSpeed).Sum(stretch => Loads.In(stretch.FlowBin, stretch.Parked) is var loads ? SecondsOf(stretch, loads) * loads.PerSecond.AsConfigured : 0);

    // Slow cycles run between the records' extremes, so they grow and shrink with the peaks.
    private double SlowScaling(SpeedDistribution speeds, double cutOutSpeed) => _pastPeakPower == 0 ? 1 : Math.Min(
        MostSlowScaling,
        Stretch.Of(speeds, cutOutSpeed).Sum(stretch => stretch.TimeShare * Math.Pow(Loads.In(stretch.FlowBin, stretch.Parked).Peak.MeanMpa, _grid.Slope)) / _pastPeakPower);
}

/// <summary>One bin's part of a year. <paramref name="Seconds"/> is the time at the bin's own damage rate that does the same damage.</summary>
internal readonly record struct YearPart(int FlowBin, bool Parked, BinLoads Loads, double Seconds)
{
    public double Damage => Seconds * Loads.PerSecond.AsConfigured;
}
