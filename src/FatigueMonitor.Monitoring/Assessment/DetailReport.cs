using FatigueMonitor.Monitoring.Forecasting;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Risk;
using FatigueMonitor.Reliability;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>Writes out what a <see cref="DetailRisk"/> says at the cut-out speed in force.</summary>
internal static class DetailReport
{
    private const double NotableShare = 0.1;

    public static DetailAssessment Of(DetailRisk risk, double cutOutSpeed)
    {
        var (loads, solver, prospect) = (risk.Loads, risk.Fatigue, risk.At(cutOutSpeed));
        var parts = (risk.Forecast as FlowForecast)?.PartsAt(cutOutSpeed) ?? [];
        var density = Density(parts);
        var worst = density.MaxBy(point => point.Density);
        var outlook = prospect is null ? null : new DamageOutlook(
            risk.Forecast!.Basis,
            prospect.Rate.PerYear.AsConfigured,
            prospect.Rate.LogSd,
            ShareOf(parts, prospect, part => part.Loads.ModelledShare),
            (worst?.FromMetresPerSecond + Math.Min(worst?.ToMetresPerSecond ?? 0, worst?.FromMetresPerSecond < cutOutSpeed ? cutOutSpeed : double.MaxValue)) / 2,
            risk.Forecast.Lacks is not null);
        var life = prospect is null ? null : new RemainingLife(solver.YearsUntil(0.05, prospect.Rate), solver.YearsUntil(0.5, prospect.Rate), solver.YearsUntil(0.95, prospect.Rate));
        var (earlier, outage) = (risk.UnwatchedDamagePerSecond * loads.EarlierSeconds, risk.UnwatchedDamagePerSecond * loads.OutageSeconds);
        var bins = Capture(loads);
        return new()
        {
            Name = loads.Design.Name,
            EstimatedDamage = earlier + outage,
            EarlierDamage = earlier,
            OutageDamage = outage,
            Fatigue = new(
                double.IsFinite(solver.BetaNow) ? solver.BetaNow : null,
                StandardNormal.Cdf(-solver.BetaNow),
                prospect?.Fatigue.PfNextYear,
                prospect?.Fatigue.PfEndOfLife,
                solver.Method,
                solver.SamplingNote is null),
            Overload = prospect?.Overload is { } overload ? new(overload.PfNextYear, overload.PfEndOfLife, loads.LargestStressMpa) : null,
            Forecast = outlook,
            RemainingLife = life,
            LeadingUncertainties = prospect is null ? [] : solver.Uncertainties(prospect.Rate, risk.Horizon.Ends[^1]),
            Warnings = [.. Warnings(risk), .. prospect is null ? [] : Extrapolations(parts, prospect, worst)],
            Charts = new(
                Years(risk.Horizon, prospect?.Fatigue, prospect?.Overload),
                bins,
                Math.Max(0, loads.MeasuredDamage - bins.Sum(bin => bin.Damage)),
                density,
                risk.BySpeed.Filled.Count > 0 ? risk.BySpeed.Summary : null),
        };
    }

    public static IReadOnlyList<YearRisk> Years(Horizon horizon, Hazards? fatigue, Hazards? overload) => Hazards.Sum([fatigue, overload]) is not { } total ? [] :
    [
        .. horizon.Ends.Select((end, year) => new YearRisk(
            end,
            horizon.AgeYears + end,
            Hazards.Probability(total.Cumulative[year]),
            Hazards.Probability(total.Annual[year]),
            Hazards.Probability(fatigue!.Cumulative[year]),
            Hazards.Probability(fatigue.Annual[year]),
            overload is null ? null : Hazards.Probability(overload.Cumulative[year]),
            overload is null ? null : Hazards.Probability(overload.Annual[year]))),
    ];

    private static double ShareOf(List<YearPart> parts, Prospect prospect, Func<YearPart, double> share) =>
        prospect.Rate.PerYear.AsConfigured is > 0 and var total ? Math.Min(1, parts.Sum(part => part.Damage * share(part)) / total) : 0;

    private static List<DensityPoint> Density(List<YearPart> parts) =>
    [
        .. from part in parts
           where part.Damage > 0
           group part by part.FlowBin into bin
           let edges = (From: SpeedGrid.BinEdge(bin.Key), To: SpeedGrid.BinEdge(bin.Key + 1))
           let damage = bin.Sum(part => part.Damage)
           select new DensityPoint(edges.From, edges.To, damage, damage / (edges.To - edges.From), bin.Sum(part => part.Damage * part.Loads.ModelledShare) / damage),
    ];

    private static List<CaptureBin> Capture(DetailLoads loads)
    {
        var model = loads.Design.Resistance.AsConfigured;
        var bins = loads.History.Bins.ToDictionary(bin => bin.Key);
        if (loads.Open is { MeasuredSeconds: > 0 } open)
        {
            var added = new LoadBin(BinKey.Of(open), RecordSums.Of(open), CoarseSpectrum.Empty.Plus(open.Cycles));
            bins[added.Key] = bins.GetValueOrDefault(added.Key)?.Plus(added) ?? added;
        }

        // The coarse spectra are a little off on some curves, so their shares are scaled to the exact sum.
        var coarse = bins.Values.Sum(bin => bin.DamageOn(model)) + model.DamageOf(loads.History.Spanning.ToCycles()) + (loads.Open is null ? 0 : model.DamageOf(loads.Open.SpanningCycles));
        var scale = coarse > 0 ? loads.MeasuredDamage / coarse : 0;
        return
        [
            .. bins.Values.OrderBy(bin => bin.Key).Select(bin => new CaptureBin(
                bin.Key.FlowFromMetresPerSecond,
                bin.Key.FlowToMetresPerSecond,
                bin.Key.TurbulenceFrom,
                bin.Key.TurbulenceTo,
                bin.Key.State.ToString().ToLowerInvariant(),
                bin.Sums.Records,
                bin.Sums.Seconds,
                bin.Cycles.Cycles,
                scale * bin.DamageOn(model),
                bin.Sums.MeanPeakMpa,
                bin.IsFilled)),
        ];
    }

    private static IEnumerable<ForecastWarning> Warnings(DetailRisk risk)
    {
        if (risk.Forecast is null)
        {
            var unwatched = risk.Loads.EarlierSeconds + risk.Loads.OutageSeconds > 0 ? ", and the damage of the time not watched is not yet estimated" : "";
            yield return new("no_loads", $"No load is measured yet, so there is no forecast{unwatched}.");
        }
        else if (risk.Forecast.Lacks is { } lacks)
        {
            yield return new("short_record", $"The forecast is provisional: {lacks}.");
        }

        if (risk.Fatigue.SamplingNote is { } note)
        {
            yield return new("sampled", note);
        }

        if (risk is { Capacity: not null, Forecast: FlowForecast { HasUnexplainedPeak: true } })
        {
            yield return new("unexplained_peak", $"The flow does not explain the largest stress, {risk.Loads.LargestStressMpa:0.#} MPa, so it is expected again at any cut-out speed. "
                + "If the reading was false, strike out its period.");
        }

        if (risk.Capacity is { IsContradicted: true })
        {
            yield return new("strength_exceeded", $"The detail has survived {risk.Loads.LargestStressMpa:0.#} MPa at the gauge, which strength_mpa all but rules out. Check both.");
        }
    }

    private static IEnumerable<ForecastWarning> Extrapolations(List<YearPart> parts, Prospect prospect, DensityPoint? worst)
    {
        if (ShareOf(parts, prospect, part => part.Loads.ModelledShare) is > NotableShare and var modelled)
        {
            yield return new("extrapolated", $"{modelled:0%} of the forecast damage is modelled, at speeds that have under an hour of records.");
        }

        if (worst is { ModelledShare: > 0.5 })
        {
            var speeds = $"{worst.FromMetresPerSecond:0.0#} to {worst.ToMetresPerSecond:0.0#} m/s";
            yield return new("most_damaging_speed_unmeasured", $"The most damaging speed, {speeds}, lies outside the data.");
        }

        if (parts.Exists(part => part.Loads.AssumesParked))
        {
            var assumed = $"{LoadsBySpeed.UsualParkedFactor:0%}";
            yield return new("parked_loads_assumed", $"Parked stress is assumed to be {assumed} of the operating stress. Set parked_load_factor; parked records will replace it.");
        }
    }
}
