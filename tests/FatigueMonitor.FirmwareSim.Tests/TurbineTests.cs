using System.Numerics;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.FirmwareSim.Tests;

public class TurbineTests
{
    public static TheoryData<string> Names => [.. Scenarios.All.Select(scenario => scenario.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_mean_loads_are_those_of_the_blade_element_rotor(string name)
    {
        var scenario = Named(name);
        var flow = 0.7 * scenario.UsualFlow;
        var options = Steady(scenario, flow);
        var rotor = scenario.Control.Operating(scenario.Rotor, flow);

        // Turbulence raises the mean of a load that goes with the flow squared, by a few percent.
        Near.Relative(scenario.Blade.Microstrain(rotor.RootMomentNewtonMetres), Bench.Sampled(options, "blade1").Mean(), 0.05);
        Near.Relative(
            scenario.Support.Gauge.Microstrain(rotor.ThrustNewtons * scenario.Support.UnitThrust.MomentNewtonMetres),
            Bench.Sampled(options, scenario.Support.Gauge.Channel).Mean(),
            0.05);
        Near.Relative(rotor.Point.RotorRpm, Bench.Sampled(options, "rotor").Mean(), 0.02);
    }

    [Fact]
    public void Wind_has_the_turbulence_of_the_normal_model()
    {
        var wind = Bench.Sampled(Steady(Scenarios.Wind, 15) with { DurationSeconds = 7200 }, "wind");

        Near.Relative(15, wind.Mean(), 0.01);
        Near.Relative(0.12 * ((0.75 * 15) + 5.6), wind.StandardDeviation(), 0.05);
    }

    [Fact]
    public void The_blade_swings_once_a_turn_and_the_tower_once_a_blade()
    {
        // Above rated power the rotor holds 18 rpm, which is 0.3 Hz.
        var options = Steady(Scenarios.Wind, 20);
        var (blade, tower) = (Bench.Sampled(options, "blade1"), Bench.Sampled(options, "tower"));

        Assert.True(Amplitude(blade, 0.3) > 10 * Amplitude(blade, 0.4));
        Assert.True(Amplitude(tower, 0.9) > 3 * Amplitude(tower, 1.1));
    }

    [Fact]
    public void Strain_comes_in_converter_steps() =>
        Assert.Equal([0, 0.5], Bench.Sampled(Bench.Wind(NodeFormat.Json), "blade1").Select(value => value % 1).Distinct().Order());

    [Theory]
    [MemberData(nameof(Names))]
    public void A_storm_passes_the_cut_out_speed_and_parking_sheds_its_load(string name)
    {
        var scenario = Named(name);
        Injection[] storm = [new(EventKind.Storm, 0, 100)];
        double[][] Storm(bool parked)
        {
            var sampler = new Sampler(scenario, 1, 10) { MeanFlow = scenario.UsualFlow };
            sampler.Read(100, storm);
            sampler.Turbine.ToldToPark = parked;
            sampler.Read(100, storm);
            return [.. sampler.Read(400, storm).Select(channel => channel.Values.ToArray())];
        }

        var (running, parked) = (Storm(parked: false), Storm(parked: true));

        Assert.True(running[2].Mean() > scenario.CutOutFlow);
        Assert.True(running[3].Min() > 1 && parked[3].Max() < 0.1);
        Assert.True(parked[0].StandardDeviation() < running[0].StandardDeviation() / 3);
    }

    [Fact]
    public void With_no_advice_the_turbine_parks_itself_in_a_long_storm()
    {
        var rotor = Bench.Sampled(Steady(Scenarios.Wind, 10) with { Injections = [new(EventKind.Storm, 0, 400)], DurationSeconds = 600 }, "rotor");

        Assert.Equal([true, false, true], new[] { 60, 300, 590 }.Select(second => rotor[second * 10] > 1));
    }

    [Fact]
    public void The_tide_reverses_four_times_a_lunar_day()
    {
        var weather = new Weather(Scenarios.Tidal, new(1));
        int[] signs = [.. Enumerable.Range(0, 25).Select(hour => Math.Sign(weather.MeanFlow(3600.0 * hour)))];

        Assert.Equal(4, signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second));
    }

    private static Scenario Named(string name) => Scenarios.All.Single(scenario => scenario.Name == name);

    private static NodeOptions Steady(Scenario scenario, double flow) => new(scenario, NodeFormat.Json) { MeanFlow = flow, DurationSeconds = 1800, RateHz = 10 };

    private static double Amplitude(double[] samples, double hertz)
    {
        var mean = samples.Mean();
        return samples.Select((value, index) => Complex.FromPolarCoordinates(value - mean, 2 * Math.PI * hertz * index / 10)).Aggregate(Complex.Add).Magnitude;
    }
}
