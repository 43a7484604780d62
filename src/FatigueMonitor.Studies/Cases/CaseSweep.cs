using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Studies.Cases;

/// <summary>The failure probability as one constant of a case takes several values.</summary>
internal sealed class CaseSweep
{
    private readonly string _name;
    private readonly List<(double Value, ReliabilityResult Result, double? Sorm)> _rows = [];

    public CaseSweep(StochasticModel model, LimitState limitState, string name, IEnumerable<double> values, SamplingOptions fallback)
    {
        _name = name;
        foreach (var value in values.Distinct().Order())
        {
            var moved = model.With(name, RandomVariable.Constant(value));
            var result = ReliabilitySolver.Solve(moved, limitState, samplingOptions: fallback);
            _rows.Add((value, result, result.Form.Converged ? Sorm.Solve(moved, limitState, result.Form)?.Probability : null));
        }
    }

    public IEnumerable<string> Warnings => _rows.Where(row => row.Result.Note is not null).Select(row => $"At {_name} = {Numbers.Format(row.Value)}: {row.Result.Note}");

    public JsonArray ToJson(string valueKey) => Json.Array(_rows.Select(row => new JsonObject
    {
        [valueKey] = row.Value,
        ["method"] = row.Result.Form.Converged ? "form" : "sampling",
        ["beta"] = row.Result.Beta,
        ["pf"] = Probability(row.Result),
        ["pf_sorm"] = row.Sorm,
    }));

    public void AddTo(Report report, string heading, Axis axis) => report.Heading(heading)
        .Table([axis.Caption, "Beta", "Probability", "By SORM"], _rows.Select(row => new Cell[] { row.Value, row.Result.Beta, Probability(row.Result), row.Sorm }))
        .Chart(new Chart(heading, axis, new("Probability of failure", Log: true))
            .LineWithPoints("FORM", _rows.Select(row => (row.Value, row.Result.Probability)))
            .Line("SORM", _rows.Select(row => (row.Value, row.Sorm ?? double.NaN))));

    private static double? Probability(ReliabilityResult result) => result.Sampled is { } sampled ? SamplingPlan.Estimate(sampled) : result.Probability;
}
