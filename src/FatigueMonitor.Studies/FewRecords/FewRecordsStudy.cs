using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>The four estimates of the expected damage, from the user's own records and tail point.</summary>
internal sealed class FewRecordsStudy(double[] damages, TailPoint tail) : IStudy
{
    public static IStudy Read(Section root)
    {
        var bounds = Bounds.Between(0, 1e100);
        var damages = root.Numbers("damages", "The damage of each record, all of one length and one sea state.", bounds);
        var tail = root.Child("tail", "A damage far above the records', and how rare it is.", section => new TailPoint(
            section.Number("damage", "In the unit of the records.", bounds),
            section.Number("beta", "A record exceeds it with the probability Phi(-beta).", Bounds.Between(0, 20))));
        if (damages.Length < Estimators.FewestRecords)
        {
            throw root.Error("damages", $"the estimators need at least {Estimators.FewestRecords} records, and there are {damages.Length}.");
        }

        var last = Estimators.Ranked(damages)[^1];
        return tail.Beta > last.Beta && tail.Damage > last.Damage
            ? new FewRecordsStudy(damages, tail)
            : throw root.Error("tail", $"it must lie beyond the second largest record, which has the damage {Numbers.Format(last.Damage)} at beta {Numbers.Format(last.Beta, 3)}.");
    }

    public StudyResult Run(StudyContext context)
    {
        var (estimates, ranked, error) = (Estimators.Estimate(damages, tail), Estimators.Ranked(damages), damages.StandardDeviation() / Math.Sqrt(damages.Length));
        var chart = new Chart("Damage of a record", new("Beta"), new("Damage"))
            .Points("Records", ranked.Select(point => (point.Beta, point.Damage)))
            .Points("Tail point", [(tail.Beta, tail.Damage)]);
        foreach (var (label, degree) in new[] { ("Linear", 1), ("Quadratic", 2) })
        {
            var curve = Estimators.FitCurve(ranked, tail, degree);
            chart.Line(label, Generate.LinearSpaced(40, ranked[0].Beta, tail.Beta).Select(beta => (beta, Polynomial.Evaluate(beta, curve))));
        }

        var report = new Report("Expected damage from few records")
            .Facts(("Records", damages.Length), ("Standard error of their mean", error))
            .Table(["Estimator", "Expected damage"], Estimators.All.Zip(estimates, (estimator, estimate) => new Cell[] { estimator.Label, estimate }))
            .Chart(chart);
        var json = Json.Object([("records", damages.Length), ("standard_error", error), .. Estimators.All.Zip(estimates, (estimator, estimate) => (estimator.Key, estimate))]);
        return new(json, report) { Warnings = ["Only the plain mean is unbiased. The others tend to run low, above all when the tail point's beta is too high."] };
    }
}
