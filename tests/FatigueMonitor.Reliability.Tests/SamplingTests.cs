namespace FatigueMonitor.Reliability.Tests;

public class SamplingTests
{
    private static readonly SamplingOptions Quick = new() { Samples = 10_000, Confidence = 0.999 };

    [Theory]
    [InlineData(false, 1.5)]
    [InlineData(true, 5)]
    public void Nineteen_intervals_in_twenty_hold_the_truth(bool importance, double beta)
    {
        var model = Models.Standard(2);
        LimitState g = x => beta - 0.6 * x[0] - 0.8 * x[1];
        var form = Form.Solve(model, g);
        var covered = Enumerable.Range(1, 400)
            .Select(seed => new SamplingOptions { Samples = 1000, Seed = seed })
            .Select(options => importance ? Sampling.Importance(model, g, form, options) : Sampling.Plain(model, g, options))
            .Count(result => result.Lower <= Models.Tail(beta) && Models.Tail(beta) <= result.Upper);
        Assert.InRange(covered, 366, 392);
    }

    [Fact]
    public void No_failure_in_the_sample_still_bounds_the_probability()
    {
        var result = Sampling.Plain(Models.Standard(1), x => 9 - x[0], new() { Samples = 1000 });
        Assert.Equal((0, 0), (result.Probability, result.Lower));
        Near.Relative(3.8415 / 1003.8415, result.Upper, 1e-4);
    }

    [Fact]
    public void An_undefined_sample_counts_as_a_failure_and_is_reported()
    {
        var result = Sampling.Plain(Models.Standard(1), x => 1 + Math.Sqrt(x[0] + 1), Quick);
        Models.AssertCovers(Models.Tail(1), result, 0.1);
        Assert.Equal(result.Failures, result.Undefined);
    }

    [Theory]
    [InlineData(45)]
    [InlineData(-4)]
    public void Importance_sampling_serves_past_underflow_and_past_failure(double beta)
    {
        LimitState g = x => beta - x[0];
        Assert.Equal(beta, Sampling.Importance(Models.Standard(2), g, Form.Solve(Models.Standard(2), g), Quick).Beta, 0.02);
    }

    [Fact]
    public void A_seed_repeats_its_result_and_another_does_not()
    {
        int Failures(int seed) => Sampling.Plain(Models.Standard(1), x => x[0], new() { Samples = 10_000, Seed = seed }).Failures;
        Assert.Equal(Failures(5), Failures(5));
        Assert.NotEqual(Failures(5), Failures(6));
    }

    [Fact]
    public void Adaptive_sampling_finds_both_failure_regions() =>
        Models.AssertCovers(2 * Models.Tail(4.5), Sampling.Adaptive(Models.Standard(3), x => 4.5 - Math.Abs(x[0]), Quick), 0.12);

    [Fact]
    public void Adaptive_sampling_copes_with_a_corner() =>
        Models.AssertCovers(Models.Tail(3) * Models.Tail(4), Sampling.Adaptive(Models.Standard(4), x => Math.Max(3 - x[0], 4 - x[1]), Quick), 0.25);

    [Fact]
    public void Adaptive_sampling_keeps_its_precision_in_forty_dimensions() =>
        Models.AssertCovers(Models.Tail(5), Sampling.Adaptive(Models.Standard(40), x => 5 - x.ToArray().Sum() / Math.Sqrt(40), Quick), 0.15);

    [Fact]
    public void The_solver_falls_back_to_sampling_and_says_so()
    {
        var result = ReliabilitySolver.Solve(Models.Standard(2), x => x[0] + x[1] > 4 * Math.Sqrt(2) ? -1 : 1, samplingOptions: Quick);
        Models.AssertCovers(Models.Tail(4), result.Sampled!, 0.12);
        Assert.Equal(result.Sampled!.Probability, result.Probability);
        Assert.StartsWith("FORM did not converge (the limit state is flat), so the probability is sampled", result.Note);
    }

    [Fact]
    public void The_solver_has_no_note_when_FORM_converges()
    {
        var result = ReliabilitySolver.Solve(Models.Standard(1), x => 4 - x[0]);
        Assert.Null(result.Note);
        Near.Relative(Models.Tail(4), result.Probability, 1e-7);
    }

    [Fact]
    public void A_search_that_failed_cannot_guide_importance_sampling() =>
        Assert.Throws<ArgumentException>(() => Sampling.Importance(Models.Standard(1), _ => 1, Form.Solve(Models.Standard(1), _ => 1)));
}
