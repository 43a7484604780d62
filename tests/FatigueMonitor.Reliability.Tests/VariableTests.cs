using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Reliability.Tests;

public class VariableTests
{
    private static readonly Dictionary<string, Func<double, double, RandomVariable>> Families = new()
    {
        ["normal"] = RandomVariable.Normal,
        ["lognormal"] = RandomVariable.Lognormal,
        ["weibull"] = RandomVariable.Weibull,
        ["gumbel"] = RandomVariable.Gumbel,
        ["uniform"] = (mean, sd) => RandomVariable.Uniform(mean - Math.Sqrt(3) * sd, mean + Math.Sqrt(3) * sd),
    };

    public static MatrixTheoryData<string, double> Spreads => new(Families.Keys, [1e-4, 0.05, 0.613]);

    [Theory]
    [MemberData(nameof(Spreads))]
    public void Each_family_has_the_moments_it_was_given(string family, double cov)
    {
        var variable = Families[family](7, 7 * cov);
        double Expect(Func<double, double> of) => Integrate.GaussLegendre(u => of(variable.FromStandardNormal(u)) * Normal.PDF(0, 1, u), -10, 10, 256);

        Near.Relative(7, Expect(x => x), 1e-9);
        Near.Relative(7 * cov, Math.Sqrt(Expect(x => (x - 7) * (x - 7))), 1e-7);
        Near.Relative(7 * cov, variable.StandardDeviation, 1e-7);
        Assert.Equal(family, variable.Distribution);
    }

    [Theory]
    [InlineData("normal")]
    [InlineData("lognormal")]
    [InlineData("weibull")]
    [InlineData("gumbel")]
    public void The_map_inverts_far_into_both_tails(string family)
    {
        var variable = Families[family](7, 0.7);
        Assert.All(new[] { -60, -37, -9.5, -3, 0, 3, 9.5, 37, 60 }, u => Assert.Equal(u, variable.ToStandardNormal(variable.FromStandardNormal(u)), 1e-7));
    }

    [Fact]
    public void Distributions_match_their_textbook_forms()
    {
        Near.Relative(1 - Math.Exp(-Math.Pow(5.0 / 8, 2)), RandomVariable.WeibullFromScale(8, 2).Cdf(5), 1e-12);
        Near.Relative(Math.Exp(-Math.Pow(90.0 / 8, 2)), RandomVariable.WeibullFromScale(8, 2).Exceedance(90), 1e-9);
        Near.Relative(Math.Exp(-Math.Exp(-2)), RandomVariable.Gumbel(Constants.EulerMascheroni, Math.PI / Math.Sqrt(6)).Cdf(2), 1e-12);
        Near.Relative(LogNormal.WithMeanVariance(3, 4).InverseCumulativeDistribution(0.01), RandomVariable.Lognormal(3, 2).Quantile(0.01), 1e-12);
        Near.Relative(3, RandomVariable.Uniform(2, 6).Quantile(0.25), 1e-12);
    }

    [Fact]
    public void A_normal_variable_cut_at_its_mean_is_half_normal()
    {
        var half = RandomVariable.Normal(0, 2).Truncated(0, double.PositiveInfinity);
        Near.Relative(2 * Math.Sqrt(2 / Math.PI), half.Mean, 1e-8);
        Near.Relative(2 * Math.Sqrt(1 - 2 / Math.PI), half.StandardDeviation, 1e-8);
        Near.Relative(2 * Models.Tail(1.5), half.Exceedance(3), 1e-12);
        Assert.Equal(0, half.Cdf(-1));
    }

    [Fact]
    public void A_bound_forty_deviations_out_leaves_an_exponential_sliver() =>
        Near.Relative(Math.Log(2) / 40, RandomVariable.Normal(0, 1).Truncated(40, double.PositiveInfinity).Median - 40, 1e-3);

    [Theory]
    [InlineData(31)]
    [InlineData(40)]
    [InlineData(1000)]
    public void Log_probabilities_follow_the_asymptotic_series(double beta)
    {
        var series = -beta * beta / 2 - Math.Log(beta * Math.Sqrt(2 * Math.PI)) + Math.Log(1 - Math.Pow(beta, -2) + 3 * Math.Pow(beta, -4) - 15 * Math.Pow(beta, -6));
        Near.Relative(series, StandardNormal.LogCdf(-beta), 1e-12);
        Near.Relative(-beta, StandardNormal.QuantileOfLog(series), 1e-12);
    }

    [Fact]
    public void Impossible_variables_are_refused()
    {
        Func<RandomVariable>[] impossible =
        [
            () => RandomVariable.Normal(double.NaN, 1), () => RandomVariable.Normal(0, -1), () => RandomVariable.Lognormal(0, 1), () => RandomVariable.Weibull(1, 101),
            () => RandomVariable.Uniform(2, 1), () => RandomVariable.Uniform(0, 1).Truncated(2, 3), () => RandomVariable.Constant(1).Truncated(2, 3),
        ];
        Assert.All(impossible, make => Assert.ThrowsAny<ArgumentException>(make));
    }

    [Fact]
    public void Correlated_lognormal_variables_follow_the_closed_form()
    {
        var normal = Math.Log(1 + 0.6 * 0.5 * 0.8) / Math.Sqrt(Math.Log(1.25) * Math.Log(1.64));
        Near.Relative(normal, Nataf.NormalCorrelation(RandomVariable.Lognormal(1, 0.5), RandomVariable.Lognormal(10, 8), 0.6), 1e-9);
    }

    [Fact]
    public void Impossible_correlations_are_refused()
    {
        var skewed = Models.Of(RandomVariable.Lognormal(1, 2), RandomVariable.Lognormal(1, 2));
        Assert.Contains("-0.200", Assert.Throws<ArgumentException>(() => skewed.Correlate("x0", "x1", -0.5)).Message);

        var triangle = Models.Standard(3);
        triangle.Correlate("x0", "x1", 0.9);
        triangle.Correlate("x1", "x2", 0.9);
        triangle.Correlate("x0", "x2", -0.9);
        Assert.Contains("contradict", Assert.Throws<ArgumentException>(() => Form.Solve(triangle, x => 3 - x[0])).Message);
    }
}
