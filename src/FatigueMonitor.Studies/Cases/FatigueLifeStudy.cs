using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Cases;

/// <summary>The probability that a detail's fatigue life falls short of a target, on <see cref="CyclesModel"/>.</summary>
internal sealed class FatigueLifeStudy(StochasticModel model, double[] otherTargetsYears, SamplingPlan sampling) : IStudy
{
    private static readonly double[] UsualMultiples = [0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 25];

    public static IStudy Read(Section root)
    {
        var model = CyclesModel.Read(root);
        CaseSettings.ReadCorrelations(root, model);
        var targets = root.Numbers("other_target_lives_years", "More target lives to tabulate. Left out, from a twentieth of the target to 25 times it.", Bounds.Positive);
        var sampling = SamplingPlan.Read(root, usualSamples: 1_000_000);
        return model.Variables.All(variable => variable.IsConstant)
            ? throw root.Error("nothing is random. Give at least one input a \"distribution\", \"mean\" and \"cov\".")
            : new FatigueLifeStudy(model, targets, sampling);
    }

    public StudyResult Run(StudyContext context)
    {
        double[] medians = [.. model.Variables.Select(variable => variable.Median)];
        var (target, life, worstFlow) = (medians[^1], CyclesModel.LifeYears(medians), CyclesModel.MostDamagingFlow(medians));
        var options = sampling.Options(context, "Sampling");
        var analysis = new CaseAnalysis(model, CyclesModel.Margin, options);
        var targets = otherTargetsYears.Length > 0 ? otherTargetsYears.Append(target) : UsualMultiples.Select(multiple => Math.Min(multiple * target, double.MaxValue));
        var sweep = new CaseSweep(model, CyclesModel.Margin, CyclesModel.TargetKey, targets, options);

        var json = analysis.ToJson();
        json.Insert(0, "median_life_years", life);
        json.Insert(1, CyclesModel.TargetKey, target);
        json.Insert(2, "most_damaging_flow_m_s", worstFlow);
        json["pf_by_target_life"] = sweep.ToJson(CyclesModel.TargetKey);

        var report = new Report("Fatigue life")
            .Facts(("Life with every input at its median (years)", life), ("Target life (years)", target), ("Most damaging flow (m/s)", worstFlow))
            .Heading("Probability of failure before the target life");
        analysis.AddTo(report);
        sweep.AddTo(report, "Probability against target life", new("Target life", "years", Log: true));
        return new(json, report) { Warnings = [.. analysis.Warnings, .. sweep.Warnings] };
    }
}
