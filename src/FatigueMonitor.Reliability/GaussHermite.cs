using MathNet.Numerics.LinearAlgebra;

namespace FatigueMonitor.Reliability;

/// <summary>Quadrature against the standard normal density: exact for polynomials of degree below twice the number of points.</summary>
internal sealed class GaussHermite
{
    public GaussHermite(int points)
    {
        // Golub and Welsch: the nodes are the eigenvalues of the recurrence's matrix.
        var recurrence = Matrix<double>.Build.Dense(points, points, (i, j) => Math.Abs(i - j) == 1 ? Math.Sqrt(Math.Max(i, j)) : 0);
        Nodes = [.. recurrence.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real)];
        Weights = [.. Nodes.Select(node => 1 / (points * Math.Pow(Polynomial(points - 1, node), 2)))];
    }

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>The Hermite polynomial of unit variance, He_n(z) / sqrt(n!).</summary>
    public static double Polynomial(int degree, double z)
    {
        var (previous, current) = (0.0, 1.0);
        for (var n = 0; n < degree; n++)
        {
            (previous, current) = (current, (z * current - Math.Sqrt(n) * previous) / Math.Sqrt(n + 1));
        }

        return current;
    }

    public double Expect(Func<double, double> function) => Nodes.Select((node, i) => Weights[i] * function(node)).Sum();
}
