using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Tests.Core;

public sealed class TimingTests
{
    private static readonly double[] Signal = Rig.Signal(1000);

    [Fact]
    public void Duplicates_and_overlaps_count_once_even_after_a_restart()
    {
        var rig = new Rig();
        rig.Stream(Signal[..500]);
        rig.Commit().Restart();
        rig.Send(Signal[100..200], sequence: 100);
        rig.Send(Signal[450..], sequence: 450);

        Assert.Equal((1000, 150), (rig.Detail.Samples, rig.Detail.Sensor.Samples.Duplicates));
        Near.Relative(Rig.DamageOf(Signal), rig.Detail.Damage.Measured, 1e-12);
    }

    [Fact]
    public void A_gap_is_missing_until_its_block_comes_late()
    {
        var rig = new Rig();
        rig.Stream(Signal[..300]);
        rig.Pass(20);
        rig.Send(Signal[400..500], sequence: 400);
        rig.Pass(0.1);
        Assert.Equal((400, 100), (rig.Detail.Samples, rig.Detail.MissingSamples));
        Near.Relative(10, rig.Detail.Coverage.OutageS, 1e-9);
        Assert.Contains(rig.Commit().Events, entry => entry.Kind == "gap");

        rig.Send(Signal[300..400], sequence: 300);
        rig.Send(Signal[300..400], sequence: 300);
        Assert.Equal((500, 0, 0), (rig.Detail.Samples, rig.Detail.MissingSamples, rig.Detail.Coverage.OutageS));
    }

    [Fact]
    public void A_new_boot_restarts_the_numbering()
    {
        var rig = new Rig();
        rig.Send(Signal[..500]);
        rig.Send(Signal[500..], sequence: 0, boot: "b");
        rig.Send(Signal[..500], sequence: 0);

        Near.Relative(Rig.DamageOf(Signal), rig.Detail.Damage.Measured, 1e-12);
    }

    [Fact]
    public void A_32_bit_counter_may_wrap()
    {
        var rig = new Rig();
        rig.Send(Signal[..500], sequence: (1L << 32) - 500);
        rig.Send(Signal[500..], sequence: 0);
        rig.Send(Signal[..500], sequence: (1L << 32) - 500);

        Assert.Equal((1000, 0, 0), (rig.Detail.Samples, rig.Detail.MissingSamples, rig.Detail.Coverage.OutageS));
    }

    [Fact]
    public void One_garbled_sequence_number_invents_no_outage_and_loses_nothing_after_it()
    {
        var rig = new Rig();
        rig.Stream(Signal[..500]);
        rig.Send(Signal[500..510], sequence: 1L << 40);
        rig.Send(Signal[510..], sequence: 510);

        Assert.Equal((1000, 0), (rig.Detail.Samples, rig.Detail.Coverage.OutageS));
    }

    [Theory]
    [InlineData(-20_000)]
    [InlineData(-1)]
    [InlineData(0.5)]
    [InlineData(3650)]
    public void A_step_of_the_calendar_changes_no_damage_and_no_decision(double days)
    {
        var rig = new Rig(root: """ "record_s": 20 """);
        var nodeTime = rig.Utc;
        foreach (var (index, block) in Signal.Chunk(10).Index())
        {
            rig.Utc = rig.Utc.AddDays(index == 50 ? days : 0);
            rig.Pass(1);
            rig.Send(block, time: nodeTime.AddSeconds(index));
            Assert.Equal("Run", rig.Decision);
        }

        Near.Relative(Rig.DamageOf(Signal), rig.Detail.Damage.Measured, 1e-12);
        Assert.Equal((5, 0, 0), (rig.Detail.Records, rig.Detail.Coverage.OutageS, rig.Detail.Coverage.EarlierS));
    }

    [Fact]
    public void After_a_boot_in_1970_the_outage_is_booked_once_the_clock_is_set()
    {
        var rig = new Rig();
        rig.Stream(Signal[..300]);
        var stopped = rig.Utc;
        rig.Utc = DateTimeOffset.UnixEpoch;
        rig.Commit().Restart();
        rig.Send(Signal[300..310], sequence: 0, boot: "b");
        Assert.Equal((0, "Run"), (rig.Detail.Coverage.OutageS, rig.Decision));

        rig.Utc = stopped.AddHours(5);
        rig.Pass(1);
        rig.Send(Signal[310..320], boot: "b");
        Assert.Equal(5 * 3600, rig.Detail.Coverage.OutageS, 2.0);
    }

    [Fact]
    public void A_calendar_that_wakes_years_ahead_invents_no_outage_and_says_so()
    {
        var rig = new Rig();
        rig.Stream(Signal[..300]);
        rig.Utc = rig.Utc.AddYears(10);
        rig.Commit().Restart();
        rig.Send(Signal[300..310], sequence: 0, boot: "b");
        rig.Pass(1);

        Assert.Equal(0, rig.Detail.Coverage.OutageS);
        Assert.Contains(rig.Status.Alarms, alarm => alarm.Name == "clock");
    }

    [Theory]
    [InlineData(0.999)]
    [InlineData(1.001)]
    public void A_node_whose_clock_drifts_stays_present(double pace)
    {
        var rig = new Rig();
        var nodeTime = rig.Utc;
        for (var block = 0; block < 4000; block++)
        {
            rig.Pass(5 * pace);
            rig.Send(Signal[..50], time: nodeTime.AddSeconds(5 * block));
            Assert.Equal(Decisions.DecisionState.Run, rig.Monitor.Decision.State);
        }

        Assert.Equal(0, rig.Detail.Coverage.OutageS);
    }

    [Fact]
    public void A_backlog_counts_and_can_latch_an_overload_but_is_not_todays_flow()
    {
        var rig = new Rig(root: """ "flow": { "channel": "wind" } """);
        var then = rig.Utc.AddHours(-1);
        rig.Send(Signal, time: then);
        rig.Send([.. Enumerable.Repeat(40.0, 1000)], "wind", time: then);
        Assert.Equal("Unknown no_data no_data", rig.Decision);
        Near.Relative(Rig.DamageOf(Signal), rig.Detail.Damage.Measured, 1e-12);

        rig.Send([300, 300], time: then.AddSeconds(100));
        Assert.Equal("CutOut overload no_data no_data", rig.Decision);
    }

    [Fact]
    public void What_a_text_source_loses_in_a_crash_is_recorded()
    {
        var rig = new Rig();
        void Lines(int seconds)
        {
            for (var second = 0; second < seconds; second++)
            {
                rig.Pass(1);
                rig.Monitor.Ingest("hub", new SampleBlock([new("s", Signal.AsMemory(..10))]) { RateHz = 10 }, rig.Now);
            }
        }

        Lines(20);
        rig.Commit();
        Lines(4);
        rig.Restart();
        Lines(20);

        Assert.Equal(400, rig.Detail.Samples);
        Assert.Equal(4, rig.Detail.Coverage.OutageS, 0.01);
        Assert.Contains(rig.Commit().Events, entry => entry.Kind == "gap");
    }
}
