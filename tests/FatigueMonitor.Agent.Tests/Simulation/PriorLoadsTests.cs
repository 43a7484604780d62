using FatigueMonitor.Fatigue;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Tests.Simulation;

/// <summary>The rotor study's closed-form prior, against the rainflow count of the same rotor simulated through time.</summary>
public class PriorLoadsTests
{
    [Theory]
    [InlineData("river", 2)]
    [InlineData("river", 3.5)]
    [InlineData("tidal", 1.5)]
    public void At_a_steady_pitch_the_prior_is_within_its_default_doubt_of_the_simulated_loads(string name, double flow) =>
        Assert.All(PriorOverSimulated(name, flow), ratio => Assert.InRange(ratio, 1 / 1.3, 1.3));

    [Theory]
    [InlineData("tidal", 2.5)]
    [InlineData("tidal", 3.5)]
    public void Where_pitch_sheds_the_slow_gusts_the_prior_errs_high(string name, double flow) =>
        Assert.All(PriorOverSimulated(name, flow), ratio => Assert.InRange(ratio, 1, 2));

    /// <summary>For the equivalent range, and for the peak.</summary>
    private static double[] PriorOverSimulated(string name, double flow)
    {
        const double Slope = 7.88;
        const int Records = 6, Samples = 6000;
        var prior = Study.Run(Repository.PathOf($"config/studies/{name}-rotor.json")).Json["configuration"]!["prior_loads"]!;
        var row = prior["speed_m_s"]!.AsArray().Select(speed => (double)speed!).ToList().IndexOf(flow);
        var scenario = Scenarios.All.Single(known => known.Name == name);
        double[] stress = [.. new Sampler(scenario, 1, 10) { MeanFlow = flow }.Read(Records * Samples, [])[0].Values.ToArray().Select(strain => strain / scenario.Blade.MicrostrainPerMpa)];
        var range = Math.Pow(RainflowCounter.Count(stress).Sum(cycle => cycle.Count * Math.Pow(cycle.Range, Slope)) / (Records * 600), 1 / Slope);
        var peak = stress.Chunk(Samples).Average(record => record.Max(Math.Abs));
        double[] ratios = [(double)prior["range_mpa"]![row]! / range, (double)prior["peak_mpa"]![row]! / peak];
        TestContext.Current.TestOutputHelper!.WriteLine($"Prior over simulated: range {ratios[0]:0.00}, peak {ratios[1]:0.00}.");
        return ratios;
    }
}
