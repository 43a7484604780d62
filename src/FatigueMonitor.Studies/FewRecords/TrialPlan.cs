using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>How the estimators are put to the test.</summary>
internal sealed record TrialPlan(int ReferenceRecords, int[] RecordCounts, int Repeats, double TailBeta, int Searches, double Screening, int Seed)
{
    private const int FewestBeyondTail = 5;

    public static TrialPlan Read(Section root)
    {
        var counts = root.Numbers("records", "The numbers of records that the estimators get. Left out, 10, 20 and 50.", Bounds.Between(Estimators.FewestRecords, 1000));
        var plan = new TrialPlan(
            root.Integer("reference_records", "The size of the run that stands for the truth.", Bounds.Between(200, 1e7), 10_000),
            counts.Length == 0 ? [10, 20, 50] : [.. counts.Select(count => (int)count).Distinct().Order()],
            root.Integer("repeats", "How often each estimate is repeated, on records drawn from the reference run.", Bounds.Between(10, 1e5), 300),
            root.Number("tail_beta", "Where the tail point lies in the reference run.", Bounds.Between(1.5, 5), 2.75),
            root.Integer("searches", "The number of FORM searches for it, each from its own random phases.", Bounds.Between(1, 1000), 5),
            root.Number("screening", "A phase is held fixed if its slope is below this share of the gradient's length.", Bounds.Between(0, 0.5), 0.005),
            root.Integer("seed", "The seed of the random numbers.", Bounds.NotNegative, 1));
        var needed = Math.Ceiling(FewestBeyondTail / StandardNormal.Cdf(-plan.TailBeta));
        return !counts.All(double.IsInteger) ? throw root.Error("records", "each must be a whole number.")
            : plan.ReferenceRecords < needed ? throw root.Error("reference_records", $"a \"tail_beta\" of {plan.TailBeta} needs at least {needed}. Raise this, or lower that.")
            : plan.TailBeta <= LastBeta(plan.RecordCounts[^1]) ? throw root.Error("records", $"{plan.RecordCounts[^1]} records reach past the tail point. Lower this, or raise \"tail_beta\".")
            : plan;
    }

    /// <summary>The β of the second largest of so many records.</summary>
    public static double LastBeta(int records) => -StandardNormal.Quantile(1.0 / records);
}
