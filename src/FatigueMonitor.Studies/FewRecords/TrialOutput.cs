using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>One sea state's trial, for machines and for people.</summary>
internal sealed class TrialOutput(string name, SeaTrial trial)
{
    private double Cov => trial.Reference.StandardDeviation() / trial.Mean;

    public JsonObject ToJson() => new()
    {
        ["name"] = name,
        ["damage_per_year"] = trial.Mean,
        ["cov"] = Cov,
        ["skewness"] = trial.Reference.Skewness(),
        ["tail"] = Json.Object([("damage_per_year", trial.TrueTail.Damage), ("beta", trial.TrueTail.Beta)]),
        ["phases"] = trial.PhaseCount,
        ["searches"] = Json.Array(trial.Searches.Select(search => new JsonObject { ["beta"] = search.Beta, ["phases"] = search.Phases, ["simulations"] = search.Simulations })),
        ["estimators"] = Json.Array(trial.Scores.Select(score => new JsonObject
        {
            ["records"] = score.Records,
            ["estimator"] = Estimators.All[score.Estimator].Key,
            ["form_tail"] = ToJson(score.WithForm),
            ["true_tail"] = ToJson(score.WithTrueTail),
        })),
    };

    public void AddTo(Report report)
    {
        var betas = trial.FormBetas;
        var ranked = Estimators.Ranked(trial.Reference);
        var errors = new Chart($"{name}: error with FORM's tail point", new("Records"), new("Root-mean-square error", "%") { Min = 0 });
        foreach (var scores in trial.Scores.GroupBy(score => score.Estimator))
        {
            errors.LineWithPoints(Estimators.All[scores.Key].Label, scores.Select(score => ((double)score.Records, 100 * (score.WithForm?.Rms ?? double.NaN))));
        }

        report.Heading(name)
            .Facts(
                ("Damage per year", trial.Mean),
                ("Cov and skewness of a record", $"{Numbers.Format(Cov, 2)} and {Numbers.Format(trial.Reference.Skewness(), 2)}"),
                ("Tail point", $"{Numbers.Format(trial.TrueTail.Damage, 3)} per year, at beta {Numbers.Format(trial.TrueTail.Beta)}"),
                ("Its beta by FORM", string.Join(", ", betas.Select(beta => Numbers.Format(beta, 3)).Concat(Enumerable.Repeat("not converged", trial.Searches.Length - betas.Length)))),
                ("A search's mean cost", $"{trial.Searches.Average(search => search.Simulations):F0} simulations, over {trial.Searches.Average(search => search.Phases):F0} of {trial.PhaseCount} phases"))
            .Table(
                ["Records", "Estimator", "FORM: bias", "scatter", "rms", "True tail: bias", "scatter", "rms"],
                trial.Scores.Select(Cell[] (score) => [score.Records, Estimators.All[score.Estimator].Label, .. ToCells(score.WithForm), .. ToCells(score.WithTrueTail)]))
            .Chart(new Chart($"{name}: damage of a record", new("Beta"), new("Damage per year"))
                .Line("Reference run", ranked.Select(point => (point.Beta, point.Damage)))
                .Points("FORM searches", betas.Select(beta => (beta, trial.TrueTail.Damage))))
            .Chart(errors);
    }

    private static JsonObject? ToJson(Errors? errors) => errors is null ? null : Json.Object([("bias", errors.Bias), ("scatter", errors.Scatter), ("rms", errors.Rms)]);

    private static IEnumerable<Cell> ToCells(Errors? errors) =>
        new[] { errors?.Bias, errors?.Scatter, errors?.Rms }.Select(share => new Cell(share is null ? Numbers.Unknown : $"{100 * share:F1}%", IsNumber: true, share));
}
