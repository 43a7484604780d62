using FatigueMonitor.Studies.Loads;
using FatigueMonitor.Studies.Tests.Loads;
using MathNet.Numerics;

namespace FatigueMonitor.Studies.Tests.Sizing;

public sealed class SizingFromLoadsTests : IDisposable
{
    private const double LifeSeconds = 20 * 365.25 * 86_400;

    // On this section a moment of 1 kN·m is a stress of 1 MPa.
    private const string Steel = """
        "study": "sizing", "trial_section_modulus_m3": 0.001, "target_beta": 3, "miner_limit": 1,
        "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 15, "slope": 4, "log10_n_sd": 0.2 }
        """;

    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Weibull_bins_give_the_closed_form_section_and_factors()
    {
        var result = _folder.Run($$"""
            { {{Steel}}, "observed_days": 7305, "bins": [{ "scale_kn_m": 20, "shape": 1, "cycles": 1e7 }, { "scale_kn_m": 30, "shape": 2, "cycles": 1e8 }],
              "characteristic": { "radius_m": 10, "chord_m": 1, "lift_coefficient": 1, "rotor_rpm": 7, "stall_speed_m_s": 1.5, "density_kg_m3": 1000 } }
            """);

        var damage = ((1e7 * Math.Pow(20, 4) * 24) + (1e8 * Math.Pow(30, 4) * 2)) / 1e15;
        Near.Relative(damage, (double)result["damage"]!, 1e-6);
        Near.Relative(0.001 * Math.Pow(damage * Math.Pow(10, 3 * 0.2), 0.25), (double)result["section_modulus_m3"]!, 1e-5);
        Near.Relative(Math.Pow(10, (3 - 2) * 0.2 / 4), (double)result["material_factor"]!, 1e-5);
        Near.Relative(1, (double)result["load_factor"]!, 1e-5);

        // With no offset the characteristic spectrum is exponential, but for its cut at one cycle.
        var (spectrum, cycles) = (result["characteristic"]!, 3 * 7 * LifeSeconds / 60);
        Near.Relative(damage, cycles * 24 * Math.Pow((double)spectrum["k_r"]! * (double)spectrum["moment_kn_m"]! / Math.Log(cycles), 4) / 1e15, 1e-3);
    }

    [Theory]
    [InlineData("moments")]
    [InlineData("ranks")]
    [InlineData("likelihood")]
    public void A_ledger_is_stretched_to_the_life_with_its_spanning_cycles(string fit)
    {
        _folder.Ledger = new([], [new(6, 3600, MadeLoads.Weibull(5, 1, 1e4))], [new(100, 0, 1)]) { SectionModulusM3 = 0.002 };

        var result = _folder.Run($$"""{ {{Steel}}, {{StudyFolder.LedgerKey}}, "fit": "{{fit}}" }""");

        var counted = Math.Pow(2, 4) * ((1e4 * Math.Pow(5, 4) * 24) + 1e8) * LifeSeconds / 3600 / 1e15;
        Near.Relative(counted, (double)result["damage"]! * (double)result["model_factor"]!["mean"]!, 0.002);
        Near.Relative(counted, (double)result["damage"]!, 0.1);
        Assert.Contains("repeat 1 hours", result["warnings"]!.ToJsonString());
    }

    [Fact]
    public void Many_bins_are_condensed_without_changing_their_damage()
    {
        double[] scales = [.. Enumerable.Range(1, 40).Select(index => 0.25 * index)];
        _folder.Ledger = new([], [.. scales.Select(scale => new LedgerBin(6, 3600, MadeLoads.Weibull(scale, 1.5, 1e4)))], []);

        var result = _folder.Run($$"""{ {{Steel}}, {{StudyFolder.LedgerKey}} }""");

        var counted = scales.Average(scale => Math.Pow(scale, 4)) * SpecialFunctions.Gamma(1 + (4 / 1.5)) * 1e4 * LifeSeconds / 3600 / 1e15;
        Near.Relative(counted, (double)result["damage"]! * (double)result["model_factor"]!["mean"]!, 0.002);
    }

    [Theory]
    [InlineData("kN*m", 1)]
    [InlineData("N*m", 1000)]
    [InlineData("MPa", 1)]
    [InlineData("microstrain", 5)]
    public void Runs_at_each_speed_are_weighted_by_the_site_and_keep_their_mean(string unit, double perKnm)
    {
        _folder.Write("slow.csv", "time,load,flow", MadeLoads.Zigzag(1200, 10 * perKnm, flow: 6));
        _folder.Write("fast.csv", "time,load,flow", MadeLoads.Zigzag(600, 20 * perKnm, flow: 14, mean: 100 * perKnm));

        var result = _folder.Run($$"""
            { {{Steel}}, "youngs_modulus_gpa": 200, "mean_stress": { "rule": "goodman", "strength_mpa": 500 }, "site": { "mean_speed_m_s": 8, "cut_out_m_s": 25 },
              "recordings": { "files": ["*.csv"], "column": "load", "flow_column": "flow", "unit": "{{unit}}" } }
            """);

        static double Above(double speed) => Math.Exp(-Math.PI / 4 * Math.Pow(speed / 8, 2));
        Near.Relative(LifeSeconds * (((1 - Above(10)) * 1e4) + ((Above(10) - Above(25)) * Math.Pow(25, 4))) / 1e15, (double)result["damage"]!, 0.002);
        Assert.Contains("The loads reach 14 m/s", result["warnings"]!.ToJsonString());
    }

    [Fact]
    public void An_empty_ledger_is_refused() => Assert.Contains("no cycles", _folder.Refusal($$"""{ {{Steel}}, {{StudyFolder.LedgerKey}} }"""));
}
