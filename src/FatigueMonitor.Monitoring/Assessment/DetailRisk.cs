using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.Forecasting;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>One detail's risk of fatigue and of overload, at any cut-out speed.</summary>
internal sealed class DetailRisk
{
    // One jolt in the first second, as when a gauge is plugged in, is no rate.
    private const double ShortestRateSeconds = 600;

    private readonly Dictionary<double, Prospect> _prospects = [];
    private readonly DamageGrid _grid;
    private readonly DamageSet _measured;

    public DetailRisk(DetailLoads loads, TurbineDesign turbine, SiteClimate? climate, Horizon horizon)
    {
        (Loads, Horizon, _grid) = (loads, horizon, new(loads.Design.Resistance));
        _measured = Measured(loads, _grid);
        BySpeed = new(loads, _grid);

        // A few hours of flow are no climate: spread as widely as they must be, they would put all the damage in a model's far tail.
        var knowsFlow = climate is { IsConfigured: true } or { MeasuredSeconds: >= Year.DaySeconds };
        Forecast = knowsFlow && (BySpeed.HasPrior || BySpeed.Filled.Count > 0) ? new FlowForecast(loads, BySpeed, climate!, _grid)
            : loads.MeasuredSeconds > 0 ? new MeanRateForecast(loads, _measured, turbine.Site.Variability)
            : null;

        // Nothing says that a lower speed was kept while nobody watched.
        var unwatched = Forecast?.RateAt(turbine.RatedSpeedMetresPerSecond ?? double.PositiveInfinity);
        UnwatchedDamagePerSecond = unwatched?.PerYear.AsConfigured / Year.Seconds ?? 0;
        var estimated = unwatched?.PerYear.Times((loads.EarlierSeconds + loads.OutageSeconds) / Year.Seconds) ?? _grid.None();
        Fatigue = new(new(_grid, _measured, estimated, unwatched?.LogSd ?? 0));
        Capacity = loads.Design.StrengthMpa is { } strength ? new(strength, loads.Design.Resistance, loads.LargestStressMpa) : null;
    }

    public DetailLoads Loads { get; }

    public Horizon Horizon { get; }

    public LoadsBySpeed BySpeed { get; }

    /// <summary>Null while there is nothing to forecast from.</summary>
    public ILoadForecast? Forecast { get; }

    public FatigueSolver Fatigue { get; }

    public GaugeCapacity? Capacity { get; }

    public double UnwatchedDamagePerSecond { get; }

    /// <summary>Whether the forecast follows the cut-out speed, and is sound enough to move it.</summary>
    public bool Steers => Forecast is FlowForecast { Lacks: null };

    public Prospect? At(double cutOutSpeed)
    {
        if (Forecast is null)
        {
            return null;
        }

        var speed = Forecast is FlowForecast ? cutOutSpeed : 0;
        if (!_prospects.TryGetValue(speed, out var prospect))
        {
            var rate = Forecast.RateAt(speed);
            var overload = Capacity is null ? null : Horizon.Sample(Capacity.Hazard(Forecast.PeaksAt(speed, Capacity.LevelsMpa)));
            _prospects[speed] = prospect = new(rate, Horizon.Sample(Fatigue.Hazard(rate, Horizon.Ends[^1])), overload);
        }

        return prospect;
    }

    /// <summary>
    /// Next year's hazard, for a detail that does not steer. While the forecast is provisional its width alone must not stop a turbine,
    /// so the hazard is also held to that of the mean measured rate, taken as certain.
    /// </summary>
    public double UnsteeredHazard(double cutOutSpeed) =>
        Math.Min(At(cutOutSpeed)?.Total.Cumulative[0] ?? 0, Forecast?.Lacks is null ? double.PositiveInfinity : HazardAtMeasuredRate());

    /// <summary>Of fatigue in the next year.</summary>
    public double HazardAtMeasuredRate()
    {
        var perYear = _measured.Times(Year.Seconds / Math.Max(Loads.MeasuredSeconds, ShortestRateSeconds));
        var soFar = new FatigueLimitState(_grid, _measured, perYear.Times((Loads.EarlierSeconds + Loads.OutageSeconds) / Year.Seconds), 0);
        return new FatigueSolver(soFar).Hazard(new(perYear, 0, 0), 1)(1);
    }

    // The spectrum says how damage changes with the model, and the exact sum says how much there is.
    private static DamageSet Measured(DetailLoads loads, DamageGrid grid)
    {
        LoadSpectrum?[] spectra = [loads.History.Total, loads.Open?.Cycles, loads.Open?.SpanningCycles];
        var damage = grid.DamageOf(spectra.OfType<LoadSpectrum>().SelectMany(spectrum => spectrum.Compacted().ToCycles()));
        return damage.AsConfigured > 0 && loads.MeasuredDamage > 0 ? damage.Times(loads.MeasuredDamage / damage.AsConfigured) : damage;
    }
}

/// <summary>A detail's future at one cut-out speed.</summary>
internal sealed record Prospect(DamageRate Rate, Hazards Fatigue, Hazards? Overload)
{
    public Hazards Total { get; } = Hazards.Sum([Fatigue, Overload])!;
}
