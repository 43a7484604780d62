using FatigueMonitor.Reliability;
using FatigueMonitor.Studies.FewRecords;

namespace FatigueMonitor.Studies.Tests.Cases;

public class FewRecordsTests
{
    /// <summary>Records that lie exactly on a curve D(β), and a largest one that the estimators must not use.</summary>
    private static double[] On(Func<double, double> curve, int count) => [1e6, .. Enumerable.Range(1, count - 1).Select(i => curve(StandardNormal.Quantile((double)i / count)))];

    private static CaseFile Trial(string changes = "") => CaseFile.Shipped("monopile-few-records")
        .With("'sea_states': [{ 'significant_height_m': 3, 'peak_period_s': 6.2 }], 'reference_records': 2000, 'records': [10], 'searches': 2").With(changes);

    [Fact]
    public void The_fits_are_exact_on_their_own_curves()
    {
        Assert.Equal(10, Estimators.Estimate(On(beta => 10 + 2 * beta, 12), new(16, 3))[2], 1e-10);
        Assert.Equal(10.5, Estimators.Estimate(On(beta => 10 + 2 * beta + 0.5 * beta * beta, 12), new(20.5, 3))[3], 1e-10);
    }

    [Fact]
    public void The_sum_with_a_linear_tail_tends_to_the_mean_of_a_skewed_damage() =>
        Near.Relative(Math.Exp(0.125), Estimators.Estimate(On(beta => Math.Exp(beta / 2), 2000), new(Math.Exp(2), 4))[1], 1e-3);

    [Fact]
    public void The_sum_with_a_linear_tail_follows_the_papers_steps()
    {
        // Four records give β = −q, 0, q, with the steps q/2, q and q. The tail's line is 2 + β/q.
        const double Q = 0.6744897502, AtQ = 0.3177765727, AtZero = 0.3989422804;
        var expected = 1 * AtQ * Q / 2 + 2 * AtZero * Q + 3 * AtQ * Q + 2 * 0.25 + AtQ / Q;
        Assert.Equal(expected, Estimators.Estimate([3, 9, 1, 2], new(6, 4 * Q))[1], 1e-8);
    }

    [Fact]
    public void The_search_finds_the_design_point_and_holds_a_weak_phase_at_its_start()
    {
        static double Damage(ReadOnlySpan<double> u) => Math.Exp(0.3 * u[0] + 0.4 * u[1] + 1e-6 * u[2]);
        var (all, screened) = (PhaseSearch.Run(Damage, Math.Exp(1.5), [0.2, -1, 4], 0), PhaseSearch.Run(Damage, Math.Exp(1.5), [0.2, -1, 4], 0.01));
        Assert.Equal((3, 2), (all.Phases, screened.Phases));
        Assert.Equal(3, all.Beta!.Value, 1e-4);
        Assert.Equal(5, screened.Beta!.Value, 1e-4);
    }

    [Fact]
    public void The_trial_measures_the_plain_means_known_scatter_and_shows_its_progress()
    {
        var shares = new List<double>();
        var output = Trial().Run(new() { Progress = (_, share) => shares.Add(share) });
        var sea = output["sea_states"]![0]!;
        var scatter = sea.At("cov") / Math.Sqrt(10);

        Assert.Equal(300, output.At("repeats"));
        Near.Relative(scatter, sea.At("estimators.0.true_tail.scatter"), 0.2);
        Assert.Equal(0, sea.At("estimators.0.true_tail.bias"), 3.3 * scatter / Math.Sqrt(300));
        Assert.True(sea.At("estimators.3.true_tail.scatter") < sea.At("estimators.0.true_tail.scatter"));
        Assert.InRange(sea.At("searches.0.phases"), 5, sea.At("phases") - 5);
        Assert.Contains("FORM's beta is more than 0.5 from the true", output.WarningText());
        Assert.Equal(shares.Order(), shares);
        Assert.InRange(shares[^1], 0.8, 1);
    }

    [Fact]
    public void A_users_own_records_get_the_four_estimates()
    {
        var output = CaseFile.Shipped("few-records").With($"'damages': [{string.Join(',', On(beta => 10 + 2 * beta, 10))}], 'tail': {{ 'damage': 16, 'beta': 3 }}").Run();
        Assert.Equal(100_009, output.At("mean"), 1e-6);
        Assert.Equal(10, output.At("linear"), 1e-9);
        Assert.Equal(10, output.At("quadratic"), 1e-9);
    }

    [Theory]
    [InlineData("'damages': [1, 2, 3]", "at least 9 records")]
    [InlineData("'tail': { 'damage': 0.02, 'beta': 3 }", "beyond the second largest")]
    [InlineData("'tail': { 'damage': 1, 'beta': 1 }", "beyond the second largest")]
    public void Bad_records_name_their_fault(string change, string message) => Assert.Contains(message, CaseFile.Shipped("few-records").With(change).Refusal());

    [Theory]
    [InlineData("'sea_states': []", "add \"sea_states\"")]
    [InlineData("'tail_beta': 4", "needs at least")]
    [InlineData("'records': [500]", "reach past the tail point")]
    [InlineData("'curve': 'en1993/160', 'reference_records': 200, 'tail_beta': 1.6, 'sea_states': [{ 'significant_height_m': 0.1, 'peak_period_s': 9 }]", "cut-off")]
    public void A_bad_trial_names_its_fault(string change, string message) => Assert.Contains(message, Trial(change).Refusal());
}
