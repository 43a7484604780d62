using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Tests.Core;

public sealed class LedgerTests
{
    private const string Flow = """ "flow": { "channel": "wind" }, "record_s": 60 """;

    [Fact]
    public void Damage_is_that_of_one_unbroken_count_wherever_blocks_records_and_restarts_fall()
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var (random, signal) = (new Random(seed), Rig.Signal(4000, seed));
            var rig = new Rig(root: $""" "record_s": {random.Next(1, 90)} """);
            var closedBefore = 0.0;
            foreach (var part in signal.Chunk(random.Next(100, 900)))
            {
                rig.Stream(part, blockLength: random.Next(1, 200));
                rig.Commit().Restart();
                var closed = rig.Detail.Damage.Measured - rig.Detail.Damage.Residue;
                Assert.True(closed >= closedBefore * (1 - 1e-12), "Closed damage fell.");
                closedBefore = closed;
            }

            Near.Relative(Rig.DamageOf(signal), rig.Detail.Damage.Measured, 1e-12);
            Assert.Equal((4000, 0), (rig.Detail.Samples, rig.Detail.MissingSamples));
        }
    }

    [Fact]
    public void A_cycle_longer_than_many_records_counts_whole()
    {
        var rig = new Rig(root: """ "record_s": 10 """);
        rig.Stream([.. Enumerable.Range(0, 2001).Select(index => 100 - (Math.Abs(index - 1000) / 10.0))]);

        Assert.Equal(1, rig.Detail.Cycles);
        Near.Relative(1e6 / 1e12, rig.Detail.Damage.Measured, 1e-12);
    }

    [Fact]
    public void A_missing_sample_is_neither_a_zero_nor_a_lost_peak()
    {
        var rig = new Rig();
        rig.Stream([100, 150, double.NaN, 100, double.NaN, double.NaN, 150]);

        Assert.Equal((4, 3, 1.5), (rig.Detail.Samples, rig.Detail.MissingSamples, rig.Detail.Cycles));
        Near.Relative(1.5 * 50 * 50 * 50 / 1e12, rig.Detail.Damage.Measured, 1e-12);
    }

    [Fact]
    public void A_record_takes_its_flow_from_another_source()
    {
        var rig = new Rig(root: Flow);
        rig.Run(125, second => second < 60 ? 10 + (second % 2 * 2) : 20);

        var records = rig.Commit().Records.Select(record => record.Summary).ToList();
        Assert.Equal([1L, 2L], records.Select(record => record.Number));
        Near.Relative(11, records[0].MeanFlowMetresPerSecond!.Value, 1e-9);
        Near.Relative(1.0 / 11, records[0].TurbulenceIntensity!.Value, 1e-9);
        Near.Relative(20, records[1].MeanFlowMetresPerSecond!.Value, 1e-9);
        Assert.All(records, record => Assert.Equal((600, 1, OperatingState.Operating), (record.Samples, record.Coverage, record.State)));
    }

    [Fact]
    public void Records_during_a_cut_out_are_parked()
    {
        var rig = new Rig(root: Flow);
        rig.Run(185, second => second < 90 ? 10 : 40);

        Assert.Equal([OperatingState.Operating, OperatingState.Mixed, OperatingState.Parked], rig.Commit().Records.Select(record => record.Summary.State));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_changed_curve_applies_to_the_whole_history(bool byRestart)
    {
        const string Root = """ "record_s": 60 """;
        var (rig, signal) = (new Rig(root: Root), Rig.Signal(20_000));
        rig.Stream(signal[..19_500], blockLength: 100);
        var steeper = Rig.SettingsOf(root: Root, curve: """ "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 25, "slope": 9.5, "log10_n_sd": 0.2 } """);
        (byRestart ? rig.Commit().Restart : (Action<Configuration.MonitorSettings>)rig.Reload)(steeper);
        rig.Stream(signal[19_500..]);

        Near.Relative(Rig.DamageOf(signal, range => 1e25 / Math.Pow(range, 9.5)), rig.Detail.Damage.Measured, 1e-3);
        Assert.Contains(rig.Commit().Events, entry => entry.Kind == "reevaluated");
    }

    [Fact]
    public void A_reload_keeps_the_counts_and_the_decision()
    {
        var (rig, signal) = (new Rig(), Rig.Signal(1000));
        rig.Stream(signal[..500]);
        rig.Reload(Rig.SettingsOf(root: """ "alarms": { "damage_warning": 0.4 } """));
        Assert.Equal("Run", rig.Decision);

        rig.Stream(signal[500..]);
        Near.Relative(Rig.DamageOf(signal), rig.Detail.Damage.Measured, 1e-12);
    }

    [Fact]
    public void Zeroing_a_gauge_makes_no_cycle()
    {
        var (rig, signal) = (new Rig(), Rig.Signal(500));
        double[] shifted = [.. signal.Select(stress => stress - 200)];
        rig.Stream(signal);
        rig.Monitor.Maintenance.Rezero("root", 0, Rig.Operator, rig.Now);
        rig.Stream(shifted);

        Near.Relative(2 * Rig.DamageOf(signal), rig.Detail.Damage.Measured, 1e-9);
        Assert.Contains(rig.Commit().Events, entry => entry is { Kind: "rezero", Who: "operator" });
    }

    [Fact]
    public void A_new_offset_in_the_configuration_makes_no_cycle()
    {
        var (rig, signal) = (new Rig(), Rig.Signal(500));
        rig.Stream(signal);
        rig.Commit().Restart(Rig.SettingsOf(""" "sensor": { "offset": 200 } """));
        rig.Stream(signal);

        Near.Relative(2 * Rig.DamageOf(signal), rig.Detail.Damage.Measured, 1e-9);
    }

    [Fact]
    public void A_new_blade_starts_from_no_damage_and_the_old_records_stay()
    {
        var rig = new Rig(root: """ "record_s": 10 """);
        rig.Stream(Rig.Signal(550));
        rig.Monitor.Maintenance.Replace("root", 0, Rig.Operator, rig.Now);
        rig.Stream(Rig.Signal(150, seed: 2));
        rig.Commit().Restart();

        Near.Relative(Rig.DamageOf(Rig.Signal(150, seed: 2)), rig.Detail.Damage.Measured, 1e-12);
        Assert.Equal(550, rig.RecordsAfter("1/root", 0).Sum(record => record.Summary.Samples));
        Near.Relative(70, rig.Status.AgeYears * 365.25 * 86400, 1e-6);
    }

    [Fact]
    public void A_struck_period_leaves_the_measured_damage_and_becomes_an_outage()
    {
        var (rig, good) = (new Rig(root: """ "record_s": 60 """), Rig.Signal(6000));
        rig.Stream([.. good[..3000], .. Enumerable.Range(0, 600).Select(index => index % 2 * 240.0), .. good[3000..]]);
        var records = rig.Commit().Records;
        rig.Monitor.Maintenance.Strike("root", [records[5]], (good.Min(), good.Max()), Rig.Operator, rig.Now);
        rig.Monitor.AssessNow(rig.Now);

        // The few slow cycles that closed inside the faulty minute go with it.
        Near.Relative(Rig.DamageOf(good), rig.Detail.Damage.Measured, 0.15);
        Assert.Equal((6000, 600), (rig.Detail.Samples, rig.Detail.MissingSamples));
        Near.Relative(60, rig.Detail.Coverage.OutageS, 1e-6);
        Assert.InRange(rig.Detail.Damage.Estimated / rig.Detail.Damage.Measured, 0.03, 0.3);
    }

    [Fact]
    public void Renaming_a_detail_does_not_restart_its_damage_in_silence()
    {
        var rig = new Rig();
        rig.Stream(Rig.Signal(100));
        var settings = rig.Monitor.Settings;
        rig.Commit().Restart(settings with { Details = [settings.Details[0] with { Design = settings.Details[0].Design with { Name = "hub" } }] });

        Assert.Contains(rig.Status.Alarms, alarm => alarm.Name == "detail_renamed");
    }
}
