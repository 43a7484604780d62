using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.Forecasting;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Risk;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>From a snapshot of the ledger to failure probabilities and a cut-out speed. It keeps no state, and the same input gives the same result.</summary>
internal static class Assessor
{
    private const int SweepSteps = 10;

    public static TurbineAssessment Assess(AssessmentInput input)
    {
        var design = input.Design;
        var horizon = new Horizon(design.DesignYears, input.AgeSeconds);
        var climate = SiteClimate.Of(design.Site, input.Flow);
        var energy = climate is null ? null : new EnergyYield(climate.Speeds, design.PowerKw, design.RatedSpeedMetresPerSecond ?? double.PositiveInfinity);
        var details = input.Details.Select(detail => new DetailRisk(detail, design, climate, horizon)).ToList();
        var rule = new CutOutRule(input, details, climate, energy);
        var advice = rule.Advise();
        var enforced = advice.EnforcedSpeedMetresPerSecond ?? double.PositiveInfinity;
        var years = DetailReport.Years(horizon, Sum(enforced, prospect => prospect.Fatigue), Sum(enforced, prospect => prospect.Overload));
        List<SweepPoint> sweep = details.Exists(detail => detail.Forecast is FlowForecast) ? [.. (input.SweepSpeeds ?? SweepSpeeds(rule, advice)).Select(PointAt)] : [];
        return new(
            input.At,
            years.Count > 0 ? years[0].CumulativePf : null,
            years.Count > 0 ? years[^1].CumulativePf : null,
            advice,
            [.. details.Select(detail => DetailReport.Of(detail, enforced))],
            [.. Warnings(input, climate, advice, years)],
            new(years, sweep, climate is null ? null : Summary(climate)));

        // Details are taken to fail independently, which errs on the safe side when they share a cause.
        Hazards? Sum(double speed, Func<Prospect, Hazards?> mode) => Hazards.Sum(details.Select(detail => detail.At(speed) is { } prospect ? mode(prospect) : null));

        SweepPoint PointAt(double speed)
        {
            var (total, share) = (Sum(speed, prospect => prospect.Total)!, energy!.ShareAt(speed));
            return new(speed, total.PfNextYear, total.WorstAnnualPf, total.PfEndOfLife, total.WorstAnnualPf <= design.TargetAnnualPf, share, energy.MwhPerYear(share));
        }
    }

    private static IEnumerable<double> SweepSpeeds(CutOutRule rule, CutOutAdvice advice) => Enumerable.Range(0, SweepSteps)
        .Select(step => Math.Round(double.Lerp(rule.LowestSpeed, rule.TopSpeed, (double)step / SweepSteps), rule.TopSpeed > 10 ? 1 : 2))
        .Concat([rule.TopSpeed, advice.SpeedMetresPerSecond ?? rule.TopSpeed])
        .Distinct()
        .Order();

    private static ClimateSummary Summary(SiteClimate climate) => new(
        !climate.IsConfigured ? "learned" : climate.MeasuredSeconds > 0 ? "updated" : "configured",
        climate.Speeds.MeanMetresPerSecond,
        climate.SpeedCov,
        climate.MeasuredSeconds / Year.DaySeconds,
        [
            .. Enumerable.Range(0, climate.Speeds.Slices)
                .GroupBy(SpeedGrid.BinOfSlice, slice => climate.Speeds[slice], (bin, shares) => new ClimateBin(SpeedGrid.BinEdge(bin), SpeedGrid.BinEdge(bin + 1), shares.Sum()))
                .Where(bin => bin.TimeShare >= 1e-7),
        ]);

    private static IEnumerable<ForecastWarning> Warnings(AssessmentInput input, SiteClimate? climate, CutOutAdvice advice, IReadOnlyList<YearRisk> years)
    {
        if (climate is { IsConfigured: false, MeasuredSeconds: < Year.Seconds })
        {
            var days = climate.MeasuredSeconds / Year.DaySeconds;
            yield return new("seasons_unseen", $"The climate is learned from {days:0.#} days, so its mean speed is uncertain by {climate.SpeedCov:0%}. A configured site would narrow that.");
        }

        if (climate?.SurprisingRatio is { } ratio)
        {
            yield return new("site_differs", $"The measured flow is {ratio:0.00} times the configured site's, which chance does not explain. Check the site and the flow sensor.");
        }

        if (advice.Lowered && input.Design.PowerKw is null)
        {
            yield return new("power_curve_assumed", "The cost in energy is from an assumed power curve. Set power_curve for the true one.");
        }

        if (!advice.NoSpeedIsSafe && years.FirstOrDefault(year => year.AnnualPf > advice.TargetAnnualPf) is { } first)
        {
            yield return new("target_passed", $"As the turbine is run now, the forecast passes the annual target in year {Math.Ceiling(first.YearsAhead)} from now.");
        }

        if (input.AgeSeconds > input.Design.DesignYears * Year.Seconds)
        {
            yield return new("past_design_life", "The design life is over, so the forecast looks one year ahead. Raise design_years to plan further.");
        }
    }
}
