using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Simulation;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Agent.Tests.Simulation;

/// <summary>Each of the simulator's faults, through the real decoder and core, on a clock that keeps pace with the samples.</summary>
public class InjectedFaultTests
{
    private const int Samples = 10_000;
    private static readonly DateTimeOffset Start = new(2026, 3, 1, 0, 0, 0, TimeSpan.Zero);
    private static readonly AgentSettings Settings = AgentSettings.Load(Repository.PathOf("config/scenarios/wind.json"));
    private static readonly Watched Clean = Watch(null);

    [Fact]
    public void Each_scenario_has_a_configuration_that_matches_its_turbine() => Assert.All(Scenarios.All, scenario =>
    {
        var settings = AgentSettings.Load(Repository.PathOf($"config/scenarios/{scenario.Name}.json"));

        Assert.Same(scenario, ConfiguredLink.ScenarioFor(settings));
        Assert.Equal(scenario.Channels.Order(), settings.Monitor.ChannelNames.Order());
        Assert.Equal(scenario.CutOutFlow, settings.Monitor.Design.RatedSpeedMetresPerSecond);
        Assert.All(settings.Monitor.Details.Zip([scenario.Blade, scenario.Support.Gauge]), pair =>
        {
            Near.Relative(1, pair.First.Channel.Scale * pair.Second.MicrostrainPerMpa, 1e-12);
            Assert.InRange(pair.Second.ImpactMpa, pair.First.OverloadMpa!.Value, pair.First.Channel.Sensor.ValidMax * pair.First.Channel.Scale);
        });
    });

    [Fact]
    public void With_no_fault_it_runs_and_raises_nothing()
    {
        Assert.Equal(("", "Run", Samples), (Clean.Alarms, Clean.States, Clean.Blade.Samples));
        Assert.True(Clean.Blade.Damage.Measured > 0);
    }

    // A gauge that goes off its scale and stays there may be on a broken blade, so that cuts out.
    [Theory]
    [InlineData("out-of-range@20", "overload.blade1-root sensor.blade1-root", "Run CutOut", 1500, "OutOfRange = 1500")]
    [InlineData("saturated@20", "overload.blade1-root sensor.blade1-root", "Run CutOut", 1500, "Saturated = 1500")]
    [InlineData("stuck@20+150", "sensor.blade1-root", "Run Unknown Run", null, "Stuck = 1[45]")]
    [InlineData("silent@20", "sensor.blade1-root", "Run Unknown Run", 1500, "Lost = 1500")]
    [InlineData("nan@20", "", "Run", 50, "")]
    [InlineData("spike@20", "sensor_glitch.blade1-root", "Run", 1, "(Spikes|OutOfRange) = 1,")]
    [InlineData("spike@20=5000", "sensor_glitch.blade1-root", "Run", 1, "Spikes = 1,")]
    [InlineData("drop@20", "", "Run", 250, "Lost = 250")]
    [InlineData("noise@20", "", "Run", 250, "Lost = 250")]
    [InlineData("late@20", "", "Run", 0, "Lost = 0, Late = 50")]
    [InlineData("reboot@20", "", "Run", 100, "")]
    public void A_fault_that_costs_samples_is_flagged_and_adds_no_damage(string fault, string alarms, string states, int? uncounted, string quality)
    {
        var watched = Watch(fault);

        Assert.Equal((alarms, states), (watched.Alarms, watched.States));
        Assert.Matches(quality, watched.Blade.Sensor.Samples.ToString());
        Assert.Equal(Samples - (uncounted ?? watched.Blade.Sensor.Samples.Stuck), watched.Blade.Samples);
        Assert.InRange(watched.Blade.Damage.Measured, 0, Clean.Blade.Damage.Measured * (1 + 1e-3));
    }

    [Theory]
    [InlineData("duplicate@20", "", "Run")]
    [InlineData("outage@20", "sensor.blade1-root sensor.flow sensor.operating sensor.tower-base", "Run Unknown Run")]
    [InlineData("clock-step@20=1d", "", "Run")]
    [InlineData("clock-step@20=-400d", "", "Run")]
    [InlineData("clock-step@20+60=-1h", "", "Run")]
    [InlineData("clock-1970@20", "", "Run")]
    [InlineData("clock-1970@0+20", "", "Run")]
    [InlineData("clock-drift@0=-50000", "", "Run")]
    [InlineData("counter-wrap@20", "", "Run")]
    [InlineData("spike@20:wind", "sensor_glitch.flow", "Run")]
    [InlineData("saturated@20:wind", "sensor.flow", "Run Unknown Run")]
    [InlineData("stuck@20+150:wind", "sensor.flow", "Run Unknown Run")]
    public void A_fault_that_costs_no_strain_sample_leaves_the_damage_exact_and_invents_no_outage(string fault, string alarms, string states)
    {
        var watched = Watch(fault);

        Assert.Equal((alarms, states, Samples), (watched.Alarms, watched.States, watched.Blade.Samples));
        Near.Relative(Clean.Blade.Damage.Measured, watched.Blade.Damage.Measured, 1e-9);
        Assert.InRange(watched.Blade.Coverage.OutageS, 0, 0.01);
    }

    [Fact]
    public void A_step_in_the_zero_cannot_be_told_from_load_and_costs_one_slow_cycle()
    {
        var watched = Watch("offset@20");
        var widest = Settings.Monitor.Details[0].Model.DamageOf(watched.Blade.LargestStressMpa, 0);

        Assert.Equal(("", "Run"), (watched.Alarms, watched.States));
        Assert.InRange(watched.Blade.Damage.Measured - Clean.Blade.Damage.Measured, 0, widest);
    }

    [Theory]
    [InlineData("overload@20", "overload.blade1-root", "Run CutOut")]
    [InlineData("overload@20+0.06", "overload.blade1-root", "Run CutOut")]
    [InlineData("overload@20:tower", "overload.tower-base", "Run CutOut")]
    [InlineData("storm@20", "overspeed", "Run CutOut Run")]
    public void Cleaning_hides_no_real_load(string load, string alarms, string states)
    {
        var watched = Watch(load);

        Assert.Equal((alarms, states), (watched.Alarms, watched.States));
    }

    /// <summary>The loop is left open, so that every run feels the same loads.</summary>
    private static Watched Watch(string? injection)
    {
        var node = new SimulatedNode(new(Scenarios.Wind, NodeFormat.Json)
        {
            MeanFlow = 10,
            Start = Start,
            BlockSeconds = 0.5,
            DurationSeconds = Samples / NodeOptions.UsualRateHz,
            Injections = injection is null ? [] : [Injection.Parse(injection, Scenarios.Wind)],
        });
        Instant Now() => new(node.ElapsedSeconds, Start.AddSeconds(node.ElapsedSeconds));
        var (monitor, decoder) = (new TurbineMonitor(Settings.Monitor, null, Now(), "run"), Settings.Sources[0].Format.CreateDecoder());
        var (alarms, states) = (new SortedSet<string>(StringComparer.Ordinal), new List<DecisionState>());
        while (!node.IsFinished)
        {
            var sink = new CollectingSink();
            node.TakeBlock();
            node.Transmit().ForEach(message => decoder.DecodeMessage("node", message, sink));
            sink.Blocks.ForEach(block => monitor.Ingest("node", block, Now()));
            monitor.Tick(Now());
            alarms.UnionWith(monitor.Alarms.Alarms.Where(alarm => alarm.Active).Select(alarm => alarm.Name));
            states.AddRange(states is [.., var last] && last == monitor.Decision.State ? [] : [monitor.Decision.State]);
        }

        return new(string.Join(' ', alarms), string.Join(' ', states), monitor.Status(Now()).Details[0]);
    }

    /// <summary>Every alarm that was ever active, the decisions in order, and the blade at the end.</summary>
    private sealed record Watched(string Alarms, string States, DetailStatus Blade);
}
