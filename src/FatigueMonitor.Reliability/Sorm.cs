using MathNet.Numerics.LinearAlgebra;

namespace FatigueMonitor.Reliability;

/// <summary>The second-order reliability method: corrects FORM for the curvature of the limit state at the design point.</summary>
public static class Sorm
{
    private const double Step = 0.01;

    /// <summary>
    /// Breitung's formula (1984), Pf ≈ Φ(−β)·Π(1 + β·κ)^(−1/2), applied to survival when β is negative. Returns null where it does not
    /// hold: the surface bends toward the origin about as sharply as the sphere through the design point, or is undefined beside it.
    /// </summary>
    /// <exception cref="ArgumentException">The FORM result did not converge.</exception>
    public static SormResult? Solve(StochasticModel model, LimitState limitState, FormResult form)
    {
        var u = form.RequireDesignPointOf(model);
        var curvatures = form.Status == FormStatus.Certain ? [] : Curvatures(new(model, limitState), u, form);
        if (curvatures is null || curvatures.Any(curvature => 1 + form.Beta * curvature < 0.01))
        {
            return null;
        }

        var logTail = StandardNormal.LogCdf(-Math.Abs(form.Beta)) - 0.5 * curvatures.Sum(curvature => Math.Log(1 + form.Beta * curvature));
        return logTail < 0 ? new(StandardNormal.QuantileOfLog(logTail) * (form.Beta < 0 ? 1 : -1), curvatures) : null;
    }

    private static double[]? Curvatures(StandardLimitState g, double[] u, FormResult form)
    {
        var tangents = Tangents(g, form.Alpha);
        if (tangents.Length == 0)
        {
            return [];
        }

        var centre = Vector<double>.Build.Dense(u);
        var atCentre = g.At(u);
        double Bend(Vector<double> along) =>
            (g.At((centre + Step * along).AsArray()) + g.At((centre - Step * along).AsArray()) - 2 * atCentre) / (Step * Step * form.GradientLength);

        var hessian = Matrix<double>.Build.Dense(tangents.Length, tangents.Length);
        for (var i = 0; i < tangents.Length; i++)
        {
            hessian[i, i] = Bend(tangents[i]);
            for (var j = 0; j < i; j++)
            {
                hessian[i, j] = hessian[j, i] = (Bend(tangents[i] + tangents[j]) - hessian[i, i] - hessian[j, j]) / 2;
            }
        }

        return hessian.ForAll(double.IsFinite) ? [.. hessian.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real)] : null;
    }

    /// <summary>Orthonormal directions at right angles to α: the other columns of the reflection that takes α's main axis to α.</summary>
    private static Vector<double>[] Tangents(StandardLimitState g, IReadOnlyList<double> alpha)
    {
        var main = g.RandomIndices.MaxBy(i => Math.Abs(alpha[i]));
        var mirror = Vector<double>.Build.Dense(g.Count, i => alpha[i] + (i == main ? Math.Sign(alpha[i]) : 0)).Normalize(2);
        return [.. g.RandomIndices.Where(axis => axis != main).Select(axis => Vector<double>.Build.Dense(g.Count, i => (i == axis ? 1 : 0) - 2 * mirror[axis] * mirror[i]))];
    }
}

/// <summary>The outcome of <see cref="Sorm.Solve"/>.</summary>
public sealed class SormResult
{
    internal SormResult(double beta, double[] curvatures) => (Beta, Curvatures) = (beta, curvatures);

    /// <summary>The generalised reliability index, −Φ⁻¹(Pf).</summary>
    public double Beta { get; }

    /// <summary>The failure probability.</summary>
    public double Probability => StandardNormal.Cdf(-Beta);

    /// <summary>ln Pf, which does not underflow.</summary>
    public double LogProbability => StandardNormal.LogCdf(-Beta);

    /// <summary>The principal curvatures in rising order; positive where the failure region is smaller than FORM takes it to be.</summary>
    public IReadOnlyList<double> Curvatures { get; }
}
