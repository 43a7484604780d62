using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Tests.Fleet;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

public sealed class ClimateTests
{
    private const string Design = """{ "kind": "wind", "weibull": { "mean_speed_m_s": 8 } }""";

    [Fact]
    public void A_weibull_site_has_its_mean_and_its_quantiles()
    {
        var speeds = SiteClimate.Of(Read(Design), new())!.Speeds;
        Near.Relative(8, speeds.MeanMetresPerSecond, 1e-3);
        Near.Relative(8 * Math.Sqrt(-4 / Math.PI * Math.Log(1e-4)), speeds.SpeedExceeded(1e-4), 2e-3);
    }

    [Fact]
    public void A_histogram_is_even_within_its_classes()
    {
        var speeds = SiteClimate.Of(Read("""{ "kind": "tidal", "histogram": { "up_to_m_s": [1, 3], "time_share": [30, 10] } }"""), new())!.Speeds;
        Near.Relative((0.75 * 0.5) + (0.25 * 2), speeds.MeanMetresPerSecond, 1e-3);
        Near.Relative(2, speeds.SpeedExceeded(0.125), 1e-3);
    }

    [Fact]
    public void Measurements_move_the_prior_by_as_much_as_their_length_deserves()
    {
        var (day, month, years) = (After(24), After(30 * 24), After(5 * 8766));

        Assert.InRange(day.Speeds.MeanMetresPerSecond, 8, 8.1);
        Assert.InRange(month.Speeds.MeanMetresPerSecond, 8.1, 8.5);
        Assert.InRange(years.Speeds.MeanMetresPerSecond, 8.9, 9);
        Assert.True(day.SpeedCov < 0.1 && month.SpeedCov < day.SpeedCov && years.SpeedCov < month.SpeedCov / 3);
        Assert.Null(years.SurprisingRatio);

        static SiteClimate After(int hours) => SiteClimate.Of(Read(Design), Measured(Turbines.Speeds(hours, mean: 9)))!;
    }

    [Fact]
    public void A_prior_that_is_plainly_wrong_gives_way_and_is_reported()
    {
        var climate = SiteClimate.Of(Read(Design.Replace("} }", """}, "mean_cov": 0.01 }""", StringComparison.Ordinal)), Measured(Turbines.Speeds(8766, mean: 12)))!;
        Near.Relative(1.5, climate.SurprisingRatio!.Value, 0.01);
        Assert.InRange(climate.Speeds.MeanMetresPerSecond, 11, 12);
    }

    [Fact]
    public void A_low_winter_is_no_surprise_to_a_river_with_seasons()
    {
        var site = SettingsFile.Parse(SiteTrial.Configuration(new(TurbineKind.All[2], 20, 300), knowsDesignSite: true)).Read(Configuration.MonitorSettings.Read).Design.Site;
        var january = Enumerable.Repeat(site.Months![0].MeanMetresPerSecond, 31 * 24);

        Near.Relative(SiteClimate.Of(site, new())!.Speeds.MeanMetresPerSecond, SiteClimate.Of(site, Measured(january))!.Speeds.MeanMetresPerSecond, 0.01);
    }

    [Theory]
    [InlineData(0, 30)]
    [InlineData(0, 365)]
    [InlineData(2, 90)]
    [InlineData(2, 365)]
    public void A_learned_mean_is_within_its_stated_uncertainty_of_the_long_term_one(int kind, int days)
    {
        var weather = TrueSite.Simulate(TurbineKind.All[kind], 1, Turbines.Hour, new(days));
        var truth = weather.Average(record => record.Speed);
        var errors = Enumerable.Range(0, 17).Select(window => window * 9500).Select(start =>
        {
            var climate = SiteClimate.Of(Site.Unknown, Measured(weather.Skip(start).Take(24 * days).Select(record => record.Speed), start))!;
            return Math.Log(climate.Speeds.MeanMetresPerSecond / truth) / climate.SpeedCov;
        });

        Assert.InRange(Math.Sqrt(errors.Average(error => error * error)), 0.4, 1.3);
    }

    [Theory]
    [InlineData("""{ "kind": "wind", "weibull": { "mean_speed_m_s": 8 }, "histogram": { "up_to_m_s": [1, 2], "time_share": [1, 1] } }""", "only one of")]
    [InlineData("""{ "kind": "tidal", "histogram": { "up_to_m_s": [2, 1], "time_share": [1, 1] } }""", "each larger")]
    [InlineData("""{ "kind": "tidal", "histogram": { "up_to_m_s": [1, 2], "time_share": [1] } }""", "one for each")]
    [InlineData("""{ "kind": "tidal", "histogram": { "up_to_m_s": [1, 2], "time_share": [0, 0] } }""", "all are 0")]
    [InlineData("""{ "kind": "river", "discharge": { "mean_m3_s": [1, 2] } }""", "twelve")]
    public void A_bad_site_is_refused_with_its_mend(string site, string mend) => Assert.Contains(mend, Assert.Throws<InputException>(() => Read(site)).Message);

    private static Site Read(string json) => SettingsFile.Parse(json).Read(Site.Read);

    private static FlowHistory Measured(IEnumerable<double> speeds, int firstHour = 0)
    {
        var history = new FlowHistory();
        foreach (var (hour, speed) in speeds.Index())
        {
            history.Add(RecordedTurbine.Commissioned.AddHours(firstHour + hour), new(speed, null, Turbines.Hour));
        }

        return history;
    }
}
