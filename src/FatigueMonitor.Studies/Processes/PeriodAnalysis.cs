using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Studies.Cases;

namespace FatigueMonitor.Studies.Processes;

/// <summary>Failure within a period by the upcrossing rate, checked by sampled paths, with each variable's part over time.</summary>
internal sealed class PeriodAnalysis
{
    public const int Rows = 12;
    private const int MostVariablesShown = 6;
    private readonly UpcrossingResult _upcrossing;
    private readonly IReadOnlyList<SamplingResult> _sampled;
    private readonly (string Name, int Index)[] _random;
    private readonly bool _rateStands;

    /// <summary>The period runs from 0, in a number of steps that is a multiple of <see cref="Rows"/>.</summary>
    public PeriodAnalysis(ProcessModel model, TimeLimitState limitState, double duration, int steps, SamplingOptions sampling)
    {
        _upcrossing = Upcrossing.Solve(model, limitState, 0, duration, steps);
        _sampled = Sampling.Paths(model, limitState, _upcrossing, sampling);
        _rateStands = _upcrossing.Converged && !SamplingPlan.RulesOut(Sampled, _upcrossing.Probability);
        double Weight(int index) => Instants.Max(instant => Alpha(instant, index) is var alpha && double.IsNaN(alpha) ? 0 : Math.Abs(alpha));
        _random = [.. model.At(0).Names.Select((name, index) => (name, index)).Where(variable => Weight(variable.index) > 0).OrderByDescending(variable => Weight(variable.index))];
    }

    public string Method => _rateStands ? "upcrossing" : "sampling";

    public double? Probability => ProbabilityUpTo(Instants.Count - 1);

    public SamplingResult Sampled => _sampled[^1];

    public IEnumerable<double?> ProbabilityByRow => RowIndices.Select(ProbabilityUpTo);

    public IEnumerable<string> Warnings => _rateStands ? SamplingPlan.Doubts(Sampled) : SamplingPlan.Doubts(Sampled).Prepend(_upcrossing.Converged
        ? SamplingPlan.Overruled(Sampled, "The upcrossing rate", _upcrossing.Probability, "The rate takes crossings to be rare and independent, and the limit state to be flat.")
        : NotConverged(_upcrossing));

    private IReadOnlyList<UpcrossingInstant> Instants => _upcrossing.Instants;

    private IEnumerable<int> RowIndices => Enumerable.Range(1, Rows).Select(row => row * (Instants.Count - 1) / Rows);

    public static string NotConverged(UpcrossingResult result) =>
        $"FORM did not converge at {result.Instants.Count(instant => !instant.Form.Converged)} of {result.Instants.Count} instants, so the probability is sampled.";

    public JsonArray ToJson(string timeKey) => Json.Array(RowIndices.Select(i => new JsonObject
    {
        [timeKey] = Instants[i].Time,
        ["pf"] = ProbabilityUpTo(i),
        ["pf_sampled"] = SamplingPlan.Estimate(_sampled[i]),
        ["pf_sampled_interval"] = SamplingPlan.Interval(_sampled[i]),
        ["beta_at_instant"] = Beta(Instants[i]),
        ["alpha"] = Json.Object(_random.Select(variable => (variable.Name, Alpha(Instants[i], variable.Index)))),
    }));

    public void AddTo(Report report, Axis time)
    {
        report.Heading("Probability of failure so far")
            .Table(
                [time.Caption, "By upcrossing", "Sampled", "95% interval", "Beta at that instant"],
                RowIndices.Select(i => new Cell[]
                {
                    Instants[i].Time, _upcrossing.Converged ? Instants[i].Probability : double.NaN, Cell.Of(SamplingPlan.Estimate(_sampled[i]), 3), SamplingPlan.IntervalText(_sampled[i]), Beta(Instants[i]),
                }))
            .Chart(new Chart("Probability of failure", time, new("Probability", Log: true) { Min = Sampled.Probability / 1e5 })
                .Line("So far, by upcrossing", Instants.Select(instant => (instant.Time, _upcrossing.Converged ? instant.Probability : double.NaN)))
                .Points("So far, sampled", RowIndices.Select(i => (Instants[i].Time, _sampled[i].Probability)))
                .Line("At that instant alone", Instants.Select(instant => (instant.Time, StandardNormal.Cdf(-Beta(instant))))));
        if (_random.Take(MostVariablesShown).ToArray() is not { Length: > 0 } shown)
        {
            return;
        }

        var chart = new Chart("Sensitivity factors", time, new("Alpha") { Min = -1, Max = 1 });
        foreach (var (name, index) in shown)
        {
            chart.Line(name, Instants.Select(instant => (instant.Time, Alpha(instant, index))));
        }

        report.Heading("Sensitivity factors")
            .Paragraph("Alpha is positive for a load and negative for a resistance. Its square is that variable's share of the uncertainty.")
            .Table([time.Caption, .. shown.Select(variable => variable.Name)], RowIndices.Select(Cell[] (i) => [Instants[i].Time, .. shown.Select(variable => Cell.Of(Alpha(Instants[i], variable.Index), 3))]))
            .Chart(chart);
    }

    private static double Beta(UpcrossingInstant instant) => instant.Form.Converged ? instant.Form.Beta : double.NaN;

    private static double Alpha(UpcrossingInstant instant, int index) => instant.Form.Status == FormStatus.Converged ? instant.Form.Alpha[index] : double.NaN;

    private double? ProbabilityUpTo(int index) => _rateStands ? Instants[index].Probability : SamplingPlan.Estimate(_sampled[index]);
}
