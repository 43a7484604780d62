using FatigueMonitor.Reliability;

namespace FatigueMonitor.Studies.Tests.Cases;

public class ReliabilityStudyTests
{
    private static CaseFile Margin(string changes = "") => new CaseFile("""
        { 'study': 'reliability', 'samples': 10000, 'limit_state': 'R - S - dead',
          'variables': { 'R': { 'distribution': 'normal', 'mean': 55, 'sd': 4 }, 'S': { 'distribution': 'normal', 'mean': 30, 'cov': 0.1 }, 'dead': 5 } }
        """).With(changes);

    private static CaseFile OverTime(string process) => new($$"""
        { 'study': 'reliability_over_time', 'samples': 3000, 'duration': 6, 'limit_state': '19 - S',
          'processes': { 'S': { 'distribution': 'normal', 'correlation_time': 1, {{process}} } } }
        """);

    [Fact]
    public void A_written_limit_state_gives_the_textbook_answer()
    {
        var output = Margin("'definitions': { 'load': 'S + dead', 'spare': 'R - load' }, 'limit_state': 'spare', 'sweep': { 'constant': 'dead', 'values': [15, 0] }").Run();
        Assert.Equal(4, output.At("beta"), 1e-6);
        Assert.Equal(0.64, output.At("importance.R"), 1e-6);
        Assert.Equal(-0.2, output.At("beta_per_mean.dead"), 1e-5);
        Assert.Equal(5, output.At("sweep.0.beta"), 1e-6);
        Assert.Equal(2, output.At("sweep.1.beta"), 1e-6);
        output.AssertSampledNear(3.16712e-5);
        Assert.Empty(output.WarningText());
    }

    [Fact]
    public void A_correlation_narrows_the_margin() =>
        Assert.Equal(20 / Math.Sqrt(13), Margin("'correlations': [{ 'between': ['S', 'R'], 'correlation': 0.5 }]").Run().At("beta"), 1e-6);

    [Fact]
    public void A_second_way_to_fail_is_found_and_FORM_is_doubted()
    {
        var output = Margin("'limit_state': 'min(R - 39, 42.3 - S)'").Run();
        output.AssertSampledNear(StandardNormal.Cdf(-4) + StandardNormal.Cdf(-4.1));
        Assert.Equal(("sampling", output.At("pf_sampled")), ((string?)output["method"], output.At("pf")));
        Assert.Contains("Rely on the sampled value", output.WarningText());
        Assert.Contains("No formula uses \"dead\"", output.WarningText());
    }

    [Fact]
    public void Sampling_stands_in_when_FORM_fails_and_the_output_says_so()
    {
        var output = Margin("'limit_state': 'min(1, R - S - dead)'").Run();
        Assert.Equal("sampling", (string?)output["method"]);
        Assert.Null(output["pf_form"]);
        Assert.Equal(4, output.At("beta"), 0.03);
        Assert.Contains("FORM did not converge (the limit state is flat)", output.WarningText());
    }

    [Fact]
    public void A_case_that_cannot_fail_gets_a_bound_and_no_probability()
    {
        var output = Margin("'limit_state': '1 + abs(R - S - dead)'").Run();
        Assert.Null(output["pf_sampled"]);
        Assert.Null(output["beta"]);
        Assert.Contains("No sample failed", output.WarningText());
    }

    [Theory]
    [InlineData("'limit_state': 'ln(S - R)'", "not a number with every variable at its median")]
    [InlineData("'limit_state': 'R - Q'", "(limit_state): at character 5")]
    [InlineData("'variables': { 'R': 1 }", "At least one must be random")]
    [InlineData("'variables': { 'wind speed': 1 }", "a name has only letters")]
    [InlineData("'definitions': { 'R': '2' }", "this name is taken")]
    [InlineData("'definitions': { 'a': 'a + 1' }", "this name is not known")]
    [InlineData("'correlations': [{ 'between': ['R', 'dead'], 'correlation': 0.5 }]", "\"dead\" is not a random variable")]
    [InlineData("'correlations': [{ 'between': ['R', 'R'], 'correlation': 0.5 }]", "with itself")]
    [InlineData("'correlations': [{ 'between': ['R', 'S'], 'correlation': 0.5 }, { 'between': ['S', 'R'], 'correlation': 0.1 }]", "already has")]
    [InlineData("'sweep': { 'constant': 'R', 'values': [1] }", "not a plain number")]
    public void A_bad_case_names_its_fault(string change, string message) => Assert.Contains(message, Margin(change).Refusal());

    [Theory]
    [InlineData("'mean': 10, 'sd': 2")]
    [InlineData("'mean': '10 + 0 * t', 'sds': [2]")]
    [InlineData("'means': [10, 10, 10], 'sd': '4 / 2'")]
    public void A_steady_process_crosses_at_Rices_rate(string process)
    {
        var rice = StandardNormal.Cdf(-4.5) + 6 * Math.Sqrt(2) / (2 * Math.PI) * Math.Exp(-4.5 * 4.5 / 2);
        var output = OverTime(process).Run();
        Near.Relative(rice, output.At("pf"), 1e-4);
        output.AssertSampledNear(rice);
    }

    [Fact]
    public void Sampling_overrules_the_rate_when_a_fixed_strength_dominates()
    {
        var output = OverTime("'mean': 0, 'sd': 0.1")
            .With("'duration': 40, 'samples': 1000, 'variables': { 'R': { 'distribution': 'normal', 'mean': 3, 'sd': 1 } }, 'limit_state': 'R - S'").Run();
        Assert.Equal(("sampling", output.At("pf_sampled")), ((string?)output["method"], output.At("pf")));
        Assert.Contains("The upcrossing rate gives", output.WarningText());
    }

    [Fact]
    public void A_listed_mean_holds_at_the_middle_of_its_part_and_wraps_round()
    {
        var output = OverTime("'means': [9, 11, 7, 7, 7, 7], 'sd': 2").Run();
        Assert.Equal(5, output.At("over_time.0.beta_at_instant"), 1e-6);
        Assert.Equal(4, output.At("over_time.2.beta_at_instant"), 1e-6);
        Assert.InRange(output.At("over_time.11.beta_at_instant"), 5.2, 5.8);
    }

    [Theory]
    [InlineData("'mean': 10, 'sd': '2 - t'", "the sd is -")]
    [InlineData("'mean': 10, 'means': [10], 'sd': 1", "not both")]
    [InlineData("'mean': 'x', 'sd': 1", "this name is not known")]
    public void A_bad_process_names_its_fault(string process, string message) => Assert.Contains(message, OverTime(process).Refusal());

    [Theory]
    [InlineData("tower-bolt", "pf_sorm")]
    [InlineData("corroding-strut", "pf")]
    public void The_shipped_examples_agree_with_their_own_samples(string name, string approximation)
    {
        var output = CaseFile.Shipped(name).With("'samples': 3000").Run();
        output.AssertSampledNear(output.At(approximation));
        Assert.Empty(output.WarningText());
    }
}
