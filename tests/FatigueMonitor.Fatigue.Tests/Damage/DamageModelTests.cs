namespace FatigueMonitor.Fatigue.Tests.Damage;

public class DamageModelTests
{
    private static readonly MeanStressRule[] Rules = [MeanStressRule.None, MeanStressRule.Goodman(400), MeanStressRule.Gerber(400), MeanStressRule.SmithWatsonTopper];

    [Theory]
    [InlineData(0, 100, 120), InlineData(1, 100, 160), InlineData(1, -100, 96), InlineData(2, 100, 128), InlineData(2, -100, 128)]
    [InlineData(3, 0, 120), InlineData(3, 180, 240), InlineData(3, -60, 0), InlineData(3, -500, 0)]
    public void ARangeOf120IsCorrectedByTheTextbookFormula(int rule, double mean, double expected)
    {
        Assert.Equal(expected, Rules[rule].EquivalentRange(120, mean), 1e-12);
        Near.Relative(Math.Pow(expected, 3) / 1e12, new DamageModel(new(12, 3), Rules[rule], stressFactor: 2).DamageOf(60, mean / 2), 1e-13);
    }

    [Theory]
    [InlineData(1, 200, true), InlineData(1, 300, true), InlineData(1, -300, false), InlineData(1, 150, false), InlineData(2, -200, true), InlineData(3, 300, false)]
    public void AMeanAtTheStrengthIsAStaticFailureThatUsesTheWholeLife(int rule, double mean, bool fails)
    {
        var model = new DamageModel(new(12, 3), Rules[rule], stressFactor: 2);
        Assert.Equal(fails, model.IsStaticFailure(mean));
        Assert.InRange(model.DamageOf(10, mean), fails ? 1 : 0, fails ? 1 : 1e-5);
    }

    [Fact]
    public void BatchesAgreeWithSingleCyclesAtEveryLength()
    {
        var random = new Random(8);
        SnCurve[] curves = [new(12, 3), new(25, 7.8794), CurveCatalogue.Get("en1993/71").Curve, new([new(14, 3.5), new(18, 5.5), new(20, 7)], 9)];
        foreach (var (curve, rule) in curves.SelectMany(curve => Rules.Select(rule => (curve, rule))))
        {
            var model = new DamageModel(curve, rule, 1.2);
            foreach (var length in Enumerable.Range(0, 20).Concat([128, 257, 700]))
            {
                double[] ranges = [.. Enumerable.Range(0, length).Select(_ => 150 * Math.Pow(random.NextDouble(), 2))];
                double[] means = [.. ranges.Select(_ => (length == 19 ? 900 : 300) * (random.NextDouble() - 0.5))];
                Near.Relative(ranges.Zip(means, (range, mean) => model.DamageOf(range, mean)).Sum(), model.DamageOf(ranges, means), 1e-12);
            }
        }
    }

    [Fact]
    public void FractionalPowersHoldAcrossEveryOctaveAndAtTheEnds()
    {
        var random = new Random(9);
        foreach (var range in Enumerable.Range(0, 5000).Select(_ => Math.Pow(2, 120 * (random.NextDouble() - 0.5))))
        {
            Near.Relative(Math.Pow(range, 13.7), RangePowers.Sum([range], 13.7), 1e-12);
        }

        double[] ends = [0, 1e-300, 1e300, double.PositiveInfinity, double.NaN];
        Assert.Equal([0, 0, double.PositiveInfinity, double.PositiveInfinity, double.NaN], ends.Select(range => RangePowers.Sum([range], 3.5)));
    }

    [Theory]
    [InlineData(0.5), InlineData(1), InlineData(3), InlineData(4), InlineData(7.8794), InlineData(14), InlineData(25)]
    public void RangePowersAgreeWithPow(double slope)
    {
        double[] ranges = [0.25, 0, 3, 1e-200, 17.5, 2, 1e5, 9, 1e-3, 4e5, 6];
        Assert.All(Enumerable.Range(0, ranges.Length + 1), length => Near.Relative(ranges.Take(length).Sum(range => Math.Pow(range, slope)), RangePowers.Sum(ranges.AsSpan(0, length), slope), 1e-12));
    }
}
