using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Cases;
using FatigueMonitor.Studies.Processes;

namespace FatigueMonitor.Studies.Rivers;

/// <summary>The overload of a river turbine's blade: month by month, over its life, and against the cut-out speed.</summary>
internal sealed class RiverStudy(RiverBlade river, double[] cutOutSpeeds, SamplingPlan sampling) : IStudy
{
    public static IStudy Read(Section root)
    {
        const string SpeedsKey = "cut_out_speeds_m_s";
        var river = RiverBlade.Read(root);
        var speeds = root.Numbers(SpeedsKey, "The cut-out speeds to compare, as mean speeds of the river.", Bounds.Between(0.01, 100));
        return speeds.Any(speed => river.Flow.EnergyShareAbove(speed) > 0.999)
            ? throw root.Error(SpeedsKey, $"the river is hardly ever as slow as {speeds.Min()} m/s, so the turbine would never run. Raise it.")
            : new RiverStudy(river, [.. speeds.Distinct().OrderDescending()], SamplingPlan.Read(root, usualSamples: 20_000));
    }

    public StudyResult Run(StudyContext context)
    {
        var options = sampling.Options(context, "Sampling years");
        var year = new PeriodAnalysis(river.Model(), river.Margin, RiverFlow.Months, river.Flow.Steps, options);
        var sweep = new CutOutSweep(river, options);
        sweep.Add(double.PositiveInfinity, year.Probability);
        foreach (var (index, speed) in cutOutSpeeds.Index())
        {
            context.Progress("Cut-out speeds", (double)index / cutOutSpeeds.Length);
            sweep.Add(speed);
        }

        var life = sweep.Capped(double.PositiveInfinity, river.LifeYears);
        var json = new JsonObject
        {
            ["method"] = year.Method,
            ["pf_one_year"] = year.Probability,
            ["pf_sampled_one_year"] = SamplingPlan.Estimate(year.Sampled),
            ["pf_sampled_interval"] = SamplingPlan.Interval(year.Sampled),
            ["life_years"] = river.LifeYears,
            ["pf_life"] = life,
            ["pf_by_month"] = Json.Array(year.ProbabilityByRow.Select(probability => JsonValue.Create(probability))),
            ["over_time"] = year.ToJson("month"),
            ["cut_out_sweep"] = sweep.ToJson(),
        };
        var report = new Report("Overload of a river blade").Paragraph("The probability of failure with no cut-out:").Facts(
            ($"In one year, by {year.Method}", year.Probability),
            ("In one year, sampled (95% interval)", SamplingPlan.IntervalText(year.Sampled)),
            ($"In {Numbers.Format(river.LifeYears)} years, with one strength", Cell.Of(life, 3)));
        year.AddTo(report, new("Month") { Max = RiverFlow.Months });
        sweep.AddTo(report);
        return new(json, report) { Warnings = [.. year.Warnings, .. sweep.Warnings] };
    }
}
