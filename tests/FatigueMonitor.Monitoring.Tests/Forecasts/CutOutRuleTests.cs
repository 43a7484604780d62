using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Tests.Fleet;
using static FatigueMonitor.Monitoring.Tests.Forecasts.Turbines;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

public sealed class CutOutRuleTests
{
    private const string Parked = """, "parked_load_factor": 0.2""";
    private const string Power = """ "power_curve": { "speed_m_s": [3, 12, 25], "power_kw": [0, 2000, 2000] }, """;
    private static readonly string Weak = Curve(12.4) + Parked;

    [Fact]
    public void A_strong_turbine_keeps_its_rated_speed()
    {
        var advice = new RecordedTurbine(Config(Curve(14), Wind)).Run(Speeds(2000)).Assess().CutOut;
        Assert.Equal(("within_target", 25, 25, false, 0), (advice.Code, advice.SpeedMetresPerSecond, advice.EnforcedSpeedMetresPerSecond, advice.Lowered, advice.EnergyCostShare));
    }

    [Fact]
    public void A_weak_one_gets_the_highest_speed_that_meets_the_target_with_its_reason_and_its_cost()
    {
        var turbine = new RecordedTurbine(Config(Weak, Wind + Power)).Run(Speeds(2000));
        var assessment = turbine.Assess();
        var speed = assessment.CutOut.SpeedMetresPerSecond!.Value;
        var sweep = Assessor.Assess(turbine.Input() with { SweepSpeeds = [speed, speed + 0.125] }).Charts.Sweep;
        var lost = Year / Hour / 1000 * OverWind(wind => wind > speed && wind <= 25 ? Math.Min(2000, (wind - 3) / 9 * 2000) : 0);

        Assert.Equal([true, false], sweep.Select(point => point.WithinTarget));
        Assert.Equal(("lowered", "d1", speed), (assessment.CutOut.Code, assessment.CutOut.GoverningDetail, assessment.CutOut.EnforcedSpeedMetresPerSecond));
        Assert.Contains("fatigue of d1", assessment.CutOut.Reason);
        Assert.All(assessment.Charts.Years, year => Assert.InRange(year.AnnualPf, 0, 5e-4));
        Near.Relative(lost, assessment.CutOut.EnergyCostMwhPerYear!.Value, 0.02);
        Near.Relative(CubesPerYear(speed) / Math.Pow(10, 12.4), assessment.Details[0].Forecast!.DamagePerYear, 0.02);
    }

    [Fact]
    public void Advice_only_leaves_the_guard_at_rated_and_shows_the_risk_of_that()
    {
        var assessment = new RecordedTurbine(Config(Weak, Wind, """ "rated_speed_m_s": 25, "advisory_only": true """)).Run(Speeds(2000)).Assess();

        Assert.InRange(assessment.CutOut.SpeedMetresPerSecond!.Value, 10, 20);
        Assert.Equal(25, assessment.CutOut.EnforcedSpeedMetresPerSecond);
        Assert.Contains(assessment.Warnings, warning => warning.Code == "target_passed");
    }

    [Fact]
    public void With_no_site_it_holds_at_rated_for_a_month_and_says_why()
    {
        var turbine = new RecordedTurbine(Config(Weak)).Run(Speeds(10 * 24));
        var early = turbine.Assess().CutOut;

        Assert.Equal(("learning", 25, false), (early.Code, early.SpeedMetresPerSecond, early.NoSpeedIsSafe));
        Assert.Contains("10 of 30 days", early.Reason);
        Assert.Equal("lowered", turbine.Run(Speeds(21 * 24)).Assess().CutOut.Code);
    }

    [Fact]
    public void A_site_and_prior_loads_support_a_speed_before_the_first_sample()
    {
        const string Prior = """, "prior_loads": { "speed_m_s": [0.1, 60], "range_mpa": [0.1, 60], "peak_mpa": [0.1, 60] }""";
        Assert.Equal("lowered", new RecordedTurbine(Config(Weak + Prior, Wind)).Assess().CutOut.Code);
    }

    [Fact]
    public void Years_parked_in_storms_do_not_make_storms_look_harmless()
    {
        var turbine = new RecordedTurbine(Config(Weak, Wind)).Run(Speeds(8766));
        double RateAtRated() => Assessor.Assess(turbine.Input() with { Design = turbine.Settings.Design with { AdvisoryOnly = true } }).Details[0].Forecast!.DamagePerYear;
        var before = RateAtRated();
        turbine.Run(Speeds(3 * 8766), cutOut: 12);

        Near.Relative(before, RateAtRated(), 0.01);
    }

    [Fact]
    public void A_lowered_speed_rises_again_when_the_site_turns_out_milder()
    {
        var turbine = new RecordedTurbine(Config(Weak, """ "site": { "kind": "wind", "weibull": { "mean_speed_m_s": 8 } }, """)).Run(Speeds(500, mean: 9));
        var lowered = turbine.Assess().CutOut.SpeedMetresPerSecond!.Value;
        turbine.Run(Speeds(2 * 8766, mean: 6), lowered);

        Assert.InRange(lowered, 10, 20);
        Assert.Equal((25, "within_target"), (turbine.Assess().CutOut.SpeedMetresPerSecond, turbine.Assess().CutOut.Code));
    }

    [Fact]
    public void Daily_assessments_in_changing_weather_seldom_turn_the_speed_round()
    {
        var (random, turbine) = (new Random(1), new RecordedTurbine(Config(Weak, """ "site": { "kind": "wind" }, """)).Run(Speeds(8766)));
        var speeds = new List<double> { turbine.Assess().CutOut.SpeedMetresPerSecond!.Value };
        for (var day = 0; day < 90; day++)
        {
            speeds.Add(turbine.Run(Speeds(24, mean: 4 + (8 * random.NextDouble())), speeds[^1]).Assess().CutOut.SpeedMetresPerSecond!.Value);
        }

        var moves = speeds.Zip(speeds.Skip(1), (before, after) => Math.Sign(after - before)).Where(move => move != 0).ToList();
        Assert.InRange(speeds.Max(), 10, 20);
        Assert.InRange(moves.Zip(moves.Skip(1)).Count(pair => pair.First != pair.Second), 0, 1);
    }

    [Fact]
    public void When_no_speed_will_do_the_turbine_stops_until_the_model_is_mended()
    {
        var turbine = new RecordedTurbine(Config(Curve(10.5) + Parked, Wind)).Run(Speeds(2000));
        var stopped = turbine.Assess().CutOut;
        turbine.Reconfigure(Config(Curve(14) + Parked, Wind));

        Assert.Equal((true, "no_safe_speed", "d1"), (stopped.NoSpeedIsSafe, stopped.Code, stopped.GoverningDetail));
        Assert.Equal((false, 25), (turbine.Assess().CutOut.NoSpeedIsSafe, turbine.Assess().CutOut.SpeedMetresPerSecond));
    }

    [Fact]
    public void A_guess_at_unseen_storms_lowers_the_speed_but_does_not_stop_a_new_turbine()
    {
        var turbine = new RecordedTurbine(Config(Curve(19.5, 10) + """, "parked_load_factor": 0.8""", Wind)).Run(Speeds(200).Where(speed => speed < 6));
        var advice = turbine.Assess().CutOut;

        Assert.Equal(("learning", true, false), (advice.Code, advice.Lowered, advice.NoSpeedIsSafe));
        Assert.True(advice.WorstAnnualPf > advice.TargetAnnualPf);
    }

    [Theory]
    [InlineData(1e-7, false)]
    [InlineData(1e-4, true)]
    [InlineData(50, true)]
    public void Minutes_of_data_stop_the_turbine_only_if_their_own_rate_passes_the_target(double damage, bool stops)
    {
        var turbine = new RecordedTurbine(Config(Curve(12)));
        turbine.Add(Record(600, null, 100, [new(100, 0, 1e6 * damage)]));
        var advice = turbine.Assess().CutOut;

        Assert.Equal((stops, stops ? "no_safe_speed" : "no_flow", 25), (advice.NoSpeedIsSafe, advice.Code, advice.SpeedMetresPerSecond));
    }

    [Fact]
    public void With_no_rated_speed_there_is_none_until_one_is_needed()
    {
        Assert.Null(new RecordedTurbine(Config(Curve(14), Wind, "")).Run(Speeds(2000)).Assess().CutOut.SpeedMetresPerSecond);
        Assert.InRange(new RecordedTurbine(Config(Weak, Wind, "")).Run(Speeds(2000)).Assess().CutOut.EnforcedSpeedMetresPerSecond!.Value, 10, 20);
    }
}
