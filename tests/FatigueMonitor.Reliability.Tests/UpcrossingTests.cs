using MathNet.Numerics;

namespace FatigueMonitor.Reliability.Tests;

public class UpcrossingTests
{
    private static readonly SamplingOptions Quick = new() { Samples = 4000, Confidence = 0.999 };

    private static ProcessModel Stationary(int variables, params double[] correlationTimes)
    {
        var model = new ProcessModel(Models.Standard(variables));
        foreach (var correlationTime in correlationTimes)
        {
            model.Add($"flow {correlationTime}", _ => RandomVariable.Normal(0, 1), correlationTime);
        }

        return model;
    }

    /// <summary>Rice's formula for a level of a stationary normal process, with the chance of starting above it.</summary>
    private static double Rice(double level, double omega, double duration) =>
        1 - (1 - Models.Tail(level)) * Math.Exp(-duration * omega / (2 * Math.PI) * Math.Exp(-level * level / 2));

    [Fact]
    public void A_stationary_process_crosses_at_Rices_rate_and_its_paths_agree()
    {
        var model = Stationary(0, 2, 0.5);
        TimeLimitState g = (_, x) => 4.5 - 0.6 * x[0] - 0.8 * x[1];
        var omega = Math.Sqrt(2 * (0.36 / 4 + 0.64 / 0.25));
        var result = Upcrossing.Solve(model, g, 10, 15, 200);
        var sampled = Sampling.Paths(model, g, result, Quick);

        Near.Relative(Rice(4.5, omega, 5), result.Probability, 1e-6);
        Models.AssertCovers(Rice(4.5, omega, 5), sampled[^1], 0.15);
        Models.AssertCovers(Rice(4.5, omega, 1), sampled[40], 0.25);
    }

    [Fact]
    public void A_turning_design_point_crosses_like_a_sine_wave()
    {
        TimeLimitState g = (t, x) => 4 - x[0] * Math.Cos(t) - x[1] * Math.Sin(t);
        Near.Relative(Rice(4, 1, 2), Upcrossing.Solve(Stationary(2), g, 0, 2, 200).Probability, 1e-4);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-1)]
    public void Steady_decay_with_no_process_fails_as_its_last_instant_does(double lastBeta) =>
        Near.Relative(Models.Tail(lastBeta), Upcrossing.Solve(Stationary(1), (t, x) => 6 - t - x[0], 0, 6 - lastBeta, 400).Probability, 1e-3);

    [Fact]
    public void Paths_show_the_overstatement_when_a_fixed_strength_dominates()
    {
        var model = Stationary(1, 0.5);
        TimeLimitState g = (_, x) => 4 + x[0] - 0.1 * x[1];
        var result = Upcrossing.Solve(model, g, 0, 20, 400);
        var sampled = Sampling.Paths(model, g, result, Quick)[^1];

        // Given the strength, the crossings really are about independent.
        var conditional = Integrate.GaussLegendre(u => StandardNormal.Density(u) * (u < -4 ? 1 : Rice((4 + u) / 0.1, Math.Sqrt(8), 20)), -8, 0, 512);
        Near.Relative(conditional, sampled.Probability, 0.12);
        Assert.True(result.Probability > 3 * sampled.Upper);
    }

    [Fact]
    public void Paths_give_the_answer_where_FORM_has_none()
    {
        var model = Stationary(0, 1);
        TimeLimitState g = (_, x) => x[0] > 4 ? -1 : 1;
        var result = Upcrossing.Solve(model, g, 0, 2, 40);
        Assert.False(result.Converged);
        Models.AssertCovers(Rice(4, Math.Sqrt(2), 2), Sampling.Paths(model, g, result, Quick)[^1], 0.15);
    }

    [Fact]
    public void A_failure_certain_from_some_instant_on_is_neither_missed_nor_NaN()
    {
        var model = Stationary(0, 1);
        TimeLimitState g = (t, _) => t < 1 ? double.PositiveInfinity : double.NegativeInfinity;
        var result = Upcrossing.Solve(model, g, 0, 2, 4);
        Assert.Equal([0, 0, 1, 1, 1], result.Instants.Select(instant => instant.Probability));
        Assert.Equal([0, 0, 1, 1, 1], Sampling.Paths(model, g, result, Quick).Select(sampled => sampled.Probability));
    }

    [Fact]
    public void A_path_has_the_stated_correlation_at_every_lag()
    {
        double[] times = [0, 0.03, 0.4, 0.77, 1.5, 2.9, 1000];
        var path = new NormalPath(times, 0.8);
        double[] Drawn(double shift)
        {
            path.Draw(new(1), 2, shift);
            return [.. times.Select((_, instant) => path[instant])];
        }

        // A shift of one at an instant moves every other by its correlation with that one.
        Assert.All(Drawn(1).Zip(Drawn(0), times), at => Assert.Equal(Math.Exp(-Math.Pow((at.Third - 0.4) / 0.8, 2)), at.First - at.Second, 2e-6));
    }
}
