using FatigueMonitor.Monitoring.Alarms;

namespace FatigueMonitor.Monitoring.Tests.Core;

public sealed class DecisionTests
{
    private const string Flow = """ "flow": { "channel": "wind" } """;

    [Fact]
    public void Without_data_it_is_unknown_and_never_run()
    {
        var rig = new Rig(root: Flow);
        Assert.Equal("Unknown no_data no_data", rig.Decision);

        rig.Stream(Rig.Signal(10));
        Assert.Equal("Unknown no_data", rig.Decision);

        rig.Run(2, _ => 10);
        Assert.Equal("Run", rig.Decision);

        rig.Pass(11);
        Assert.Equal("Unknown no_data no_data", rig.Decision);
        Assert.Equal(["Unknown", "Run", "Unknown"], rig.Commit().Alerts.Where(alert => alert.Kind == "decision").Select(alert => $"{alert.Decision!.State}"));
    }

    [Fact]
    public void A_gauge_that_sends_only_missing_samples_is_no_data()
    {
        var rig = new Rig();
        rig.Stream([.. Rig.Signal(10), .. Enumerable.Repeat(double.NaN, 120)]);

        Assert.Equal("Unknown no_data", rig.Decision);
    }

    [Theory]
    [InlineData(260)]
    [InlineData(-260)]
    public void An_overload_cuts_out_at_once_and_stays_until_a_reset(double stress)
    {
        var rig = new Rig();
        rig.Stream(Rig.Signal(300));
        rig.Send([60, stress, 60]);
        Assert.Equal("CutOut overload", rig.Decision);

        rig.Commit().Restart();
        rig.Monitor.Alarms.Acknowledge("overload.root", Rig.Operator, rig.Now);
        rig.Monitor.Alarms.Shelve("overload.root", 3600, Rig.Operator, rig.Now);
        rig.Stream(Rig.Signal(300));
        Assert.Equal("CutOut overload", rig.Decision);

        rig.Monitor.Maintenance.Reset(null, Rig.Operator, rig.Now);
        Assert.Equal("Run", rig.Decision);
    }

    [Fact]
    public void The_waveform_around_an_overload_is_kept()
    {
        var rig = new Rig();
        rig.Stream([.. Rig.Signal(600), 300, .. Rig.Signal(200)]);

        var waveform = rig.Commit().Captures[^1].Waveform;
        Assert.Equal(300, waveform.Values.Max());
        Assert.InRange(waveform.Seconds[0], -30.1, -29);
        Assert.InRange(waveform.Seconds[^1], 9, 10.2);
    }

    [Fact]
    public void A_gust_is_averaged_away_and_a_storm_is_not()
    {
        var rig = new Rig(root: Flow);
        rig.Run(30, second => second == 20 ? 40 : 20);
        Assert.DoesNotContain(rig.Commit().Alerts, alert => alert.Decision?.State == Decisions.DecisionState.CutOut);

        rig.Run(4, _ => 30);
        Assert.Equal("Run", rig.Decision);
        rig.Run(3, _ => 30);
        Assert.Equal("CutOut overspeed", rig.Decision);
    }

    [Fact]
    public void A_restart_needs_the_margin_and_the_delay()
    {
        var rig = new Rig(root: Flow);
        rig.Run(20, _ => 30);
        rig.Run(100, _ => 23);
        Assert.Equal("CutOut overspeed", rig.Decision);

        rig.Run(28, _ => 20);
        Assert.Equal("CutOut overspeed", rig.Decision);
        rig.Run(6, _ => 20);
        Assert.Equal("Run", rig.Decision);
    }

    [Fact]
    public void Neither_silence_nor_a_restart_ends_a_storm()
    {
        var rig = new Rig(root: Flow);
        rig.Run(20, _ => 30);
        rig.Pass(3600);
        rig.Commit().Restart();

        Assert.StartsWith("CutOut overspeed", rig.Decision, StringComparison.Ordinal);
    }

    [Fact]
    public void A_reversing_tide_counts_by_its_speed()
    {
        var rig = new Rig(root: Flow);
        rig.Run(15, _ => -30);

        Assert.Equal("CutOut overspeed", rig.Decision);
    }

    [Fact]
    public void Flow_that_hovers_at_the_limit_gives_one_alarm()
    {
        var rig = new Rig(root: Flow);
        rig.Run(600, second => 25 + Math.Sin(second / 7.0));

        Assert.Equal([Transition.Raised], rig.Steps("overspeed"));
    }

    [Fact]
    public void A_spent_part_cuts_out_for_risk_and_a_restart_remembers()
    {
        var rig = new Rig(curve: """ "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 7, "slope": 3, "log10_n_sd": 0.2 } """);
        rig.Stream(Rig.Signal(12_000), blockLength: 100);
        rig.Monitor.AssessNow(rig.Now);
        Assert.Equal("CutOut risk", rig.Decision);
        Assert.Contains(rig.Status.Alarms, alarm => alarm.Name == "damage_critical.root");

        rig.Commit().Restart();
        Assert.StartsWith("CutOut risk", rig.Decision, StringComparison.Ordinal);
    }
}
