using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Reliability;

/// <summary>Nataf's model: correlated variables are maps of correlated normal ones (Liu and Der Kiureghian, 1986).</summary>
internal static class Nataf
{
    private static readonly GaussHermite Rule = new(40);

    /// <summary>The correlation of the normal variables that gives the two mapped ones the wanted correlation.</summary>
    public static double NormalCorrelation(RandomVariable first, RandomVariable second, double correlation)
    {
        if (correlation == 0 || (first is NormalVariable && second is NormalVariable))
        {
            return correlation;
        }

        var (a, b) = (Standardised(first), Standardised(second));
        double Mapped(double normal) => Rule.Expect(u => a(u) * Rule.Expect(v => b(normal * u + Math.Sqrt(1 - normal * normal) * v)));

        var (lowest, highest) = (Mapped(-1), Mapped(1));
        if (!(correlation > lowest - 1e-9 && correlation < highest + 1e-9))
        {
            throw new ArgumentException($"These two distributions can only have a correlation from {lowest:F3} to {highest:F3}, not {correlation}.");
        }

        return correlation <= lowest ? -1 : correlation >= highest ? 1 : Brent.FindRoot(normal => Mapped(normal) - correlation, -1, 1, 1e-12, 200);
    }

    /// <summary>
    /// The symmetric square root of a correlation matrix. Unlike Cholesky's factor it treats all variables alike,
    /// so importance factors do not depend on their order, and it allows a correlation of exactly 1.
    /// </summary>
    public static double[][] SquareRoot(Matrix<double> correlations)
    {
        var parts = correlations.Evd(Symmetricity.Symmetric);
        if (parts.EigenValues.Any(value => value.Real < -1e-9))
        {
            throw new ArgumentException("The correlations contradict each other: no set of variables can have them all.");
        }

        var roots = Matrix<double>.Build.DenseOfDiagonalArray([.. parts.EigenValues.Select(value => Math.Sqrt(Math.Max(0, value.Real)))]);
        return (parts.EigenVectors * roots).TransposeAndMultiply(parts.EigenVectors).ToRowArrays();
    }

    // The rule's own moments, so that its small error cancels and a variable's correlation with itself is 1.
    private static Func<double, double> Standardised(RandomVariable variable)
    {
        var mean = Rule.Expect(variable.FromStandardNormal);
        var sd = Math.Sqrt(Rule.Expect(u => Math.Pow(variable.FromStandardNormal(u) - mean, 2)));
        return u => (variable.FromStandardNormal(u) - mean) / sd;
    }
}
