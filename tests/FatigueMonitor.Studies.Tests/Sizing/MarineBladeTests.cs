using FatigueMonitor.Fatigue;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Sizing;

namespace FatigueMonitor.Studies.Tests.Sizing;

/// <summary>The marine current turbine thesis, chapters 4 to 6. docs/validation.md explains where the figures differ from its own.</summary>
public sealed class MarineBladeTests : IDisposable
{
    private const double ThesisSection = 0.006904;
    private static readonly string Shipped = StudyFolder.Shipped("marine-blade");
    private static readonly SizingStudy Blade = (SizingStudy)SettingsFile.Parse(Shipped).Read(Study.Read).Study;
    private static readonly CharacteristicSpectrum Spectrum = new(485.75, 939.358, 7.363e7, 1.4094);
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("0.007", 3.622, 3.469)]
    [InlineData("0.006904", 3.511, 3.357)]
    [InlineData("0.0068", 3.389, 3.235)]
    public void Tables_5_4_to_5_6(string section, double meanFixed, double meanRandom)
    {
        var study = Shipped.Replace("\"trial_section_modulus_m3\": 0.007", $"\"trial_section_modulus_m3\": {section}", StringComparison.Ordinal);

        Assert.Equal(meanRandom, (double)_folder.Run(study)["beta"]!, 0.001);
        Assert.Equal(meanFixed, (double)_folder.Run(study.Replace("\"sd\": 82.573", "\"sd\": 0", StringComparison.Ordinal))["beta"]!, 0.001);
    }

    [Fact]
    public void The_shipped_study_has_the_spectrum_of_the_thesis_and_meets_its_target()
    {
        var result = _folder.Run(Shipped);

        Assert.Equal(939.358, (double)result["characteristic"]!["moment_kn_m"]!, 0.001);
        Near.Relative(7.363e7, (double)result["characteristic"]!["revolutions"]!, 1e-4);
        Assert.Equal(0.02783, (double)result["damage"]!, 5);
        Near.Relative(2e-4, (double)result["sized_pf_sampled"]!, 0.06);
        Assert.Empty(result["warnings"]!.AsArray());
    }

    [Fact]
    public void A_design_made_with_the_factors_is_the_sized_one()
    {
        var result = _folder.Run(Shipped);
        var (section, factors) = ((double)result["section_modulus_m3"]!, (double)result["material_factor"]! * (double)result["load_factor"]!);

        // Miner's sum by hand, in equal steps of ln n.
        var (logCycles, damage) = (Math.Log(3 * 7.36344e7), 0.0);
        for (var step = 0.5; step < 5000; step++)
        {
            var rangeMpa = (485.75 + (1.4094 * 939.358 * (1 - (step / 5000)))) / (1000 * section) / (1 - (119.339 / (1000 * section) / 322));
            damage += Math.Exp(logCycles * step / 5000) * logCycles / 5000 / Math.Pow(10, -12.2978 - (2 * 0.3975) - (7.8794 * Math.Log10(factors * rangeMpa / (2 * 29_700))));
        }

        Assert.Equal(1, damage, 0.001);
    }

    [Fact]
    public void The_design_point_of_the_thesis_gives_its_material_factor_and_a_lower_load_factor()
    {
        var material = PartialFactors.Material(Blade.Resistance, designScatter: -1.3092);

        Assert.Equal(1.162, material, 3);
        Assert.Equal(1.059, PartialFactors.Load(Blade.Resistance, material, Spectrum.ToCycles(119.339), ThesisSection)!.Value, 0.001);
    }

    [Fact]
    public void The_printed_load_factor_needs_no_mean_stress_and_part_of_the_spectrum()
    {
        var curve = Blade.Resistance.MeanCurve.WithLog10LifePlus(-2 * 0.3975).WithStrengthTimes(1 / 1.162);
        var model = BladeReliability.ForMoments(new(curve), ThesisSection);
        double Exceeding(double range, double factor) => Math.Pow(3 * Spectrum.Revolutions, 1 - (((range / factor) - Spectrum.OffsetKnm) / (1.4094 * Spectrum.MomentKnm)));
        double Damage(double factor) => model.DamageOf(
            Enumerable.Range(0, 246).Select(step => 485 + (2.5 * step)).Select(from => new Cycle(from + 1.25, 0, Exceeding(from, factor) - Exceeding(from + 2.5, factor))));

        Assert.Equal(1.111, TargetSearch.Solve(Damage, 1, start: 1, reach: 2)!.Value, 0.002);
    }

    [Fact]
    public void Table_4_7()
    {
        var result = _folder.Run("""
            { "study": "sizing", "design_years": 1, "trial_section_modulus_m3": 0.007, "target_beta": 3, "youngs_modulus_gpa": 29.7,
              "curve": { "of": "strain_amplitude", "basis": "mean", "log10_k": -12.2978, "slope": 7.8794, "log10_n_sd": 0.4 }, "observed_days": 365.25,
              "bins": [{ "scale_kn_m": 737.879, "shape": 14.9799, "cycles": 15375, "intervals": { "from_kn_m": 499, "to_kn_m": 997, "count": 6 } }] }
            """);

        Assert.Equal(5.911e-6, (double)result["damage"]!, 9);
    }

    [Fact]
    public void The_damage_of_the_thesis_calibrates_its_spectrum() =>
        Assert.Equal(1.4094, Spectrum.CalibratedTo(0.02783, BladeReliability.OnMeanCurve(Blade.Resistance, 0.007), 119.339).Scale!.Value, 0.0001);

    [Theory]
    [InlineData("\"miner_limit\": 1", "\"miner_limit\": { \"distribution\": \"normal\", \"mean\": 1, \"cov\": 0.5 }", "No section within")]
    [InlineData(", \"k_r\": 1.4094", "", "add the loads")]
    [InlineData("\"miner_limit\": 1", "\"observed_days\": 30, \"bins\": [{ \"scale_kn_m\": 700, \"shape\": 15, \"cycles\": 1e5 }]", "Remove \"k_r\"")]
    [InlineData("\"youngs_modulus_gpa\": 29.7,", "", "needs Young's modulus")]
    public void A_study_that_cannot_be_answered_says_why(string part, string replacement, string cause) =>
        Assert.Contains(cause, _folder.Refusal(Shipped.Replace(part, replacement, StringComparison.Ordinal)));
}
