using FatigueMonitor.Reliability;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>The outcome of one search over the phases.</summary>
/// <param name="Beta">The length of the whole design point, screened phases included; null if the search did not converge.</param>
/// <param name="Phases">How many phases passed the screening.</param>
/// <param name="Simulations">What it cost.</param>
internal sealed record PhaseSearch(double? Beta, int Phases, int Simulations)
{
    private const double GradientStep = 1e-3;

    /// <summary>
    /// FORM for G = ln D_ext − ln D(u), as in Horn and Jensen (2016), section II-I: a phase whose slope at the start is below
    /// <paramref name="screening"/> of the gradient's length keeps its starting value (eq. 30).
    /// </summary>
    public static PhaseSearch Run(LimitState damageAt, double extremeDamage, double[] start, double screening)
    {
        double Margin(ReadOnlySpan<double> u) => Math.Log(extremeDamage / damageAt(u));
        var atStart = Margin(start);
        double[] slopes = [.. start.Select((_, i) => Math.Abs(Margin([.. start.Select((u, j) => i == j ? u + GradientStep : u)]) - atStart))];
        var threshold = screening * Math.Sqrt(slopes.Sum(slope => slope * slope));
        var model = new StochasticModel();
        foreach (var (i, slope) in slopes.Index())
        {
            model.Add($"phase {i}", slope > threshold ? RandomVariable.Normal(0, 1) : RandomVariable.Constant(start[i]));
        }

        // Rainflow damage is only piecewise smooth, so a tight tolerance would never be met.
        var form = Form.Solve(model, Margin, new() { Start = start, GradientStep = GradientStep, Tolerance = 0.05, MaxIterations = 40 });
        return new(
            form.Status == FormStatus.Converged ? Math.Sqrt(form.DesignPoint.Sum(u => u * u)) : null,
            slopes.Count(slope => slope > threshold),
            1 + start.Length + form.Evaluations);
    }
}
