namespace FatigueMonitor.Fatigue.Tests.Spectra;

public class LoadSpectrumTests
{
    private static readonly double[] Slopes = [3, 4, 5, 7.8794, 10, 14];

    public static TheoryData<string> Kinds => TestSignals.Kinds;

    [Theory, MemberData(nameof(Kinds))]
    public void ARecordGivesTheExactDamageWholeOrCompacted(string kind)
    {
        foreach (var scale in (double[])[1.3e-6, 1, 47e6])
        {
            var cycles = RainflowCounter.Count([.. TestSignals.Make(kind, 30_000, new((int)scale)).Select(sample => scale * sample)]);
            var spectrum = Of(cycles);
            AssertSameDamage(cycles, spectrum);
            AssertSameDamage(cycles, spectrum.Compacted());
            Assert.InRange(TestSignals.Bytes(spectrum.Compacted().Write).Length, 0, 4000);
        }
    }

    [Theory, MemberData(nameof(Kinds))]
    public void ARecordPiecedTogetherFromCoarseCopiesGivesItsDamageWithinOnePercent(string kind)
    {
        var (cycles, total) = (RainflowCounter.Count(TestSignals.Make(kind, 30_000, new(1))), new LoadSpectrum());
        foreach (var piece in cycles.Chunk(170).Select(piece => Of(piece).Compacted(48)))
        {
            Assert.InRange(piece.ToCycles().Count, 1, 48);
            total.Add(piece);
        }

        Assert.All([3, 8, 14], slope => Near.Relative(cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, slope)), total.RangePowerSum(slope), 0.01));
    }

    [Fact]
    public void ALifetimeOfCompactedRecordsKeepsItsDamageInHalfAMegabyte()
    {
        var (random, cycles, total) = (new Random(5), new List<Cycle>(), new LoadSpectrum());
        for (var i = 0; i < 250; i++)
        {
            // The load follows the wind, and the mean reverses as it does with the tide.
            var (scale, offset) = (10 * Math.Sqrt(-Math.Log(random.NextDouble())), 40 * Math.Sin(i));
            var record = RainflowCounter.Count([.. TestSignals.Make("rotor", 3000, random).Select(sample => offset + (scale * sample))]);
            cycles.AddRange(record);
            total.Add(Of(record).Compacted());
        }

        AssertSameDamage(cycles, total);
        var bytes = TestSignals.Bytes(total.Write);
        Assert.InRange(bytes.Length, 100_000, 500_000);
        Assert.Equal(total.ToCycles(), TestSignals.Restore(bytes, LoadSpectrum.Read).ToCycles());
    }

    [Fact]
    public void TheWorstFillingOfOneCellIsWithinATenthOfAPercent()
    {
        // Gauss's rule errs most with the weight at both edges and the middle of the widest cell.
        Cycle[] cycles = [new(1, 0, 1), new(1.03125, 0, 2), new(1.06249, 0, 1)];
        Near.Relative(cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 14)), Of(cycles).RangePowerSum(14), 3e-4);
    }

    [Fact]
    public void AWildRecordCanBeStruckOutAgain()
    {
        var (random, kept, total) = (new Random(6), new List<Cycle>(), new LoadSpectrum());
        var wild = Of(RainflowCounter.Count([.. TestSignals.Make("white", 3000, random), 1e9, 0])).Compacted();
        var plain = Of(RainflowCounter.Count(TestSignals.Make("rotor", 3000, random)));
        total.Add(wild);
        total.Add(plain);

        // Enough others to fill the table, so that the two are in merged cells by the time they are removed.
        kept.AddRange(RainflowCounter.Count(TestSignals.Make("white", 200_000, random)));
        total.Add(Of(kept));
        total.Remove(wild);
        total.Remove(plain);

        Assert.InRange(total.MaxRange / kept.Max(cycle => cycle.Range), 1, 1.0625);
        AssertSameDamage(kept, total, exactMaximum: false);
    }

    [Fact]
    public void RemovingEverythingLeavesItEmpty()
    {
        LoadSpectrum[] records = [.. Enumerable.Range(0, 40).Select(seed => Of(RainflowCounter.Count(TestSignals.Make(seed % 2 == 0 ? "adc" : "white", 4000, new(seed)))).Compacted())];
        var total = new LoadSpectrum();
        Array.ForEach(records, total.Add);
        Array.ForEach(records, total.Remove);
        Assert.Equal((true, 0, 0), (total.IsEmpty, total.MaxRange, total.ToCycles().Count));
    }

    [Fact]
    public void NoMagnitudeFallsOutsideOrOutgrowsIt()
    {
        var (random, spectrum) = (new Random(7), new LoadSpectrum());
        for (var i = 0; i < 30_000; i++)
        {
            spectrum.Add(new Cycle(Math.Pow(10, random.Next(-400, 400) / 10.0), (random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-40, 40)), 1));
        }

        spectrum.Record([0, double.PositiveInfinity], [0, double.MinValue], 1);
        var bytes = TestSignals.Bytes(spectrum.Write);
        Assert.InRange(bytes.Length, 0, 500_000);
        Near.Relative(30_002, TestSignals.Restore(bytes, LoadSpectrum.Read).Compacted().ToCycles().Sum(cycle => cycle.Count), 1e-6);
    }

    [Fact]
    public void CopiesAreIndependentAndASpectrumCanBeAddedToItself()
    {
        var spectrum = Of([new(2, 1, 1)]);
        var (clone, compacted) = (spectrum.Clone(), spectrum.Compacted());
        spectrum.Add(spectrum);
        compacted.Add(compacted);
        clone.Clear();
        clone.Add(new Cycle(3, 0, 0.5));
        Assert.Equal((16, 16, 13.5, 3), (spectrum.RangePowerSum(3), compacted.RangePowerSum(3), clone.RangePowerSum(3), clone.MaxRange));
    }

    [Theory]
    [InlineData(-1, 0, 1), InlineData(double.NaN, 0, 1), InlineData(1, double.NaN, 1), InlineData(1, 0, -1)]
    public void ABadCycleIsRefusedWithItsWholeBatch(double range, double mean, double count)
    {
        var spectrum = new LoadSpectrum();
        Assert.Throws<ArgumentOutOfRangeException>(() => spectrum.Record([1, range], [0, mean], count));
        Assert.Empty(spectrum.ToCycles());
    }

    private static LoadSpectrum Of(IEnumerable<Cycle> cycles)
    {
        var spectrum = new LoadSpectrum();
        foreach (var same in cycles.GroupBy(cycle => cycle.Count))
        {
            spectrum.Record([.. same.Select(cycle => cycle.Range)], [.. same.Select(cycle => cycle.Mean)], same.Key);
        }

        return spectrum;
    }

    private static void AssertSameDamage(IReadOnlyList<Cycle> cycles, LoadSpectrum spectrum, bool exactMaximum = true)
    {
        var (largest, stored) = (cycles.Max(cycle => cycle.Range), spectrum.ToCycles());
        Assert.Equal(cycles.Sum(cycle => cycle.Count), spectrum.Cycles);
        Assert.True(!exactMaximum || largest == spectrum.MaxRange);

        // A hard case: the highest peak is at two thirds of the static strength.
        var strength = 1.5 * cycles.Max(cycle => Math.Abs(cycle.Mean) + (cycle.Range / 2));
        foreach (var slope in Slopes)
        {
            var curve = new SnCurve(20, slope).WithStrengthTimes(largest);
            foreach (var rule in (MeanStressRule[])[MeanStressRule.None, MeanStressRule.Goodman(strength), MeanStressRule.Gerber(strength), MeanStressRule.SmithWatsonTopper])
            {
                var model = new DamageModel(curve, rule);
                var (exact, recomputed) = (model.DamageOf(cycles), model.DamageOf(stored));
                Assert.True(Math.Abs(recomputed - exact) <= exact * (rule == MeanStressRule.None ? 1e-3 : 1e-2), $"Slope {slope}, {rule}, {stored.Count} cycles: off by {(recomputed / exact) - 1:P3}.");
            }
        }

        var twoSlopes = new DamageModel(CurveCatalogue.Get("dnv-2016/air/D").Curve, stressFactor: 100 / largest);
        Near.Relative(twoSlopes.DamageOf(cycles), twoSlopes.DamageOf(spectrum), 2e-3);
    }
}
