using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Formulas;

namespace FatigueMonitor.Studies.Cases;

/// <summary>A limit state that the user writes as a formula of random variables.</summary>
internal sealed class ReliabilityStudy(StochasticModel model, LimitState limitState, FormulaScope scope, SamplingPlan sampling, ReliabilityStudy.Sweep? sweep) : IStudy
{
    public static IStudy Read(Section root)
    {
        var scope = new FormulaScope();
        var model = CaseSettings.ReadVariables(root, scope);
        if (model.Variables.All(variable => variable.IsConstant))
        {
            throw root.Missing("variables", "At least one must be random, such as \"R\": { \"distribution\": \"normal\", \"mean\": 300, \"cov\": 0.1 }.");
        }

        scope.ReadDefinitions(root);
        var limitState = new LimitState(scope.Read(root, "limit_state", CaseSettings.LimitStateAbout));
        var sampling = SamplingPlan.Read(root, usualSamples: 200_000);
        var sweep = root.OptionalChild("sweep", "Repeats FORM and SORM for several values of one constant.", section => ReadSweep(section, model));
        return double.IsNaN(limitState([.. model.Variables.Select(variable => variable.Median)]))
            ? throw root.Error("limit_state", "it is not a number with every variable at its median. Look for 0/0, or a root, power or logarithm of a negative number.")
            : new ReliabilityStudy(model, limitState, scope, sampling, sweep);
    }

    public StudyResult Run(StudyContext context)
    {
        var options = sampling.Options(context, "Sampling");
        var analysis = new CaseAnalysis(model, limitState, options);
        var (json, report) = (analysis.ToJson(), new Report("Probability of failure"));
        analysis.AddTo(report);
        List<string> warnings = [.. scope.WarnOfUnused(), .. analysis.Warnings];
        if (sweep is not null)
        {
            var swept = new CaseSweep(model, limitState, sweep.Name, sweep.Values, options);
            json["sweep"] = swept.ToJson("value");
            swept.AddTo(report, $"Probability against {sweep.Name}", new(sweep.Name));
            warnings.AddRange(swept.Warnings);
        }

        return new(json, report) { Warnings = warnings };
    }

    private static Sweep ReadSweep(Section section, StochasticModel model)
    {
        string[] constants = [.. model.Names.Where((_, i) => model.Variables[i].IsConstant)];
        var name = section.Text("constant", "The name of a plain number among the variables.");
        var values = section.Numbers("values", "The values that it takes in turn.", Bounds.Any);
        return !constants.Contains(name) ? throw section.Error("constant", $"\"{name}\" is not a plain number among the \"variables\". To sweep a mean, multiply its variable by a constant.")
            : values.Length == 0 ? throw section.Missing("values", "They are the values that the constant takes in turn.")
            : new(name, values);
    }

    internal sealed record Sweep(string Name, double[] Values);
}
