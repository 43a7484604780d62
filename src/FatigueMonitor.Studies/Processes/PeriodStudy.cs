using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Cases;
using FatigueMonitor.Studies.Formulas;

namespace FatigueMonitor.Studies.Processes;

/// <summary>A limit state that the user writes as a formula of random variables, random processes and the time t.</summary>
internal sealed class PeriodStudy(ProcessModel model, Formula margin, FormulaScope scope, double duration, int steps, SamplingPlan sampling) : IStudy
{
    public static IStudy Read(Section root)
    {
        var duration = root.Number("duration", "The length of the period, in the unit of t, which starts at 0.", Bounds.Between(1e-9, 1e15));
        var (scope, processes) = (new FormulaScope("t"), new List<ProcessSettings>());
        var model = new ProcessModel(CaseSettings.ReadVariables(root, scope));
        root.OptionalChild("processes", "What wanders in time, each under the name that formulas use.", section =>
        {
            foreach (var name in section.Keys)
            {
                scope.Declare(section, name);
                processes.Add(section.Child(name, "A random process.", process => ProcessSettings.Read(process, duration, "correlation_time")));
                model.Add(name, processes[^1].Marginal, processes[^1].CorrelationTime);
            }

            return model;
        });
        scope.ReadDefinitions(root);
        var margin = scope.Read(root, "limit_state", CaseSettings.LimitStateAbout);
        var steps = ProcessSettings.Steps(duration, processes);
        var sampling = SamplingPlan.Read(root, usualSamples: 10_000);
        for (var (step, time) = (0, 0.0); step <= steps; time = duration * ++step / steps)
        {
            if (double.IsNaN(margin([time, .. model.At(time).Variables.Select(variable => variable.Median)])))
            {
                throw root.Error("limit_state", $"it is not a number at t = {Numbers.Format(time)} with everything at its median. Look for 0/0, or a root, power or logarithm of a negative number.");
            }
        }

        return new PeriodStudy(model, margin, scope, duration, steps, sampling);
    }

    public StudyResult Run(StudyContext context)
    {
        var analysis = new PeriodAnalysis(model, Margin, duration, steps, sampling.Options(context, "Sampling paths"));
        var json = new JsonObject
        {
            ["method"] = analysis.Method,
            ["pf"] = analysis.Probability,
            ["pf_sampled"] = SamplingPlan.Estimate(analysis.Sampled),
            ["pf_sampled_interval"] = SamplingPlan.Interval(analysis.Sampled),
            ["over_time"] = analysis.ToJson("t"),
        };
        var report = new Report("Probability of failure over time")
            .Facts(($"Within the period, by {analysis.Method}", analysis.Probability), ("Sampled, 95% interval", SamplingPlan.IntervalText(analysis.Sampled)));
        analysis.AddTo(report, new("t"));
        return new(json, report) { Warnings = [.. scope.WarnOfUnused("t"), .. analysis.Warnings] };
    }

    private double Margin(double time, ReadOnlySpan<double> x)
    {
        Span<double> values = stackalloc double[x.Length + 1];
        values[0] = time;
        x.CopyTo(values[1..]);
        return margin(values);
    }
}
