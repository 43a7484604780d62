using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;

namespace FatigueMonitor.Studies.Cases;

/// <summary>One limit state by FORM, SORM and sampling, with its design point, importance factors and sensitivities.</summary>
internal sealed class CaseAnalysis
{
    private readonly FormResult _form;
    private readonly SormResult? _sorm;
    private readonly SamplingResult _sampled;
    private readonly Row[] _rows;

    public CaseAnalysis(StochasticModel model, LimitState limitState, SamplingOptions sampling)
    {
        _form = Form.Solve(model, limitState);
        _sorm = _form.Converged ? Sorm.Solve(model, limitState, _form) : null;

        // Adaptive sampling does not lean on FORM's design point, so it also finds a failure region that FORM missed.
        _sampled = Sampling.Adaptive(model, limitState, sampling);
        _rows = _form.Status != FormStatus.Converged ? [] : [.. Form.Sensitivities(model, limitState, _form)
            .Select((slope, i) => new Row(model.Variables[i], _form.DesignPoint[i], _form.Importance[i], slope))
            .OrderByDescending(row => row.Importance)];
    }

    public IEnumerable<string> Warnings
    {
        get
        {
            if (!_form.Converged)
            {
                yield return $"FORM did not converge ({_form.Cause}), so the probability is sampled, and there is no design point.";
            }
            else if (!FormStands)
            {
                yield return SamplingPlan.Overruled(_sampled, "FORM", _form.Probability, "The limit state is strongly curved, or fails in more than one way.");
            }
            else if (_sorm is null)
            {
                yield return "SORM does not apply: the limit state bends too sharply toward the origin, or is undefined beside the design point.";
            }

            foreach (var doubt in SamplingPlan.Doubts(_sampled))
            {
                yield return doubt;
            }
        }
    }

    private bool FormStands => _form.Converged && !SamplingPlan.RulesOut(_sampled, _form.Probability);

    private double? FormProbability => _form.Converged ? _form.Probability : null;

    private IEnumerable<Row> RandomRows => _rows.Where(row => !row.Variable.IsConstant);

    public JsonObject ToJson() => new()
    {
        ["method"] = FormStands ? "form" : "sampling",
        ["beta"] = FormStands ? _form.Beta : _sampled.Beta,
        ["pf"] = FormStands ? _form.Probability : SamplingPlan.Estimate(_sampled),
        ["pf_form"] = FormProbability,
        ["pf_sorm"] = _sorm?.Probability,
        ["pf_sampled"] = SamplingPlan.Estimate(_sampled),
        ["pf_sampled_interval"] = SamplingPlan.Interval(_sampled),
        ["samples"] = _sampled.Samples,
        ["importance"] = Json.Object(RandomRows.Select(row => (row.Name, row.Importance))),
        ["design_point"] = Json.Object(_rows.Select(row => (row.Name, row.AtFailure))),
        ["beta_per_mean"] = Json.Object(_rows.Select(row => (row.Name, row.Slope.BetaPerMean))),
        ["beta_per_sd"] = Json.Object(RandomRows.Select(row => (row.Name, row.Slope.BetaPerSd))),
    };

    public void AddTo(Report report)
    {
        report.Table(["Method", "Probability", "Beta", "95% interval"],
        [
            ["FORM", FormProbability, _form.Converged ? _form.Beta : double.NaN, ""],
            ["SORM (Breitung)", _sorm?.Probability, _sorm?.Beta, ""],
            [$"{Numbers.Count(_sampled.Samples)} samples", SamplingPlan.Estimate(_sampled), _sampled.Beta, SamplingPlan.IntervalText(_sampled)],
        ]);
        if (_rows.Length == 0)
        {
            return;
        }

        report.Heading("What matters")
            .Paragraph("The last two columns are the change in beta when that variable's mean, or its standard deviation, rises by 1%.")
            .Table(["Variable", "Distribution", "Mean", "Sd", "At failure", "Importance", "Mean +1%", "Sd +1%"], _rows.Select(ToCells))
            .Chart(Chart.Ranking("Share of the uncertainty", new("Importance", "%"), RandomRows.Select(row => (row.Name, 100 * row.Importance))));
    }

    private static Cell[] ToCells(Row row) =>
    [
        row.Name, row.Variable.Distribution, row.Variable.Mean, row.Variable.StandardDeviation, row.AtFailure, Cell.Percent(row.Importance),
        Cell.Of(row.Slope.BetaPerMean * Math.Abs(row.Variable.Mean) / 100, 2), Cell.Of(row.Slope.BetaPerSd * row.Variable.StandardDeviation / 100, 2),
    ];

    private sealed record Row(RandomVariable Variable, double AtFailure, double Importance, Sensitivity Slope)
    {
        public string Name => Slope.Name;
    }
}
