using FatigueMonitor.Fatigue.Distributions;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Fatigue.Tests.Distributions;

public class RangeDistributionTests
{
    public static TheoryData<RangeModel, int, double, double, double, double> Fits => new()
    {
        { RangeModel.Exponential, 1, 10, 3, 0, 3 },
        { RangeModel.Rayleigh, 1, 10, 3, 0, 3 },
        { RangeModel.Weibull, 2, 10, 11, 0, 3 },
        { RangeModel.Weibull, 2, 7e5, 5.8e4, 0, 3 },
        { RangeModel.Lognormal, 2, 10, 5, 0, 3 },
        { RangeModel.QuadraticWeibull, 3, 10, 11, 1.5, 3 },
        { RangeModel.QuadraticWeibull, 3, 10, 5, 1.3, 3 },
        { RangeModel.CubicWeibull, 4, 10, 5, 1.3, 6.5 },
        { RangeModel.CubicWeibull, 4, 10, 11, 1.2, 3.9 },
        { RangeModel.CubicGumbel, 4, 10, 2, 0.4, 2.4 },
        { RangeModel.CubicGumbel, 4, 10, 2, 2, 12 },
        { RangeModel.CubicGaussian, 4, 10, 2, 2.7, 17 },
        { RangeModel.CubicGaussian, 4, 10, 2, -0.2, 2.3 },
    };

    [Theory]
    [MemberData(nameof(Fits))]
    public void A_moment_fit_returns_its_moments(RangeModel model, int matched, double mean, double sd, double skewness, double kurtosis)
    {
        foreach (var threshold in new[] { 0.0, 4.0 })
        {
            var got = MomentsOf(RangeDistribution.TryFit(model, new(mean + threshold, sd, skewness, kurtosis), threshold)!);

            double[] wanted = [mean + threshold, sd, skewness, kurtosis], found = [got.Mean, got.StandardDeviation, got.Skewness, got.Kurtosis];
            Assert.All(Enumerable.Range(0, matched), order => Near.Relative(wanted[order], found[order], 1e-4));
        }
    }

    [Theory]
    [MemberData(nameof(Fits))]
    public void Quantile_and_probability_are_inverses(RangeModel model, int matched, double mean, double sd, double skewness, double kurtosis)
    {
        var fit = RangeDistribution.TryFit(model, new(mean, matched > 1 ? sd : double.NaN, matched > 2 ? skewness : double.NaN, kurtosis))!;

        Assert.All([0.001, 0.3, 0.5, 0.99, 1 - 1e-6], p => Near.Relative(1 - p, fit.Exceedance(fit.Quantile(p)), 1e-7));
        Assert.Equal((0, 1), (fit.Cdf(-1e3 * mean), fit.Cdf(double.PositiveInfinity)), (a, b) => Math.Abs(a.Item1 - b.Item1) + Math.Abs(a.Item2 - b.Item2) < 1e-6);
    }

    [Theory]
    [InlineData(RangeModel.Weibull, 1.3)]
    [InlineData(RangeModel.Weibull, 0.08)]
    [InlineData(RangeModel.Lognormal, 1.1)]
    public void Quadrature_reaches_the_tail_that_a_steep_curve_weighs(RangeModel model, double cov)
    {
        var fit = RangeDistribution.TryFit(model, new(2, 2 * cov))!;

        Assert.All([1, 3, 12.5], slope => Near.Relative(fit.RangePower(slope), fit.Expect(range => Math.Pow(range, slope)), 1e-9));
    }

    [Fact]
    public void Exponential_ranges_have_factorial_powers() => Near.Relative(120 * 32, RangeDistribution.TryFit(RangeModel.Exponential, new(2, 0))!.RangePower(5), 1e-12);

    [Fact]
    public void The_quadratic_model_of_a_squared_Weibull_variable_is_that_variable()
    {
        // Lange's eq. 4.12 with a parent of shape 2 and ε = 1, moved and scaled to keep the parent's mean and spread.
        var parent = new WeibullRanges(1, 2);
        var bent = MomentsOf(p => parent.Quantile(p) + Math.Pow(parent.Quantile(p), 2));
        var wanted = MomentsOf(parent) with { Skewness = bent.Skewness };

        var fit = RangeDistribution.TryFit(RangeModel.QuadraticWeibull, wanted)!;

        var far = parent.Quantile(0.99999);
        Near.Relative(wanted.Mean + ((far + (far * far) - bent.Mean) * wanted.StandardDeviation / bent.StandardDeviation), fit.Quantile(0.99999), 1e-6);
    }

    [Fact]
    public void The_cubic_Gaussian_model_agrees_with_the_fitted_Hermite_coefficients()
    {
        // Lange's eqs. 3.10 to 3.12 are a curve fit to exact solutions, so they agree closely but not exactly.
        const double Skewness = 0.8, Kurtosis = 5.5, U = 3;
        var c3 = Skewness / 6 * (1 - (0.015 * Skewness) + (0.3 * Skewness * Skewness)) / (1 + (0.2 * (Kurtosis - 3)));
        var c4 = (Math.Cbrt(1 + (1.25 * (Kurtosis - 3))) - 1) / 10 * Math.Pow(1 - (1.43 * Skewness * Skewness / (Kurtosis - 3)), 1 - (0.1 * Math.Pow(Kurtosis, 0.8)));
        var hermite = (U + (c3 * ((U * U) - 1)) + (c4 * ((U * U * U) - (3 * U)))) / Math.Sqrt(1 + (2 * c3 * c3) + (6 * c4 * c4));

        var fit = RangeDistribution.TryFit(RangeModel.CubicGaussian, new(10, 1, Skewness, Kurtosis))!;

        Near.Relative(hermite, fit.Quantile(Normal.CDF(0, 1, U)) - 10, 0.01);
    }

    [Fact]
    public void Every_rising_cubic_of_a_Gaussian_variable_is_found_again()
    {
        var random = new Random(3);
        for (var trial = 0; trial < 20; trial++)
        {
            var cube = 0.15 * random.NextDouble();
            var square = Math.Sqrt(3 * cube) * 0.98 * ((2 * random.NextDouble()) - 1);
            double Range(double p) => Normal.InvCDF(0, 1, p) is var u ? 50 + u + (square * u * u) + (cube * u * u * u) : 0;

            Near.Relative(Range(0.9999), RangeDistribution.TryFit(RangeModel.CubicGaussian, MomentsOf(Range))!.Quantile(0.9999), 1e-4);
        }
    }

    [Theory]
    [InlineData(RangeModel.QuadraticWeibull, 10, 5, 9, 3)]
    [InlineData(RangeModel.QuadraticWeibull, 10, 5, -2, 3)]
    [InlineData(RangeModel.QuadraticWeibull, 10, 5, double.NaN, 3)]
    [InlineData(RangeModel.CubicWeibull, 10, 5, 2, 4)]
    [InlineData(RangeModel.CubicGaussian, 10, 5, 1, double.NaN)]
    [InlineData(RangeModel.CubicGaussian, 10, 5, 2, 5.1)]
    [InlineData(RangeModel.Weibull, 10, 0, 0, 3)]
    [InlineData(RangeModel.Lognormal, 10, double.PositiveInfinity, 0, 3)]
    [InlineData(RangeModel.Rayleigh, 0, 1, 0, 3)]
    [InlineData(RangeModel.Exponential, double.NaN, 1, 0, 3)]
    public void Moments_that_a_family_cannot_have_give_no_fit(RangeModel model, double mean, double sd, double skewness, double kurtosis) =>
        Assert.Null(RangeDistribution.TryFit(model, new(mean, sd, skewness, kurtosis)));

    [Fact]
    public void Counts_weigh_the_moments()
    {
        var moments = RangeMoments.Of([new Cycle(1, 0, 1.5), new Cycle(5, 0, 0.5)]);

        // A two-point distribution with a quarter of its weight on the upper point.
        Assert.Equal(2, moments.Mean);
        Near.Relative(Math.Sqrt(3), moments.StandardDeviation, 1e-14);
        Near.Relative(2 / Math.Sqrt(3), moments.Skewness, 1e-14);
        Near.Relative(7.0 / 3, moments.Kurtosis, 1e-14);
    }

    [Fact]
    public void Ranges_at_their_median_ranks_give_back_their_Weibull_line()
    {
        var truth = new WeibullRanges(40, 1.7, threshold: 5);
        var cycles = Enumerable.Range(1, 12).Select(rank => new Cycle(truth.Quantile((rank - 0.3) / 12.4), 0, 1)).Append(new Cycle(2, 0, 100));

        var fit = WeibullRanges.TryFitRanks(cycles, threshold: 5)!;

        Near.Relative(40, fit.Scale, 1e-12);
        Near.Relative(1.7, fit.Shape, 1e-12);
    }

    [Fact]
    public void The_likelihood_fit_beats_its_neighbours()
    {
        Cycle[] cycles = [new(3e5, 0, 2), new(5e5, 0, 4.5), new(6e5, 0, 3), new(9e5, 0, 0.5)];
        double Likelihood(double scale, double shape) => cycles.Sum(cycle => cycle.Count * Weibull.PDFLn(shape, scale, cycle.Range));

        var fit = WeibullRanges.TryFitLikelihood(cycles)!;

        Assert.All(
            [(1.0001, 1), (0.9999, 1), (1, 1.0001), (1.0, 0.9999)],
            step => Assert.True(Likelihood(fit.Scale * step.Item1, fit.Shape * step.Item2) < Likelihood(fit.Scale, fit.Shape)));
    }

    [Fact]
    public void One_range_repeated_gives_no_Weibull_fit()
    {
        Cycle[] cycles = [new(3, 0, 1), new(3, 1, 1)];

        Assert.Null(WeibullRanges.TryFitRanks(cycles));
        Assert.Null(WeibullRanges.TryFitLikelihood(cycles));
    }

    private static RangeMoments MomentsOf(RangeDistribution distribution) => MomentsOf(distribution.Quantile);

    /// <summary>By the midpoint rule in the log-odds, which shares nothing with the fit's own quadrature.</summary>
    private static RangeMoments MomentsOf(Func<double, double> quantile) =>
        RangeMoments.Of(Enumerable.Range(-700, 1400).Select(step => 1 / (1 + Math.Exp(-(step + 0.5) / 20))).Select(p => new Cycle(quantile(p), 0, p * (1 - p))));
}
