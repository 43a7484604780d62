using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Formulas;

namespace FatigueMonitor.Studies.Chaos;

/// <summary>Expands a model of the damage rate by quadrature.</summary>
internal sealed class ModelExpansion(Section root, string key, Func<double, double> model, RandomVariable parameter, int points)
{
    public const string FormulaKey = "damage_rate";
    public const string MorisonKey = "morison";

    public static ModelExpansion Read(Section root, MorisonForce? morison, RandomVariable parameter, int degree)
    {
        var points = root.Integer("points", "The number of quadrature points.", Bounds.Between(degree + 2, 100), 20);
        if (morison is not null)
        {
            return new(root, MorisonKey, morison.DamageRate, parameter, points);
        }

        var formula = new FormulaScope("x").Read(root, FormulaKey, "The damage rate, as a formula of the parameter x.");
        return new(root, FormulaKey, x => formula([x]), parameter, points);
    }

    public Expansion Expand(int degree)
    {
        var chaos = HermiteChaos.ByQuadrature(Rate, degree, points);
        var missed = chaos.ResidualSd * chaos.ResidualSd / (chaos.ResidualSd * chaos.ResidualSd + chaos.StandardDeviation * chaos.StandardDeviation);
        return new(chaos, Rate, [.. Enumerable.Range(-6, 13).Select(half => (half / 2.0, Rate(half / 2.0)))])
        {
            Warnings = missed > 0.01 && chaos.ResidualSd > 1e-9 * chaos.Mean
                ? [$"Degree {degree} leaves out {Numbers.Percent(missed, 2)} of the variance, so the coefficient of variation is too low. Raise \"degree\"."]
                : [],
        };
    }

    private double Rate(double z)
    {
        var x = parameter.FromStandardNormal(z);
        var rate = model(x);
        return Math.Abs(rate) < 1e150
            ? rate
            : throw root.Error(key, $"it has no finite value at x = {Numbers.Format(x)}, which the quadrature reaches. Bound the \"parameter\" with \"lower\" and \"upper\", or make it lognormal.");
    }
}
