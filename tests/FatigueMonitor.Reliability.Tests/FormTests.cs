using CsCheck;

namespace FatigueMonitor.Reliability.Tests;

public class FormTests
{
    /// <summary>Miner's limit, the scatter of log10 N and the stress factor.</summary>
    private static StochasticModel Fatigue(double factorCov) => Models.Of(RandomVariable.Lognormal(1, 0.3), RandomVariable.Normal(0, 0.2), RandomVariable.Lognormal(1, factorCov));

    private static LimitState Miner(double damage, double slope) => x => Math.Log(x[0]) - Math.Log(damage) + x[1] * Math.Log(10) - slope * Math.Log(x[2]);

    private static double ClosedForm(double damage, double slope, double factorCov)
    {
        var (limit, factor) = (Math.Log(1.09), Math.Log(1 + factorCov * factorCov));
        return (-limit / 2 - Math.Log(damage) + slope * factor / 2) / Math.Sqrt(Math.Pow(0.2 * Math.Log(10), 2) + limit + slope * slope * factor);
    }

    /// <summary>The example in the manual.</summary>
    [Fact]
    public void A_tenth_of_the_life_gives_the_closed_form_index()
    {
        var model = new StochasticModel();
        model.Add("miner_limit", RandomVariable.Lognormal(mean: 1, sd: 0.3));
        model.Add("log10_n_error", RandomVariable.Normal(mean: 0, sd: 0.2));
        LimitState g = x => Math.Log(x[0]) - Math.Log(0.1) + x[1] * Math.Log(10);

        var result = ReliabilitySolver.Solve(model, g);
        Assert.Equal(4.13732, result.Beta, 5e-6);
        Near.Relative(1.757e-5, result.Probability, 1e-3);
    }

    [Fact]
    public void The_closed_form_holds_from_a_new_turbine_to_one_long_overdue() =>
        Gen.Select(Gen.Double[-40, 4], Gen.Double[3, 14], Gen.Double[0, 0.2]).Sample(
            (exponent, slope, cov) =>
            {
                var result = Form.Solve(Fatigue(cov), Miner(Math.Pow(10, exponent), slope));
                Assert.Equal(FormStatus.Converged, result.Status);
                Assert.Equal(ClosedForm(Math.Pow(10, exponent), slope, cov), result.Beta, 1e-5);
            },
            seed: "0000000000a1",
            iter: 300,
            threads: 1);

    [Fact]
    public void Zero_damage_is_certain_survival()
    {
        var result = Form.Solve(Fatigue(0.05), Miner(0, 3));
        Assert.Equal((FormStatus.Certain, double.PositiveInfinity, 0), (result.Status, result.Beta, result.Probability));
        Assert.All(result.Importance.Concat(result.DesignPoint), value => Assert.True(double.IsFinite(value)));
        Assert.Equal(0, Sorm.Solve(Fatigue(0.05), Miner(0, 3), result)!.Probability);
        Assert.All(Form.Sensitivities(Fatigue(0.05), Miner(0, 3), result), slope => Assert.Equal((0, 0), (slope.BetaPerMean, slope.BetaPerSd)));
    }

    [Fact]
    public void Damage_past_one_has_a_negative_index()
    {
        var result = Form.Solve(Fatigue(0.05), Miner(3, 3));
        Assert.True(result.Beta < 0);
        Near.Relative(Models.Tail(ClosedForm(3, 3, 0.05)), result.Probability, 1e-7);
    }

    [Fact]
    public void An_index_past_underflow_keeps_its_log_probability()
    {
        var (result, beta) = (Form.Solve(Fatigue(0.05), Miner(1e-12, 3)), ClosedForm(1e-12, 3, 0.05));
        Assert.Equal(0, result.Probability);
        Near.Relative(-beta * beta / 2 - Math.Log(beta * Math.Sqrt(2 * Math.PI)), result.LogProbability, 1e-6);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1e-9)]
    public void The_limit_state_need_not_be_in_logarithms(double damage) =>
        Near.Relative(ClosedForm(damage, 3, 0.05), Form.Solve(Fatigue(0.05), x => x[0] - damage * Math.Pow(x[2], 3) / Math.Pow(10, x[1])).Beta, 1e-6);

    [Fact]
    public void Resistance_less_load_has_the_textbook_design_point_and_sensitivities()
    {
        var model = Models.Of(RandomVariable.Normal(50, 4), RandomVariable.Normal(30, 3), RandomVariable.Constant(5));
        LimitState g = x => x[0] - x[1] - x[2];
        var result = Form.Solve(model, g);

        Assert.Equal([40.4, 35.4, 5], result.DesignPoint, Within(1e-6));
        Assert.Equal([-0.8, 0.6, 0], result.Alpha, Within(1e-7));
        Assert.Equal([0.64, 0.36, 0], result.Importance, Within(1e-7));
        var slopes = Form.Sensitivities(model, g, result);
        Assert.Equal([0.2, -0.2, -0.2], slopes.Select(slope => slope.BetaPerMean), Within(1e-6));
        Assert.Equal([-3 * 4 / 25.0, -3 * 3 / 25.0, 0], slopes.Select(slope => slope.BetaPerSd), Within(1e-6));
    }

    [Theory]
    [InlineData(-0.9956)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void Correlated_normal_variables_add_their_covariance(double correlation)
    {
        var model = Models.Of(RandomVariable.Normal(0, 2), RandomVariable.Normal(0, 3));
        model.Correlate("x1", "x0", correlation);
        Near.Relative(10 / Math.Sqrt(13 + 12 * correlation), Form.Solve(model, x => 10 - x[0] - x[1]).Beta, 1e-7);
    }

    /// <summary>The expected values are from OpenTURNS 1.20, with its Abdo-Rackwitz search and 2 million importance samples.</summary>
    [Fact]
    public void Every_family_with_correlations_agrees_with_OpenTURNS()
    {
        var model = Mixed(RandomVariable.Weibull(1, 0.15));
        var form = Form.Solve(model, MixedMargin);

        Assert.Equal(2.823086, form.Beta, 1e-5);
        Assert.All(new[] { 257.7911, 0.587347, 97.5692, 35.0993, 1.141288 }.Zip(form.DesignPoint), pair => Near.Relative(pair.First, pair.Second, 1e-4));
        Near.Relative(2.37653e-3, Sorm.Solve(model, MixedMargin, form)!.Probability, 2e-4);
        Models.AssertCovers(2.5219e-3, Sampling.Importance(model, MixedMargin, form, new() { Samples = 40_000, Confidence = 0.999 }), 0.06);
    }

    [Fact]
    public void Sensitivities_of_a_correlated_variable_match_a_second_search()
    {
        double Beta(double mean, double sd) => Form.Solve(Mixed(RandomVariable.Weibull(mean, sd)), MixedMargin).Beta;
        var model = Mixed(RandomVariable.Weibull(1, 0.15));
        var slopes = Form.Sensitivities(model, MixedMargin, Form.Solve(model, MixedMargin))[1];

        Near.Relative((Beta(1.001, 0.15) - Beta(0.999, 0.15)) / 0.002, slopes.BetaPerMean, 1e-3);
        Near.Relative((Beta(1, 0.151) - Beta(1, 0.149)) / 0.002, slopes.BetaPerSd, 1e-3);
    }

    [Fact]
    public void The_line_search_settles_where_the_plain_iteration_cycles()
    {
        var model = Models.Of(RandomVariable.Normal(10, 5), RandomVariable.Normal(9.9, 5));
        var direct = Enumerable.Range(0, 100_000).Select(i => i / 2e4).Min(x => double.Hypot(x - 10, Math.Cbrt(18 - x * x * x) - 9.9) / 5);
        var result = Form.Solve(model, x => Math.Pow(x[0], 3) + Math.Pow(x[1], 3) - 18);
        Assert.True(result.Converged);
        Near.Relative(direct, result.Beta, 1e-5);
    }

    [Fact]
    public void A_failure_beyond_a_region_of_no_damage_is_found() =>
        Assert.Equal(3, Form.Solve(Models.Standard(2), x => x[0] < 1.5 ? double.PositiveInfinity : 3 - x[0]).Beta, 1e-6);

    [Fact]
    public void Failures_to_converge_are_named()
    {
        Assert.Equal(FormStatus.IterationLimit, Form.Solve(Mixed(RandomVariable.Weibull(1, 0.15)), MixedMargin, new() { MaxIterations = 1 }).Status);
        Assert.Equal(FormStatus.Flat, Form.Solve(Models.Standard(2), _ => 1).Status);
        Assert.Equal(FormStatus.Undefined, Form.Solve(Models.Standard(2), _ => double.NaN).Status);
        Assert.False(Form.Solve(Models.Standard(1), x => 1 + Math.Pow(x[0] - 1, 2)).Converged);
    }

    [Theory]
    [InlineData(3, 0.2, -0.1)]
    [InlineData(35, 0.05, 0.5)]
    public void Breitung_recovers_the_curvatures_of_a_paraboloid(double beta, double first, double second)
    {
        LimitState g = x => beta - (x[0] + x[1]) / Math.Sqrt(2) + first * Math.Pow(x[0] - x[1], 2) / 4 + second * x[2] * x[2] / 2;
        var result = Sorm.Solve(Models.Standard(3), g, Form.Solve(Models.Standard(3), g))!;
        Assert.Equal(new[] { first, second }.Order(), result.Curvatures, Within(1e-5));
        Near.Relative(Models.Tail(beta) / Math.Sqrt((1 + beta * first) * (1 + beta * second)), result.Probability, 1e-4);
    }

    [Fact]
    public void Breitung_gives_complements_for_failure_and_survival()
    {
        double Probability(LimitState g) => Sorm.Solve(Models.Standard(2), g, Form.Solve(Models.Standard(2), g))!.Probability;
        Assert.Equal(1, Probability(x => 2 - x[0] + 0.1 * x[1] * x[1]) + Probability(x => -2 + x[0] - 0.1 * x[1] * x[1]), 1e-7);
    }

    [Fact]
    public void Breitung_declines_a_sphere()
    {
        LimitState g = x => 3 - double.Hypot(x[0] + 1e-3, x[1]);
        Assert.Null(Sorm.Solve(Models.Standard(2), g, Form.Solve(Models.Standard(2), g)));
    }

    private static Func<double, double, bool> Within(double tolerance) => (expected, actual) => Math.Abs(expected - actual) <= tolerance;

    private static double MixedMargin(ReadOnlySpan<double> x) => x[0] * x[1] - x[4] * (x[2] + x[3]);

    private static StochasticModel Mixed(RandomVariable second)
    {
        var model = Models.Of(RandomVariable.Lognormal(300, 30), second, RandomVariable.Gumbel(80, 20), RandomVariable.Uniform(10, 50), RandomVariable.Normal(1, 0.2).Truncated(0.7, 1.3));
        model.Correlate("x0", "x1", 0.4);
        model.Correlate("x2", "x3", -0.3);
        return model;
    }
}
