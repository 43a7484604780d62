namespace FatigueMonitor.Fatigue.Tests.Counting;

/// <summary>These run again on each other vector width, from <see cref="InstructionSetTests"/>.</summary>
public class RainflowPropertyTests
{
    public static TheoryData<string> Kinds => TestSignals.Kinds;

    [Fact]
    public void TheKernelThatWasAskedForRuns()
    {
        var lanes = LanePacking.IsSupported ? Lanes.Width : 1;
        Assert.Equal(Environment.GetEnvironmentVariable(InstructionSetTests.ExpectedLanes) ?? $"{System.Numerics.Vector<double>.Count}", $"{lanes}");
    }

    [Theory, MemberData(nameof(Kinds))]
    public void AnySplitWithRestoresAndReadingsGivesTheAstmCount(string kind)
    {
        for (var seed = 0; seed < 24; seed++)
        {
            var random = new Random(seed);
            var samples = TestSignals.Make(kind, random.Next(seed % 4 == 0 ? 12_000 : 600), random);
            var (counter, cycles, longest) = (new RainflowCounter(), new CycleList(), (int)Math.Pow(10, 1 + (seed % 5)));
            for (int start = 0, length; start < samples.Length; start += length)
            {
                length = Math.Min(random.Next(longest), samples.Length - start);
                counter.Add(samples.AsSpan(start, length), cycles);
                counter.ReadResidue(ResidueRule.Repeat, new CycleList());
                counter = random.Next(2) == 0 ? TestSignals.Restore(TestSignals.Bytes(counter.Write), RainflowCounter.Read) : counter.Clone();
            }

            counter.ReadResidue(ResidueRule.Half, cycles);
            Assert.Equal(AstmCount.Merged(AstmCount.Of(samples)), AstmCount.Merged(cycles));
            Assert.Equal((samples.Count(double.IsFinite), samples.Length), (counter.Samples, counter.Samples + counter.MissingSamples));
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void EveryCutClosesTheSameCyclesAndLeavesTheSameResidue(string kind)
    {
        var samples = TestSignals.Make(kind, 150, new(1));
        var (whole, expected) = (new RainflowCounter(), new CycleList());
        whole.Add(samples, expected);
        for (var cut = 0; cut <= samples.Length; cut++)
        {
            var (counter, cycles) = (new RainflowCounter(), new CycleList());
            counter.Add(samples.AsSpan(0, cut), cycles);
            counter.Add(samples.AsSpan(cut), cycles);
            Assert.Equal(AstmCount.Merged(expected), AstmCount.Merged(cycles));
            Assert.Equal(whole.GetResidue(), counter.GetResidue());
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void TheGateIsAHysteresisFilter(string kind)
    {
        var samples = TestSignals.Make(kind, 3000, new(2));
        foreach (var gate in (double[])[0.05, 0.5, 1, 3])
        {
            var (counter, cycles) = (new RainflowCounter(gate), new CycleList());
            counter.Add(samples, cycles);
            counter.ReadResidue(ResidueRule.Half, cycles);
            Assert.Equal(AstmCount.Merged(AstmCount.Of(AstmCount.Reversals(samples, gate))), AstmCount.Merged(cycles));
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void RepeatCountsOneTurnOfTheLoopFromItsHighestPoint(string kind)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            double[] samples = [.. TestSignals.Make(kind, 5 + (13 * seed), new(seed)).Where(double.IsFinite)];
            var top = Array.IndexOf(samples, samples.Max());
            var loop = AstmCount.Of([.. samples[top..], .. samples[..(top + 1)]]);
            Assert.Equal(AstmCount.Merged(loop), AstmCount.Merged(RainflowCounter.Count(samples, ResidueRule.Repeat)));
        }
    }

    [Fact]
    public void AMissingSampleIsSeenWhereverItFalls()
    {
        foreach (var missing in (double[])[double.NaN, double.PositiveInfinity, double.NegativeInfinity])
        {
            for (var at = 0; at < 4 * 70; at++)
            {
                // On a rise and on a fall, alone and as a pair, so that no turning point gives it away.
                double[] samples = [.. Enumerable.Range(0, 70).Select(i => at % 2 == 0 ? i : -1.0 * i)];
                var gap = Math.Min(1 + (at / 2 % 2), 70 - (at / 4));
                samples.AsSpan(at / 4, gap).Fill(missing);
                var counter = new RainflowCounter();
                counter.Add(samples, new CycleList());
                Assert.Equal(gap, counter.MissingSamples);
                Assert.Equal([samples.First(double.IsFinite), samples.Last(double.IsFinite)], counter.GetResidue());
            }
        }
    }
}
