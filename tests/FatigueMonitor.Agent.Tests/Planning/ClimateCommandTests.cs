using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Tests.Recorded;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Agent.Tests.Planning;

public sealed class ClimateCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_wind_gives_back_its_weibull_distribution_in_the_unit_of_its_header()
    {
        var random = new Random(1);
        var fit = await Invocation.Json("climate", History("wind (km/h)", 8766, _ => 3.6 * Weibull.Sample(random, 2.3, 9)), "--kind", "wind");

        Near.Relative(new Weibull(2.3, 9).Mean, (double)fit["site"]!["weibull"]!["mean_speed_m_s"]!, 0.015);
        Near.Relative(2.3, (double)fit["site"]!["weibull"]!["shape"]!, 0.03);
        Assert.InRange((double)fit["site"]!["mean_cov"]!, 0.06, 0.08);
    }

    [Fact]
    public async Task A_short_history_says_so_and_is_trusted_less()
    {
        var fit = await Invocation.Json("climate", History("wind", 240, hour => 2 + (hour % 13)), "--kind", "wind");
        Assert.InRange((double)fit["site"]!["mean_cov"]!, 0.15, 0.4);
        Assert.Contains("of the calendar", fit["warnings"]!.ToJsonString());
    }

    [Fact]
    public async Task Ten_years_of_the_Tanana_are_fitted_from_its_low_water_to_its_floods()
    {
        var fit = await Invocation.Json("climate", Needs.Data("mhkit/tanana_discharge_data.csv"), "--kind", "river", "--velocity-curve", Needs.Data("mhkit/tanana_DV_curve.csv"));
        var means = fit["site"]!["discharge"]!["mean_m3_s"]!.AsArray().Select(mean => (double)mean!).ToList();

        Assert.Equal(6, means.IndexOf(means.Max()));
        AssertFits(fit, 0.1);
        Assert.Contains("outside the velocity curve", fit["warnings"]!.ToJsonString());
    }

    [Fact]
    public async Task A_measured_tide_with_gaps_is_fitted_and_its_unit_is_not_guessed()
    {
        string[] arguments = ["climate", Needs.Data("mhkit/s08010.json"), "--kind", "tidal", "--column", "s"];
        Assert.Contains("--unit", await Invocation.Refusal(arguments));
        AssertFits(await Invocation.Json([.. arguments, "--unit", "cm/s"]), 0.04);
    }

    [Theory]
    [InlineData(10, "at least 30", "--kind", "wind")]
    [InlineData(100, "wind, river or tidal", "--kind", "gale")]
    [InlineData(100, "no unit of speed", "--kind", "wind", "--unit", "MPa")]
    [InlineData(100, "none from February", "--kind", "river", "--velocity-curve", "D,V\n1,1\n9,2\n")]
    [InlineData(100, "line 3", "--kind", "river", "--velocity-curve", "D,V\n9,2\n1,1\n")]
    public async Task A_history_that_cannot_be_fitted_is_refused_with_the_mend(int hours, string mend, params string[] options) => Assert.Contains(
        mend,
        await Invocation.Refusal(["climate", History("flow", hours, hour => 1 + (hour % 5)), .. options.Select(option => option.Contains('\n') ? _folder.Write("curve.csv", option) : option)]));

    [Theory]
    [InlineData("{ \"s\": ")]
    [InlineData("[1, 2]")]
    [InlineData("{ \"s\": { \"noon\": 1 } }")]
    [InlineData("{ \"s\": { \"0\": \"fast\" } }")]
    public async Task Other_json_is_refused(string json) => Assert.Contains("Save it as", await Invocation.Refusal("climate", _folder.Write("flow.json", json), "--kind", "tidal"));

    private static void AssertFits(JsonNode fit, double tolerance)
    {
        Near.Relative((double)fit["mean_speed_m_s"]!, (double)fit["fitted_mean_speed_m_s"]!, 0.01);

        // The agent does not tell speeds under 0.25 m/s apart.
        Assert.All(fit["exceeded"]!.AsArray().Where(row => (double)row!["measured_m_s"]! > 0.25), row => Near.Relative((double)row!["measured_m_s"]!, (double)row["fitted_m_s"]!, tolerance));
    }

    private string History(string header, int hours, Func<int, double> value) => _folder.Write(
        "history.csv", $"time,{header}\n{string.Concat(Enumerable.Range(0, hours).Select(hour => $"{new DateTime(2020, 1, 1).AddHours(hour):s}Z,{value(hour):F3}\n"))}");
}
