using System.Text.Json.Nodes;
using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Reliability;
using FatigueMonitor.Studies.Rivers;

namespace FatigueMonitor.Studies.Tests.Cases;

public class RiverStudyTests
{
    private static readonly Lazy<JsonNode> Missouri = new(() => Blade("'samples': 8000, 'cut_out_speeds_m_s': [3.7, 3.9]").Run());

    private static CaseFile Blade(string changes = "") => CaseFile.Shipped("river-blade").With(changes);

    [Fact]
    public void The_year_without_a_cut_out_is_reproduced_month_by_month()
    {
        var output = Missouri.Value;
        Near.Relative(1.729e-4, output.At("pf_one_year"), 0.01);
        Assert.All([(4, 0.271e-4), (6, 0.541e-4), (7, 1.694e-4), (12, 1.729e-4)], month => Near.Relative(month.Item2, output.At($"pf_by_month.{month.Item1 - 1}"), 0.01));
        output.AssertSampledNear(1.74e-4);
        Assert.InRange(output.At("over_time.6.alpha.discharge_m3_s"), 0.95, 1);
        Assert.InRange(output.At("over_time.6.alpha.strength_mpa"), -0.3, -0.1);
        Assert.Empty(output.WarningText());
    }

    /// <summary>The capped reference is sampled, and good to about 10%.</summary>
    [Theory]
    [InlineData(0, 1.729e-4, 3.45e-3, 3.5e-3)]
    [InlineData(1, 4.66e-5, 9.3e-4, 1.3e-3)]
    [InlineData(2, 1.23e-6, 2.46e-5, 4.1e-5)]
    public void The_cut_out_table_is_reproduced(int row, double oneYear, double truncated, double capped)
    {
        Near.Relative(oneYear, Missouri.Value.At($"cut_out_sweep.{row}.pf_one_year_truncated"), 0.01);
        Near.Relative(truncated, Missouri.Value.At($"cut_out_sweep.{row}.pf_life_truncated"), 0.01);
        Near.Relative(capped, Missouri.Value.At($"cut_out_sweep.{row}.pf_life_capped"), 0.1);
    }

    [Fact]
    public void The_plastic_modulus_as_printed_misses_the_papers_table_by_far()
    {
        var river = Blade("'section': 'plastic'").Read(RiverBlade.Read);
        Near.Relative(7.8e-8, Upcrossing.Solve(river.Model(), river.Margin, 0, 12, river.Flow.Steps).Probability, 0.01);
    }

    [Theory]
    [InlineData(3.9)]
    [InlineData(3.5)]
    public void Design_points_behind_a_cut_out_match_a_direct_search(double speed)
    {
        var river = Blade("'width_m': 0.21, 'height_m': 0.025").Read(RiverBlade.Read);
        var (model, reach) = (river.Model(speed), new RiverReach(0.025, 4e-4));
        Assert.All(Upcrossing.Solve(model, river.Margin, 0, 12, 36).Instants, instant =>
        {
            var discharge = model.At(instant.Time).Variables[^1];
            double StrengthU(double u) => (430.016 * Math.Pow(reach.VelocityMetresPerSecond(discharge.FromStandardNormal(u)), 2) * 6 / (0.21 * 0.025 * 0.025) / 1e6 - 315) / 15;
            Assert.Equal(Enumerable.Range(0, 1000).Min(step => double.Hypot(step / 100.0, StrengthU(step / 100.0))), instant.Form.Beta, 2e-3);
        });
    }

    [Theory]
    [InlineData(3.7, 0)]
    [InlineData(3.4, 0.8)]
    public void The_capped_probability_matches_sampled_years_of_a_turbine_that_parks(double speed, double parked)
    {
        var river = Blade($$"""'parked_load_factor': {{parked}}, 'moment_n_m_at_1_m_s': { 'distribution': 'lognormal', 'mean': 430, 'cov': 0.05 }""").Read(RiverBlade.Read);
        double Margin(double month, ReadOnlySpan<double> x)
        {
            var logSpeed = river.Flow.LogSpeed(x[^1]);
            return river.Root.LogFailureSpeed(x) - Math.Max(Math.Min(logSpeed, Math.Log(speed)), logSpeed + Math.Log(parked) / 2);
        }

        var guide = Upcrossing.Solve(river.Model(), Margin, 0, 12, 144);
        var sampled = Sampling.Paths(river.Model(), Margin, guide, new() { Samples = 12_000, Confidence = 0.999 })[^1];
        Assert.InRange(new CutOutSweep(river, new()).Capped(speed, 1), sampled.Lower, sampled.Upper);
        Assert.InRange(sampled.Upper / sampled.Lower, 1, 1.6);
    }

    [Fact]
    public void A_root_of_known_strength_is_safe_below_its_failure_speed_and_unprotected_above()
    {
        var river = Blade("'width_m': null, 'height_m': null, 'section': null, 'section_modulus_m3': 2e-5, 'strength_mpa': 320, 'moment_n_m_at_1_m_s': 400").Read(RiverBlade.Read);
        var sweep = new CutOutSweep(river, new());
        Assert.Equal(0, sweep.Capped(3.99, 20));
        Near.Relative(Upcrossing.Solve(river.Model(), river.Margin, 0, 12, river.Flow.Steps).Probability, sweep.Capped(4.01, 1), 2e-3);
    }

    [Fact]
    public void The_energy_above_a_speed_matches_a_sum_over_quantiles()
    {
        var flow = Blade("""
            'discharge_m3_s': { 'distribution': 'lognormal', 'mean': 500, 'sd': 300, 'correlation_months': 1 },
            'river': { 'roughness': 0.03, 'slope': 1e-3, 'width_m': 80 }
            """).Read(RiverFlow.Read);
        double[] speeds = [.. Enumerable.Range(0, 4000).Select(i => new RiverReach(0.03, 1e-3, 80).VelocityMetresPerSecond(RandomVariable.Lognormal(500, 300).Quantile((i + 0.5) / 4000)))];
        Near.Relative(speeds.Where(speed => speed > 2.2).Sum(speed => Math.Pow(speed, 3)) / speeds.Sum(speed => Math.Pow(speed, 3)), flow.EnergyShareAbove(2.2), 2e-3);
    }

    [Theory]
    [InlineData("'cut_out_speeds_m_s': [0.5]", "would never run")]
    [InlineData("'section_modulus_m3': 2e-5", "not both")]
    [InlineData("'height_m': null", "add \"height_m\"")]
    [InlineData("'discharge_m3_s': { 'distribution': 'lognormal', 'mean': 500, 'sd': 0, 'correlation_months': 1 }", "sd must be above 0")]
    [InlineData("'discharge_m3_s': { 'distribution': 'lognormal', 'mean': '500 - 50 * t', 'sd': 9, 'correlation_months': 1 }", "which this distribution cannot have")]
    public void A_bad_river_names_its_fault(string change, string message) => Assert.Contains(message, Blade(change).Refusal());
}
