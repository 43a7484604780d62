using FatigueMonitor.Materials;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.CurveFitting;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.Tests.CurveFitting;

public sealed class CurveFitTests : IDisposable
{
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_laminate_has_the_published_curve()
    {
        var fit = Study.Run(Repository.PathOf("config/studies/laminate-fit.json")).Json;

        Assert.All(
            [("log10_k", -12.2978), ("slope", 7.8794), ("log10_k_sd", 0.4810), ("slope_sd", 0.2286), ("correlation", -0.9956)],
            value => Assert.Equal(value.Item2, (double)fit[value.Item1]!, 4));
        Assert.Equal(0.402, (double)fit["log10_n_sd"]!, 3);
        Assert.Equal(0.397, (double)fit["log10_n_sd"]! * Math.Sqrt(76.0 / 78), 3);
        Assert.Equal(-12.2978 - (2 * 0.4024), (double)fit["characteristic_log10_k"]!, 0.0002);
    }

    [Fact]
    public void The_pasted_curve_is_read_as_the_fitted_one()
    {
        var paste = Json.ToPaste(Study.Run(Repository.PathOf("config/studies/laminate-fit.json")).Configuration!);

        var resistance = SettingsFile.Parse($"{{ {paste} }}").Read(detail => FatigueResistance.Read(detail, 29_700));

        Near.Relative(Math.Pow(10, -12.2978 - (7.8794 * Math.Log10(0.005))), resistance.MeanCurve.CyclesToFailure(2 * 29_700 * 0.005), 1e-3);
        Assert.Equal(-0.9956, resistance.Correlation, 4);
    }

    [Fact]
    public void Run_outs_give_the_censored_likelihood_that_SciPy_finds()
    {
        var fit = Fit("stress,cycles,Run-out", "200,1.1e5,;200,2e5,;160,2.4e5,;160,5.1e5,;120,9e5,;120,1.7e6,;100,1.3e6,no;100,3e6,yes;100,3e6,yes;90,2.6e6,;90,3e6,yes");

        Near.Relative(14.60517965, (double)fit["log10_k"]!, 1e-7);
        Near.Relative(4.10138201, (double)fit["slope"]!, 1e-7);
        Near.Relative(0.18050725 * Math.Sqrt(8.0 / 6), (double)fit["log10_n_sd"]!, 1e-6);
        Assert.Equal(3, (double)fit["run_outs"]!);
    }

    [Fact]
    public void With_run_outs_the_slope_is_unbiased_and_the_jackknife_knows_its_scatter()
    {
        var random = new Random(5);
        Coupon[] Campaign() =>
        [
            .. Enumerable.Range(0, 30).Select(index => 1.8 + (0.1 * (index % 6)))
                .Select(load => Normal.Sample(random, 12.5 - (3 * load), 0.2) is var life && life > 6.8 ? new Coupon(load, 6.8, RanOut: true) : new Coupon(load, life)),
        ];

        double[] slopes = [.. Enumerable.Range(0, 400).Select(_ => LifeRegression.Fit(Campaign(), null)!.Value.Slope)];

        Assert.Equal(3, slopes.Mean(), 0.05);
        Near.Relative(slopes.StandardDeviation(), Enumerable.Range(0, 20).Average(_ => Jackknife.Of(Campaign(), null, _ => { })!.SlopeSd), 0.2);
    }

    [Fact]
    public void A_held_slope_leaves_the_standard_error_of_a_mean()
    {
        var fit = Fit("stress,cycles", "100,1e5;100,1e6;100,1e7", """ "slope": 3 """);

        Assert.Equal((12, 3, 1, 0), ((double)fit["log10_k"]!, (double)fit["slope"]!, Math.Round((double)fit["log10_n_sd"]!, 12), (double)fit["slope_sd"]!));
        Near.Relative(1 / Math.Sqrt(3), (double)fit["log10_k_sd"]!, 1e-12);
    }

    [Fact]
    public void Tests_on_an_exact_line_give_a_curve_that_can_be_pasted()
    {
        var fit = Fit("stress,cycles", "100,1e6;200,125000;400,15625;50,8e6");

        var resistance = SettingsFile.Parse(fit["configuration"]!.ToJsonString()).Read(detail => FatigueResistance.Read(detail, null));

        Near.Relative(1e6, resistance.MeanCurve.CyclesToFailure(100), 1e-9);
    }

    [Fact]
    public void A_unit_in_the_header_must_agree_with_the_scale()
    {
        const string Rows = "10,1e6;20,125000;40,15625;5,8e6";

        Assert.Contains("Set \"load_scale\" to 6.8948", Assert.Throws<InputException>(() => Fit("stress (ksi),cycles", Rows)).Message);
        Near.Relative(Math.Log10(1e6 * Math.Pow(68.95, 3)), (double)Fit("stress (ksi),cycles", Rows, "\"load_scale\": 6.895")["log10_k"]!, 1e-9);
    }

    [Fact]
    public void Unmarked_run_outs_are_pointed_out() =>
        Assert.Contains("2 tests end at exactly 1e7", Fit("stress,cycles", "200,1.1e5;200,2e5;120,9e5;120,1.7e6;60,1e7;55,1e7")["warnings"]!.ToJsonString());

    [Theory]
    [InlineData("100,1e6,0;200,1e5,0;150,3e5,0;90,1e7,1", "at least 4 failures, and there are 3")]
    [InlineData("100,1e6,0;100,2e6,0;100,3e6,0;100,4e6,0", "do not fix a curve")]
    [InlineData("100,1e6,0;100,2e6,0;100,3e6,0;200,4e5,0", "do not fix a curve")]
    [InlineData("100,1e5,0;100,2e5,0;200,3e6,0;200,4e6,0", "no usable curve")]
    [InlineData("100,1e6,0;100,0,0", "line 3")]
    [InlineData("100,1e6,0;1e8,1e6,0", "\"load_scale\"")]
    [InlineData("100,1e6,0;100,1e6,maybe", "\"maybe\" does not say")]
    public void Tests_that_give_no_curve_are_refused_with_the_cause(string rows, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Fit("stress,cycles,run_out", rows)).Message);

    private System.Text.Json.Nodes.JsonObject Fit(string header, string rows, string more = "")
    {
        _folder.Write("tests.csv", header, rows.Split(';').Select(row => (FormattableString)$"{row}"));
        return _folder.Run($$"""{ "study": "curve_fit", "tests": "tests.csv", "load_column": "stress", "cycles_column": "cycles", "of": "stress_range_mpa", {{more}} }""");
    }
}
