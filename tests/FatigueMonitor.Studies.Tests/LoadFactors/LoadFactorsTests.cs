using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Studies.Loads;
using FatigueMonitor.Studies.Tests.Loads;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Studies.Tests.LoadFactors;

public sealed class LoadFactorsTests : IDisposable
{
    private const string Common = """
        "study": "load_factors", "slope": 4, "target_pf": [0.01],
        "resistance": { "distribution": "lognormal", "mean": 1e9, "cov": 0.5 }, "reference_range": 10
        """;

    private const string Site = """ "site": { "mean_speed_m_s": 8, "mean_turbulence": 0.15, "cut_out_m_s": 40 } """;
    private const string Laws = """ "moments": { "rate_hz": { "at_reference": 1 }, "mean": { "at_reference": 2 }, "cov": { "at_reference": 1 }, "skewness": { "at_reference": 9 } } """;
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_design_made_with_the_factors_fails_as_often_as_the_target_says()
    {
        var result = _folder.Run($$"""
            { {{Common}},
              "site": { "mean_speed_m_s": { "distribution": "normal", "mean": 8, "sd": 0.6 }, "weibull_shape": { "distribution": "normal", "mean": 2, "sd": 0.12 },
                        "mean_turbulence": { "distribution": "normal", "mean": 0.15, "sd": 0.015 }, "cut_out_m_s": 60 },
              "moments": { "rate_hz": { "at_reference": 1 }, "cov": { "at_reference": 0.6, "uncertainty": 0.1 },
                           "mean": { "at_reference": 2, "speed_exponent": 1, "turbulence_exponent": 0.5, "uncertainty": 0.05 } } }
            """);
        var (model, random) = (result["models"]!["lognormal"]!, new Random(9));
        var factors = model["factors"]![0]!;

        // The mean fourth power of lognormal ranges over a Weibull speed and lognormal turbulence, in closed form.
        static double Load(double speed, double shape, double turbulence, double u1, double u2) =>
            Math.Pow(speed / 8 / SpecialFunctions.Gamma(1 + (1 / shape)), 4) * SpecialFunctions.Gamma(1 + (4 / shape)) * Math.Pow(turbulence / 0.15, 2) * (1 + (0.25 * 0.25))
            * Math.Pow(2 * Math.Exp(0.05 * u1), 4) * Math.Pow(1 + Math.Pow(0.6 * Math.Exp(0.1 * u2), 2), 6);
        double Draw(double mean, double sd) => Normal.Sample(random, mean, sd);
        var (nominal, logSd) = (Load(8, 2, 0.15, 0, 0), Math.Sqrt(Math.Log(1.25)));
        var median = 1e9 / Math.Sqrt(1.25);
        var allowed = (double)factors["resistance_factor"]! * median * Math.Exp(-2 * logSd) / (double)factors["load_factor"]!;
        var failing = Enumerable.Range(0, 100_000)
            .Average(_ => Normal.CDF(Math.Log(median), logSd, Math.Log(allowed * Load(Draw(8, 0.6), Draw(2, 0.12), Draw(0.15, 0.015), Draw(0, 1), Draw(0, 1)) / nominal)));

        Near.Relative(0.01, failing, 0.05);
        Near.Relative(0.01, (double)factors["pf_sampled"]!, 0.1);
        Near.Relative(nominal * 20 * 365.25 * 86_400 / 1e4, (double)model["nominal_load"]!, 0.01);
        Near.Relative(Math.Pow((double)model["nominal_load"]! / allowed, 0.25), (double)factors["section_factor"]!, 1e-9);
        Assert.Equal(8 / SpecialFunctions.Gamma(1.5) * Math.Sqrt(2.5), (double)model["most_damaging_speed_m_s"]!, 0.6);
    }

    [Fact]
    public void A_certain_load_needs_no_factor_and_an_impossible_skewness_no_quadratic_model()
    {
        var result = _folder.Run($$"""{ {{Common}}, {{Site}}, {{Laws}} }""");

        var factors = result["models"]!["weibull"]!["factors"]![0]!;
        var inCycles = Math.Exp((2 + StandardNormal.Quantile(0.01)) * Math.Sqrt(Math.Log(1.25)));
        Near.Relative(1, (double)factors["load_factor"]!, 1e-9);
        Near.Relative(inCycles, (double)factors["resistance_factor"]!, 1e-4);
        Near.Relative(Math.Pow(inCycles, 0.25), (double)factors["resistance_factor_in_stress"]!, 1e-4);
        Assert.Null(result["models"]!["quadratic_weibull"]);
        Assert.Contains("a skewness of 9 is impossible", result["warnings"]!.ToJsonString());
    }

    [Fact]
    public void Records_give_back_the_laws_that_made_them_and_more_records_a_lower_factor()
    {
        JsonObject few = OfRecords([4, 8, 12, 16, 20], 200), many = OfRecords([4, 8, 12, 16, 20], 20_000);

        var mean = many["laws"]!["mean"]!;
        Assert.Equal((3, 0.8, 0.4), (Rounded(mean["at_reference"]), Rounded(mean["speed_exponent"]), Rounded(mean["turbulence_exponent"])));
        Near.Relative(1, (double)many["models"]!["weibull"]!["counted_over_model_damage"]!, 0.01);
        Assert.DoesNotContain("outside the data", many["warnings"]!.ToJsonString());
        Assert.True(LoadFactor(few) > 1.1 * LoadFactor(many));

        // The standard error of an exponential mean is 1/√n, and damage goes with its fourth power.
        var importance = many["models"]!["weibull"]!["factors"]![0]!["importance"]!;
        Assert.InRange(1 - (double)importance["resistance"]!, 16.0 / 20_000 / Math.Log(1.25), 0.05);

        static double Rounded(JsonNode? number) => Math.Round((double)number!, 2);
        static double LoadFactor(JsonObject result) => (double)result["models"]!["weibull"]!["factors"]![0]!["load_factor"]!;
    }

    [Fact]
    public void Damage_from_speeds_that_were_never_measured_is_flagged() =>
        Assert.Contains("lies outside the data (3 to 7 m/s)", OfRecords([3, 5, 7], 1000)["warnings"]!.ToJsonString());

    [Fact]
    public void Two_speeds_make_no_law() => Assert.Contains("the loads have that at 2", Assert.Throws<Settings.InputException>(() => OfRecords([5, 10], 1000)).Message);

    [Fact]
    public void A_target_beyond_what_the_resistance_allows_is_refused()
    {
        var study = $$"""{ {{Common}}, {{Site}}, {{Laws}} }""".Replace("\"lognormal\", \"mean\": 1e9, \"cov\": 0.5", "\"normal\", \"mean\": 1e9, \"cov\": 0.45", StringComparison.Ordinal);

        Assert.Contains("0.01 is out of reach", _folder.Refusal(study));
    }

    [Theory]
    [InlineData("15")]
    [InlineData("""{ "distribution": "normal", "mean": 0.15, "sd": 1.5 }""")]
    public void A_turbulence_in_percent_is_refused(string turbulence) =>
        Assert.Contains("(site.mean_turbulence): its mean must be", _folder.Refusal($$"""{ {{Common}}, {{Site.Replace("0.15", turbulence, StringComparison.Ordinal)}}, {{Laws}} }"""));

    private JsonObject OfRecords(double[] speeds, double cycles)
    {
        var records =
            from speed in speeds
            from turbulence in new[] { 0.08, 0.22 }
            from operating in new[] { true, false }
            let scale = operating ? 3 * Math.Pow(speed / 8, 0.8) * Math.Pow(turbulence / 0.15, 0.4) : 0.1
            select new LedgerRecord(cycles, MadeLoads.Weibull(scale, 1, cycles)) { FlowMetresPerSecond = speed, Turbulence = turbulence, Operating = operating };
        _folder.Ledger = new(records, [], []);
        return _folder.Run($$"""{ {{Common}}, {{Site}}, {{StudyFolder.LedgerKey}}, "threshold": 0 }""");
    }
}
