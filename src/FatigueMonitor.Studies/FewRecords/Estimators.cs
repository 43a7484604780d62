using FatigueMonitor.Reliability;
using MathNet.Numerics;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>A damage far up the tail, which a record exceeds with the probability Φ(−β).</summary>
internal readonly record struct TailPoint(double Damage, double Beta);

/// <summary>The expected damage from a few records and one point in the tail (Horn and Jensen 2016, Table II).</summary>
internal static class Estimators
{
    /// <summary>With fewer, the second largest record is not yet in the tail (section II-D).</summary>
    public const int FewestRecords = 9;

    /// <summary>In the order of <see cref="Estimate"/>'s results.</summary>
    public static IReadOnlyList<(string Key, string Label)> All { get; } =
        [("mean", "Plain mean"), ("sum_linear", "Sum and linear tail"), ("linear", "Linear"), ("quadratic", "Quadratic")];

    /// <summary>The sorted damages with β_i = Φ⁻¹(i/N) (eq. 11). The largest has none: the tail point stands in for it.</summary>
    public static TailPoint[] Ranked(IReadOnlyList<double> damages) =>
        [.. damages.Order().SkipLast(1).Select((damage, i) => new TailPoint(damage, StandardNormal.Quantile((i + 1.0) / damages.Count)))];

    public static double[] Estimate(IReadOnlyList<double> damages, TailPoint tail)
    {
        var ranked = Ranked(damages);
        var (line, parabola) = (FitCurve(ranked, tail, 1), FitCurve(ranked, tail, 2));
        return [damages.Average(), SumWithLinearTail(ranked, tail), line[0], parabola[0] + parabola[2]];
    }

    /// <summary>A, B and C of D(β) = A + B·β + C·β², by least squares. Its mean is A + C (eqs. 22 and 28).</summary>
    public static double[] FitCurve(TailPoint[] ranked, TailPoint tail, int degree) =>
        Fit.Polynomial([.. ranked.Select(point => point.Beta), tail.Beta], [.. ranked.Select(point => point.Damage), tail.Damage], degree);

    /// <summary>Eq. 17, with the steps of eq. 14 and the line of eqs. 19 and 20.</summary>
    private static double SumWithLinearTail(TailPoint[] ranked, TailPoint tail)
    {
        double Step(int i) => i == ranked.Length - 1 ? ranked[i].Beta - ranked[i - 1].Beta : (ranked[i + 1].Beta - ranked[Math.Max(0, i - 1)].Beta) / 2;
        var last = ranked[^1];
        var b = (tail.Damage - last.Damage) / (tail.Beta - last.Beta);
        var a = last.Damage - b * last.Beta;
        return ranked.Select((point, i) => point.Damage * StandardNormal.Density(point.Beta) * Step(i)).Sum()
            + a * StandardNormal.Cdf(-last.Beta) + b * StandardNormal.Density(last.Beta);
    }
}
