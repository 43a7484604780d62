using MathNet.Numerics;

namespace FatigueMonitor.Reliability.Tests;

public class HermiteChaosTests
{
    /// <summary>z² = 1 + √2·H2, z³ = 3·H1 + √6·H3 and z⁴ = 3 + 6√2·H2 + √24·H4.</summary>
    private static readonly double[] Expanded = [2 + 3 + 1.5, -1 + 3, 6 * Math.Sqrt(2), Math.Sqrt(6), 0.5 * Math.Sqrt(24)];

    private static double Quartic(double z) => 2 - z + 3 * z * z + z * z * z + 0.5 * z * z * z * z;

    [Theory]
    [InlineData(5)]
    [InlineData(100)]
    public void Quadrature_is_exact_for_a_polynomial(int points)
    {
        var chaos = HermiteChaos.ByQuadrature(Quartic, 4, points);
        Assert.All(Expanded.Zip(chaos.Coefficients), pair => Near.Relative(pair.First, pair.Second, 1e-11));
        Near.Relative(Quartic(-2.7), chaos.At(-2.7), 1e-11);
        Assert.Equal(0, chaos.ResidualSd, 1e-10);
    }

    [Fact]
    public void Regression_is_exact_for_a_polynomial_wherever_it_was_observed()
    {
        double[] z = [-1, -0.5, 0.1, 0.2, 1, 2.5, 3];
        Assert.All(Expanded.Zip(HermiteChaos.ByRegression(z, [.. z.Select(Quartic)], 4).Coefficients), pair => Near.Relative(pair.First, pair.Second, 1e-9));
    }

    [Fact]
    public void An_exponential_has_its_known_series_and_the_residual_holds_the_rest()
    {
        var chaos = HermiteChaos.ByQuadrature(z => Math.Exp(0.7 * z), 3, 30);
        Assert.All(chaos.Coefficients, (coefficient, j) => Near.Relative(Math.Exp(0.245) * Math.Pow(0.7, j) / Math.Sqrt(SpecialFunctions.Factorial(j)), coefficient, 1e-12));
        Near.Relative(Math.Sqrt(Math.Exp(0.98) - Math.Exp(0.49)), double.Hypot(chaos.StandardDeviation, chaos.ResidualSd), 1e-12);
    }

    [Fact]
    public void Standard_errors_match_the_scatter_of_repeated_fits_with_uneven_noise()
    {
        var random = new NormalStream(3);
        var fits = Enumerable.Range(0, 300).Select(_ =>
        {
            double[] z = [.. Enumerable.Range(0, 400).Select(_ => random.Next())];
            return HermiteChaos.ByRegression(z, [.. z.Select(at => 5 + 2 * at + at * random.Next())], 1);
        }).ToList();
        Near.Relative(Math.Sqrt(fits.Average(fit => Math.Pow(fit.Coefficients[1] - 2, 2))), fits.Average(fit => fit.StandardErrors[1]), 0.12);
    }

    [Fact]
    public void Hopeless_input_is_refused_with_its_cause()
    {
        Assert.Contains("at least 4", Assert.Throws<ArgumentException>(() => HermiteChaos.ByRegression([0, 1, 2], [1, 2, 3], 2)).Message);
        Assert.Contains("too alike", Assert.Throws<ArgumentException>(() => HermiteChaos.ByRegression([1, 1, 2, 2], [1, 2, 3, 4], 2)).Message);
        Assert.Contains("NaN at z", Assert.Throws<ArgumentException>(() => HermiteChaos.ByQuadrature(Math.Sqrt, 2, 8)).Message);
    }
}
