using MathNet.Numerics.LinearAlgebra;

namespace FatigueMonitor.Reliability;

/// <summary>
/// A function of one standard normal variable as d(Z) = Σ c_j·H_j(Z), where H_j = He_j / √(j!) has unit variance
/// (Sarkar, Gupta and Rychlik, 2010). So c_0 is the mean, and the other coefficients' squares add up to the variance.
/// </summary>
public sealed class HermiteChaos
{
    private const int MaxDegree = 20;
    private const int MaxPoints = 100;

    private HermiteChaos(double[] coefficients, double[] standardErrors, double residualSd) =>
        (Coefficients, StandardErrors, ResidualSd) = (coefficients, standardErrors, residualSd);

    /// <summary>c_0 to c_degree.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>Each coefficient's standard error in a regression, allowing for scatter that varies with Z. All 0 from quadrature.</summary>
    public IReadOnlyList<double> StandardErrors { get; }

    /// <summary>The standard deviation of what the expansion leaves out: higher degrees, and in a regression the scatter of the values too.</summary>
    public double ResidualSd { get; }

    /// <summary>c_0.</summary>
    public double Mean => Coefficients[0];

    /// <summary>The standard deviation of the expansion.</summary>
    public double StandardDeviation => Math.Sqrt(Coefficients.Skip(1).Sum(coefficient => coefficient * coefficient));

    /// <summary>c_j = E[d(Z)·H_j(Z)] by Gauss-Hermite quadrature: exact for a polynomial whose degree is below the number of points.</summary>
    /// <param name="function">d(z). It must be finite at the nodes, which reach to about 2·√points.</param>
    /// <param name="degree">From 0 to 20.</param>
    /// <param name="points">The number of calls of the function: above the degree, and at most 100.</param>
    /// <exception cref="ArgumentException">The function is not finite at a node.</exception>
    public static HermiteChaos ByQuadrature(Func<double, double> function, int degree, int points)
    {
        ArgumentNullException.ThrowIfNull(function);
        Require.Between(degree, 0, MaxDegree);
        Require.Between(points, degree + 1, MaxPoints);
        var rule = new GaussHermite(points);
        var values = rule.Nodes.ToDictionary(z => z, z => function(z) is var value && double.IsFinite(value) ? value : throw new ArgumentException($"The function is {value} at z = {z:G4}."));
        double[] coefficients = [.. Enumerable.Range(0, degree + 1).Select(j => rule.Expect(z => values[z] * GaussHermite.Polynomial(j, z)))];
        return new(coefficients, new double[degree + 1], Math.Sqrt(rule.Expect(z => Math.Pow(values[z] - Sum(coefficients, z), 2))));
    }

    /// <summary>Least squares on observed pairs, whose z need not be normally distributed.</summary>
    /// <param name="z">Each observation's standard normal value.</param>
    /// <param name="values">Each observation's d.</param>
    /// <param name="degree">From 0 to 20.</param>
    /// <exception cref="ArgumentException">A number is not finite, or the observations are too few or too alike for the degree.</exception>
    public static HermiteChaos ByRegression(IReadOnlyList<double> z, IReadOnlyList<double> values, int degree)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Count, z.Count);
        var terms = (int)Require.Between(degree, 0, MaxDegree) + 1;
        if (z.Count <= terms || !z.Concat(values).All(double.IsFinite))
        {
            throw new ArgumentException($"Degree {degree} needs at least {terms + 1} observations, all finite.");
        }

        var basis = Matrix<double>.Build.Dense(z.Count, terms, (i, j) => GaussHermite.Polynomial(j, z[i]));
        var normal = basis.TransposeThisAndMultiply(basis);
        if (!normal.ForAll(double.IsFinite) || !(normal.ConditionNumber() < 1e12))
        {
            throw new ArgumentException($"The observations' z are too alike to fit degree {degree}.");
        }

        var (observed, inverse) = (Vector<double>.Build.DenseOfEnumerable(values), normal.Inverse());
        var coefficients = inverse * basis.TransposeThisAndMultiply(observed);
        var residuals = (observed - basis * coefficients) * Math.Sqrt((double)z.Count / (z.Count - terms));

        // White's estimate, since damage scatters far more in a storm than in a calm.
        basis.MapIndexedInplace((i, _, value) => value * residuals[i]);
        var covariance = inverse * basis.TransposeThisAndMultiply(basis) * inverse;
        return new([.. coefficients], [.. covariance.Diagonal().Select(variance => Math.Sqrt(Math.Max(0, variance)))], residuals.L2Norm() / Math.Sqrt(z.Count));
    }

    /// <summary>The expansion's value at z.</summary>
    public double At(double z) => Sum(Coefficients, z);

    private static double Sum(IEnumerable<double> coefficients, double z) => coefficients.Select((coefficient, j) => coefficient * GaussHermite.Polynomial(j, z)).Sum();
}
