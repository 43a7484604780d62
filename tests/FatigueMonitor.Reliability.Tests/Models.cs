namespace FatigueMonitor.Reliability.Tests;

internal static class Models
{
    public static StochasticModel Of(params RandomVariable[] variables)
    {
        var model = new StochasticModel();
        foreach (var variable in variables)
        {
            model.Add($"x{model.Count}", variable);
        }

        return model;
    }

    public static StochasticModel Standard(int count) => Of([.. Enumerable.Repeat(RandomVariable.Normal(0, 1), count)]);

    /// <summary>Φ(−β) from the numerics library, apart from the code under test.</summary>
    public static double Tail(double beta) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, -beta);

    public static void AssertCovers(double probability, SamplingResult result, double largestHalfWidth)
    {
        Assert.InRange(probability, result.Lower, result.Upper);
        Assert.InRange((result.Upper - result.Lower) / 2 / probability, 0, largestHalfWidth);
    }
}
