using FatigueMonitor.Settings;

namespace FatigueMonitor.Materials.Tests;

public class FatigueResistanceTests
{
    private const string Steel = """ "of": "stress_range_mpa", "basis": "mean", "log10_k": 12, "slope": 3, "log10_n_sd": 0.2 """;
    private const string Laminate = """
        "curve": { "of": "strain_amplitude", "basis": "mean", "log10_k": -12.2978, "slope": 7.8794, "log10_n_sd": 0.398,
                   "log10_k_sd": 0.481, "slope_sd": 0.2286, "correlation": -0.9956 }
        """;

    [Fact]
    public void ACatalogueCurveIsTwoDeviationsBelowItsMean()
    {
        var resistance = Read(""" "curve": "dnv-2016/air/d" """);
        Near.Relative(1e6 / Math.Pow(10, 12.164), resistance.AsConfigured.DamageOf(100, 0), 1e-12);
        Near.Relative(1e6 / Math.Pow(10, 12.564), resistance.Realise(0, 0, 1).DamageOf(100, 0), 1e-12);
        Near.Relative(resistance.AsConfigured.Curve.KneeRanges[0], resistance.MeanCurve.KneeRanges[0], 1e-12);
    }

    [Theory]
    [InlineData(16, 1), InlineData(80, 1.26191468896)]
    public void ThicknessScalesTheRangeAndOtherFactorsScaleTheMeanToo(double thickness, double factor)
    {
        var resistance = Read($$"""
            "curve": "dnv-2016/air/D", "thickness_mm": {{thickness}}, "stress_concentration": 1.25,
            "stress_factor": { "distribution": "lognormal", "mean": 1.6, "cov": 0.1 }, "mean_stress": { "rule": "goodman", "strength_mpa": 400 }
            """);
        Near.Relative(Math.Pow(factor * 100 / (1 - (80.0 / 400)), 3) / Math.Pow(10, 12.164), resistance.AsConfigured.DamageOf(50, 40), 1e-9);
    }

    [Fact]
    public void AnAmplitudeCurveTakesHalfTheRange() =>
        Near.Relative(1e6 / 1e12, Read($$""" "curve": { {{Steel.Replace("range", "amplitude", StringComparison.Ordinal)}} } """).AsConfigured.DamageOf(200, 0), 1e-12);

    [Fact]
    public void ASlopeErrorTurnsTheCurveAboutTheUnitThatItWasFittedIn()
    {
        var life = Math.Pow(10, -12.2978 + 0.3 - ((7.8794 - 0.2) * Math.Log10(1.1 * 150 / (2 * 29_700))));
        Near.Relative(1 / life, Read(Laminate, 29_700).Realise(0.3, -0.2, 1.1).DamageOf(150, 0), 1e-11);
    }

    [Fact]
    public void KneeAndCutOffMayBeGivenAsLives()
    {
        var curve = Read($$""" "curve": { {{Steel}}, "then": [{ "slope": 5, "from_cycles": 1e6 }], "cut_off_cycles": 3.2e7 } """).MeanCurve;
        Near.Relative(100, curve.KneeRanges.Single(), 1e-12);
        Near.Relative(50, curve.CutOffRange, 1e-12);
    }

    [Theory]
    [InlineData("\"miner_limit\": 0.5", true), InlineData("\"stress_concentration\": 1.01", false), InlineData("\"stress_factor\": 1.01", false)]
    [InlineData("\"thickness_mm\": 26", false), InlineData("\"mean_stress\": { \"rule\": \"swt\" }", false)]
    public void TheFingerprintFollowsWhatChangesDamage(string change, bool same) =>
        Assert.Equal(same, Read(""" "curve": "dnv-2016/air/D" """).Fingerprint == Read($""" "curve": "dnv-2016/air/D", {change} """).Fingerprint);

    [Theory]
    [InlineData(""" "curve": "dnv-2016/air/F2" """, "Did you mean")]
    [InlineData(""" "curve": "en1993/71", "thickness_mm": 40 """, "add \"thickness_exponent\"")]
    [InlineData(""" "curve": "en1993/71", "thickness_exponent": 0.2 """, "add \"thickness_mm\"")]
    [InlineData(""" "curve": "en1993/71", "mean_stress": { "rule": "goodman" } """, "add \"strength_mpa\"")]
    [InlineData(""" "curve": { "name": "en1993/71", "slope": 4 } """, "\"slope\" is not known")]
    [InlineData(Laminate, "youngs_modulus_gpa")]
    [InlineData("\"curve\": {" + Steel + """, "log10_k_sd": 0.4, "slope_sd": 0.2 } """, "add \"correlation\"")]
    [InlineData("\"curve\": {" + Steel + """, "correlation": 0.9 } """, "needs both")]
    [InlineData("\"curve\": {" + Steel + """, "then": [{ "slope": 3, "log10_k": 13 }] } """, "must differ")]
    [InlineData("\"curve\": {" + Steel + """, "then": [{ "slope": 5 }] } """, "give either")]
    [InlineData(""" "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 30, "slope": 3, "log10_n_sd": 0.2 } """, "as no material does")]
    [InlineData(""" "curve": { "of": "stress_range_mpa", "log10_k": 12, "slope": 3, "log10_n_sd": 0.2 } """, "add \"basis\"")]
    public void AMistakeIsNamedWithItsMend(string keys, string message) => Assert.Contains(message, Assert.Throws<InputException>(() => Read(keys)).Message, StringComparison.Ordinal);

    private static FatigueResistance Read(string keys, double? youngsModulusMpa = null) =>
        SettingsFile.Parse($"{{ {keys} }}").Read(detail => FatigueResistance.Read(detail, youngsModulusMpa));
}
