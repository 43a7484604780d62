namespace FatigueMonitor.Reliability.Tests;

public class ReadmeTests
{
    [Fact]
    public void TheExamplesGiveWhatTheySay()
    {
        var model = new StochasticModel();
        int limit = model.Add("miner_limit", RandomVariable.Lognormal(mean: 1, sd: 0.3));
        int scatter = model.Add("log10_n_error", RandomVariable.Normal(mean: 0, sd: 0.2));
        LimitState g = x => Math.Log(x[limit]) - Math.Log(0.1 / Math.Pow(10, x[scatter]));

        var form = Form.Solve(model, g);                 // Beta 4.137, Probability 1.76e-5
        double scatterShare = form.Importance[scatter];  // 0.71

        var sampled = Sampling.Importance(model, g, form, new() { Samples = 20_000, Seed = 1 });
        bool agrees = sampled.Lower < form.Probability && form.Probability < sampled.Upper;

        Assert.Equal(4.137, form.Beta, 5e-4);
        Assert.Equal(1.76e-5, form.Probability, 0.005e-5);
        Assert.Equal(0.71, scatterShare, 0.005);
        Assert.True(agrees);
    }

    [Fact]
    public void ThePackageShowsTheseExamples() => Examples.AreIn("src/FatigueMonitor.Reliability/README.md", "tests/FatigueMonitor.Reliability.Tests/ReadmeTests.cs");
}
