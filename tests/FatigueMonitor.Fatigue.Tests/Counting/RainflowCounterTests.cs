using System.Text.Json.Nodes;

namespace FatigueMonitor.Fatigue.Tests.Counting;

public class RainflowCounterTests
{
    // The first case is the worked example of ASTM E1049.
    private static readonly JsonArray Cases = JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/FatigueMonitor.Fatigue.Tests/Counting/rainflow.json")))!.AsArray();

    public static TheoryData<string> CaseNames => [.. Cases.Select(example => (string)example!["name"]!)];

    [Theory, MemberData(nameof(CaseNames))]
    public void CountsTheWorkedCase(string name)
    {
        var example = Cases.Single(candidate => (string?)candidate!["name"] == name)!;
        var cycles = RainflowCounter.Count([.. example["samples"]!.AsArray().Select(sample => (double?)sample ?? double.NaN)]);
        Assert.Equal(
            example["range_count"]!.AsArray().Select(pair => ((double)pair![0]!, (double)pair[1]!)),
            cycles.GroupBy(cycle => cycle.Range).Select(same => (same.Key, same.Sum(cycle => cycle.Count))).Order());
    }

    [Fact]
    public void DiscardKeepsOnlyClosedCycles() => Assert.Equal([new(4, 1, 1)], RainflowCounter.Count([-2, 1, -3, 5, -1, 3, -4, 4, -2], ResidueRule.Discard));

    [Fact]
    public void AResetJoinsNothingToThePast()
    {
        var counter = new RainflowCounter();
        counter.Add([0, 100], new CycleList());
        counter.Reset();
        counter.Add([1, 2], new CycleList());
        Assert.Equal([1, 2], counter.GetResidue());
        Assert.Equal(4, counter.Samples);
    }

    [Fact]
    public void RangesThatRoundToTheSameAreNotATie()
    {
        // 1e17 - 1 and 1e17 - 2 are one double, yet the valley at 2 does not reach the one at 1.
        Assert.Empty(RainflowCounter.Count([2e17, 1, 1e17, 2], ResidueRule.Discard));
    }

    [Theory]
    [InlineData("white"), InlineData("adc"), InlineData("gaps"), InlineData("ring-downs")]
    public void SteadyCountingIntoASpectrumAllocatesNothing(string kind)
    {
        var (samples, counter, spectrum) = (TestSignals.Make(kind, 50_000, new(3)), new RainflowCounter(), new LoadSpectrum());
        Count();
        Count();
        var before = GC.GetAllocatedBytesForCurrentThread();
        Count();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Count()
        {
            counter.Add(samples, spectrum);
            counter.Add(samples.AsSpan(0, 10), spectrum);
        }
    }

    [Theory]
    [InlineData(0, 1), InlineData(1, 2)]
    public void AFlatSignalOrAConstantSwingLeavesNothingBehind(double swing, int residue)
    {
        var counter = new RainflowCounter();
        counter.Add([.. Enumerable.Range(0, 200_000).Select(i => swing * (i % 2))], new LoadSpectrum());
        Assert.Equal(residue, counter.GetResidue().Length);
    }

    [Theory]
    [InlineData("growing"), InlineData("shrinking"), InlineData("growing then shrinking"), InlineData("shrinking then growing"), InlineData("shrinking then a jump")]
    public void AnOverflowIsCountedAndErrsOnTheHighSide(string shape)
    {
        const int Length = 60_000;
        double[] samples = [.. Enumerable.Range(0, Length).Select(i => (i % 2 == 0 ? 1.0 : -0.7) * shape switch
        {
            "growing" => i,
            "growing then shrinking" => Math.Min(i, Length - i),
            "shrinking then growing" => 1 + Math.Abs(i - (Length / 2)),
            "shrinking then a jump" when i == Length - 1 => Length / 2,
            _ => Length - i,
        })];
        var (counter, cycles) = (new RainflowCounter(), new CycleList());
        counter.Add(samples, cycles);
        counter.ReadResidue(ResidueRule.Half, cycles);

        Assert.True(counter.Overflows > 0);
        Assert.InRange(TestSignals.Restore(TestSignals.Bytes(counter.Write), RainflowCounter.Read).GetResidue().Length, 2, RainflowCounter.MaxResidue);
        var exact = AstmCount.Of(samples);
        Assert.Equal(exact.Sum(cycle => cycle.Count), cycles.Sum(cycle => cycle.Count));
        foreach (var model in new[] { 1, 3, 14 }.Select(slope => new DamageModel(new(0, slope))))
        {
            Assert.InRange(model.DamageOf(cycles) / model.DamageOf(exact), 1 - 1e-12, 1.01);
        }
    }

    [Theory]
    [InlineData(-1), InlineData(double.NaN), InlineData(double.PositiveInfinity)]
    public void ABadGateIsRefused(double gate) => Assert.Throws<ArgumentOutOfRangeException>(nameof(gate), () => new RainflowCounter(gate));
}
