using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Tests.Core;

public sealed class SavedCyclesTests
{
    [Theory]
    [InlineData(500, 120)]
    [InlineData(5000, 200)]
    public void A_record_of_many_checkpoints_keeps_its_damage_to_a_tenth_of_a_percent(int samplesInACheckpoint, int checkpoints)
    {
        var (random, counter, exact, saved) = (new Random(1), new RainflowCounter(), new CycleList(), new SavedCycles(new()));
        for (var checkpoint = 0; checkpoint < checkpoints; checkpoint++)
        {
            var (closed, spectrum) = (new CycleList(), new LoadSpectrum());
            counter.Add([.. Enumerable.Range(0, samplesInACheckpoint).Select(at => 60 + (30 * Math.Sin(checkpoint / 9.0) * Math.Sin(at / 20.0)) + MathNet.Numerics.Distributions.Normal.Sample(random, 0, 4))], closed);
            foreach (var cycle in closed)
            {
                spectrum.Add(cycle);
                exact.Record([cycle.Range], [cycle.Mean], cycle.Count);
            }

            saved.Add(spectrum);
        }

        var (record, laminate) = (saved.All().Compacted(), new DamageModel(new(24, 9.5), MeanStressRule.Goodman(322)));
        Assert.Equal(exact.Count, record.Cycles);
        Assert.All([3, 5, 8, 11, 14], slope => Near.Relative(exact.Sum(cycle => Math.Pow(cycle.Range, slope)), record.RangePowerSum(slope), 1e-3));
        Near.Relative(laminate.DamageOf(exact), laminate.DamageOf(record), 1e-2);
    }
}
