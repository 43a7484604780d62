using FatigueMonitor.Studies.Cases;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Studies.Tests.Cases;

public class FatigueLifeStudyTests
{
    private static CaseFile Joint(string changes = "") => CaseFile.Shipped("vawt-blade-joint").With("'samples': 100000").With(changes);

    /// <summary>Lange's Tables 2.2 and 2.3, recomputed independently. Probabilities and importance are in percent.</summary>
    [Theory]
    [InlineData("weibull", 0.10, 293.6, 2.560, 3.012, 3.08, 52, 21, 14)]
    [InlineData("lognormal", 0.10, 277.1, 1.496, 1.544, 1.56, 20, 33, 28)]
    [InlineData("weibull", 0.05, 293.6, 1.295, 1.350, 1.36, 79, 6, 3)]
    [InlineData("lognormal", 0.05, 277.1, 0.172, 0.163, 0.163, 38, 17, 10)]
    public void Langes_four_cases_are_reproduced(string family, double cov, double excessLife, double form, double sorm, double sampled, int c, int k, int shape)
    {
        var output = Joint($$"""
            'sn_coefficient': { 'distribution': '{{family}}', 'mean': 5e21, 'cov': 0.613 },
            'stress_concentration': { 'distribution': 'normal', 'mean': 3.5, 'cov': {{cov}} }, 'flow_shape': { 'distribution': 'normal', 'mean': 2, 'cov': {{cov}} }
            """).Run();

        Assert.Equal(excessLife + 20, output.At("median_life_years"), 0.05);
        Near.Relative(form / 100, output.At("pf_form"), 0.005);
        Near.Relative(sorm / 100, output.At("pf_sorm"), 0.005);

        // The reference is itself sampled, to about 1%.
        output.AssertSampledNear(sampled / 100, ownUncertainty: sampled / 1e4);
        Assert.Equal(c, 100 * output.At("importance.sn_coefficient"), 0.6);
        Assert.Equal(k, 100 * output.At("importance.stress_concentration"), 0.6);
        Assert.Equal(shape, 100 * output.At("importance.flow_shape"), 0.6);
        Assert.Empty(output.WarningText());
    }

    [Fact]
    public void The_probability_rises_with_the_target_and_is_a_half_at_the_median_life()
    {
        var output = Joint("'samples': 1000, 'other_target_lives_years': [313.6, 5]").Run();
        Assert.Equal(1.9497, output.At("beta"), 5e-5);
        Assert.Equal(output.At("pf_form"), output.At("pf_by_target_life.1.pf"));
        Assert.True(output.At("pf_by_target_life.0.pf") < output.At("pf_form"));
        Assert.Equal(0.5, output.At("pf_by_target_life.2.pf"), 1e-3);
    }

    [Fact]
    public void The_closed_form_equals_Miners_sum_integrated_over_flow_and_amplitude()
    {
        double[] x = [7, 1.7, 10, 5, 1.3, 2, 1.4, 1e17, 6, -20, 300, 1.5, 0.8, 0.9, 20];
        var (flow, goodman) = (new Weibull(1.7, 7 / SpecialFunctions.Gamma(1 + 1 / 1.7)), 1 - 2 * 20 / 300.0);
        double DamagePerCycle(double speed)
        {
            var amplitudes = new Weibull(1.4, 2 * 5 * Math.Pow(speed / 10, 1.3) * Math.Sqrt(2 / SpecialFunctions.Gamma(1 + 2 / 1.4)));
            return Integrate.GaussLegendre(s => amplitudes.Density(s) * Math.Pow(s / goodman, 6) / 1e17, 0, 20 * amplitudes.Scale, 128);
        }

        double Density(double speed) => flow.Density(speed) * DamagePerCycle(speed);
        Near.Relative(0.8 / (0.9 * 1.5 * 365.25 * 86_400 * Integrate.GaussLegendre(Density, 0, 100, 128)), CyclesModel.LifeYears(x), 1e-8);
        Assert.Equal(Enumerable.Range(1, 600).Select(tenth => tenth / 10.0).MaxBy(Density), CyclesModel.MostDamagingFlow(x), 0.06);
    }

    [Theory]
    [InlineData("'mean_stress_mpa': 100", "static failure")]
    [InlineData("'availability': 95", "at most 1")]
    [InlineData("'sn_exponent': null", "add \"sn_exponent\"")]
    [InlineData("'target_life_years': 0", "above 0")]
    public void A_bad_joint_names_its_fault(string change, string message) => Assert.Contains(message, Joint(change).Refusal());
}
