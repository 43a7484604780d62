using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Tests.Fleet;
using MathNet.Numerics.Distributions;
using static FatigueMonitor.Monitoring.Tests.Forecasts.Turbines;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

public sealed class FatigueProbabilityTests
{
    private const string Factor = """, "stress_factor": { "distribution": "lognormal", "mean": 1, "cov": 0.1 }""";
    private static readonly double MinerVariance = Math.Log(1.09);
    private static readonly double LifeVariance = Math.Pow(0.2 * Math.Log(10), 2) + MinerVariance;

    [Fact]
    public void A_tenth_of_the_life_gives_the_closed_form() => Assert.Equal(4.13732, WithDamage(0.1).Fatigue.BetaNow!.Value, 5);

    [Theory]
    [InlineData(1e-14)]
    [InlineData(1e-3)]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(1e4)]
    public void Beta_is_right_from_a_new_turbine_to_one_far_past_its_life(double damage)
    {
        var factorVariance = Math.Log(1.01);
        var beta = (-(MinerVariance / 2) - Math.Log(damage) + (3 * factorVariance / 2)) / Math.Sqrt(LifeVariance + (9 * factorVariance));
        var fatigue = WithDamage(damage, Factor).Fatigue;

        Assert.Equal(beta, fatigue.BetaNow!.Value, 1e-4 * Math.Max(1, Math.Abs(beta)));
        Assert.Equal(Normal.CDF(0, 1, -beta), fatigue.PfNow, 1e-5);
        Assert.True(fatigue.Converged);
        Assert.InRange(fatigue.PfNextYear!.Value, 0, fatigue.PfEndOfLife!.Value);
    }

    [Fact]
    public void No_damage_is_no_probability_and_no_samples_is_no_forecast()
    {
        var (idle, unseen) = (WithDamage(0), new RecordedTurbine(Config(Curve(12))).Assess());

        Assert.Equal(new(null, 0, 0, 0, "sorm", true), idle.Fatigue);
        Assert.Equal(new(null, null, null), idle.RemainingLife);
        Assert.Equal((null, null, "learning", 25), (unseen.PfNextYear, unseen.Details[0].Fatigue.PfNextYear, unseen.CutOut.Code, unseen.CutOut.SpeedMetresPerSecond));
    }

    [Fact]
    public void A_characteristic_curve_is_raised_to_the_mean_for_probabilities()
    {
        var turbine = new RecordedTurbine(Config(Curve(11.6).Replace("\"mean\"", "\"characteristic\"", StringComparison.Ordinal)));
        turbine.Add(Record(Year, null, 100, [new(100, 0, 1e5)]));
        Assert.Equal(4.13732, turbine.Assess().Details[0].Fatigue.BetaNow!.Value, 5);
    }

    [Fact]
    public void A_normal_miner_limit_keeps_its_tail_below_zero()
    {
        var fatigue = WithDamage(1e-9, """, "miner_limit": { "distribution": "normal", "mean": 1, "cov": 0.3 }""").Fatigue;
        Assert.Equal(1 / 0.3, fatigue.BetaNow!.Value, 4);
        Assert.InRange(fatigue.PfEndOfLife!.Value, 0, 1e-8);
    }

    [Fact]
    public void Every_year_and_the_remaining_life_follow_the_closed_form_when_the_rate_is_well_known()
    {
        var turbine = new RecordedTurbine(Config(Curve(12.4), Wind)).Run(Speeds(8766));
        var assessment = Assessor.Assess(turbine.Input() with { Design = turbine.Settings.Design with { AdvisoryOnly = true } });
        var (detail, rate) = (assessment.Details[0], CubesPerYear(25) / Math.Pow(10, 12.4));
        double FailedBy(double years) => Normal.CDF(0, Math.Sqrt(LifeVariance + Math.Pow(detail.Forecast!.LogSd * years / (1 + years), 2)), Math.Log(rate * (1 + years)) + (MinerVariance / 2));

        Near.Relative(rate, detail.Forecast!.DamagePerYear, 0.01);
        Assert.Equal(Enumerable.Range(1, 19).Select(year => (double)year), detail.Charts!.Years.Select(year => year.YearsAhead));
        Assert.All(detail.Charts.Years.Skip(4), year =>
        {
            Near.Relative(FailedBy(year.YearsAhead), year.CumulativePf, 0.06);
            Near.Relative((FailedBy(year.YearsAhead) - FailedBy(year.YearsAhead - 1)) / (1 - FailedBy(year.YearsAhead - 1)), year.AnnualPf, 0.06);
        });
        Assert.Equal(0.05, FailedBy(detail.RemainingLife!.P05Years!.Value), 0.003);
        Assert.Equal(0.5, FailedBy(detail.RemainingLife.P50Years!.Value), 0.01);
        Assert.Equal(0.95, FailedBy(detail.RemainingLife.P95Years!.Value), 0.003);
        Assert.Equal(["curve_scatter", "miner_limit", "forecast"], detail.LeadingUncertainties.Select(one => one.Name));
        Assert.Equal(1, detail.LeadingUncertainties.Sum(one => one.Share), 6);
    }

    [Fact]
    public void Two_slopes_a_random_slope_and_mean_stress_agree_with_sampling_from_one_in_a_hundred_to_one_in_a_million()
    {
        const double KSd = 0.35, SlopeSd = 0.2, Correlation = 0.95;
        var random = new Random(3);
        Cycle[] cycles = [.. Enumerable.Range(0, 150).Select(_ => new Cycle(Weibull.Sample(random, 1.2, 25), Normal.Sample(random, 90, 40), 2e4))];

        // Each draw meets every raw cycle. Draws are twice as wide as the truth, and weighted back, so that the tail is reached.
        var draws = Enumerable.Range(0, 30_000).Select(_ =>
        {
            var u = Normal.Samples(random, 0, 2).Take(3).ToArray();
            var (factor, slope) = (Math.Exp((u[0] * Math.Sqrt(Math.Log(1.01))) - (Math.Log(1.01) / 2)), SlopeSd * u[1]);
            var damage = cycles.Sum(cycle => cycle.Count * (factor * cycle.Range / (1 - (factor * cycle.Mean / 500))) switch
            {
                >= 50 and var range => Math.Pow(range, 3 + slope),
                var range => Math.Pow(range, 5 + slope) / 2500,
            });
            return (Weight: u.Aggregate(1.0, (weight, one) => weight * 2 * Math.Exp(-3 * one * one / 8)), LogDamage: Math.Log(damage) - (Math.Log(10) * KSd * Correlation * u[1]), Forecast: u[2]);
        }).ToList();
        var restSd = Math.Sqrt(LifeVariance + (Math.Pow(Math.Log(10) * KSd, 2) * (1 - (Correlation * Correlation))));

        var checkedPfs = new List<double>();
        for (var log10K = 12.6; log10K < 14.4; log10K += 0.125)
        {
            var turbine = new RecordedTurbine(Config($$"""
                "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": {{log10K}}, "slope": 3, "then": [{ "slope": 5, "log10_k": {{log10K + Math.Log10(2500)}} }],
                           "log10_n_sd": 0.2, "log10_k_sd": {{KSd}}, "slope_sd": {{SlopeSd}}, "correlation": {{Correlation}} },
                "mean_stress": { "rule": "goodman", "strength_mpa": 500 } {{Factor}}
                """));
            turbine.Add(Record(5 * Year, null, 200, cycles));
            var detail = turbine.Assess().Details[0];
            double Sampled(double years)
            {
                var yearsVariance = (Math.Pow(0.16, 2) + Math.Pow(0.25, 2)) / Math.Max(1, years);
                var sd = Math.Sqrt(Math.Pow(detail.Forecast!.LogSd, 2) + yearsVariance);
                return draws.Average(draw => draw.Weight * Normal.CDF(
                    0, restSd, draw.LogDamage + Math.Log(1 + (years / 5 * Math.Exp((sd * draw.Forecast) - (yearsVariance / 2)))) - (log10K * Math.Log(10)) + (MinerVariance / 2)));
            }

            var (now, next, before, last) = (Sampled(0), Sampled(1), Sampled(14), Sampled(15));
            (double Sampled, double Agent)[] pairs =
            [
                (now, detail.Fatigue.PfNow), ((next - now) / (1 - now), detail.Fatigue.PfNextYear!.Value),
                ((last - now) / (1 - now), detail.Fatigue.PfEndOfLife!.Value), ((last - before) / (1 - before), detail.Charts!.Years[^1].AnnualPf),
            ];
            foreach (var (sampled, agent) in pairs.Where(pair => pair.Sampled is > 1e-7 and < 0.1))
            {
                TestContext.Current.TestOutputHelper!.WriteLine($"Sampled {sampled:0.00e0}, agent over sampled {agent / sampled:F3}");
                Near.Relative(sampled, agent, 0.1);
                checkedPfs.Add(sampled);
            }
        }

        Assert.True(checkedPfs.Min() < 1e-6 && checkedPfs.Max() > 1e-2 && checkedPfs.Count >= 20);
    }

    [Fact]
    public void Cycles_just_under_a_cut_off_are_not_taken_for_harmless()
    {
        // Just under the cut-off nothing happens; just over it, these cycles break the detail many times over.
        var turbine = new RecordedTurbine(Config($$"""
            "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 12, "slope": 3, "log10_n_sd": 0.2, "cut_off_cycles": 1e6 } {{Factor}}
            """));
        turbine.Add(Record(Year, null, 80, [new(80, 0, 1e9)]));
        var detail = turbine.Assess().Details[0];

        Assert.Equal((Math.Log(100.0 / 80) + (Math.Log(1.01) / 2)) / Math.Sqrt(Math.Log(1.01)), detail.Fatigue.BetaNow!.Value, 0.2);
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(0.05)]
    [InlineData(20)]
    public void A_cut_off_far_below_the_cycles_changes_nothing(double damage)
    {
        var turbine = new RecordedTurbine(Config(Curve(12).Replace("}", """, "cut_off_cycles": 1e12 }""", StringComparison.Ordinal) + Factor));
        turbine.Add(Record(Year, null, 100, [new(100, 0, 1e6 * damage)]));
        var (summed, solved) = (turbine.Assess().Details[0].Fatigue, WithDamage(damage, Factor).Fatigue);

        Near.Relative(solved.BetaNow!.Value, summed.BetaNow!.Value, 1e-3);
        Near.Relative(solved.PfNextYear!.Value, summed.PfNextYear!.Value, 0.1);
    }

    [Fact]
    public void Time_that_was_not_watched_is_estimated_apart_and_is_less_certain_than_the_same_time_measured()
    {
        var watched = new RecordedTurbine(Config(Curve(12.7), Wind)).Run(Speeds(5 * 8766));
        var late = new RecordedTurbine(Config(Curve(12.7), Wind)) { EarlierSeconds = 3 * Year }.Run(Speeds(8766));
        late.Miss(Year);
        var (known, estimated, rate) = (watched.Assess().Details[0], late.Assess().Details[0], CubesPerYear(25) / Math.Pow(10, 12.7));

        Assert.Equal(0, known.EstimatedDamage);
        Near.Relative(3 * rate, estimated.EarlierDamage, 0.01);
        Near.Relative(rate, estimated.OutageDamage, 0.01);
        Assert.InRange(estimated.Fatigue.BetaNow!.Value, 0.85 * known.Fatigue.BetaNow!.Value, 0.95 * known.Fatigue.BetaNow.Value);
    }

    [Fact]
    public void A_changed_curve_gives_what_it_would_have_given_from_the_start()
    {
        var steeper = Config(Curve(15, 5) + Factor, Wind);
        var (changed, always) = (new RecordedTurbine(Config(Curve(12.7), Wind)).Run(Speeds(2000)), new RecordedTurbine(steeper).Run(Speeds(2000)));
        var before = Assessor.Assess(changed.Input());
        changed.Reconfigure(steeper);

        Near.Relative(always.Assess().PfEndOfLife!.Value, changed.Assess().PfEndOfLife!.Value, 0.005);
        Assert.NotEqual(before.Details[0].Fatigue.BetaNow!.Value, changed.Assess().Details[0].Fatigue.BetaNow!.Value, 0.1);
    }

    [Fact]
    public void The_turbine_survives_only_if_every_detail_does()
    {
        var assessment = new RecordedTurbine(Config(Curve(12.7), Wind, details: 3)).Run(Speeds(2000)).Assess();
        Near.Relative(1 - Math.Pow(1 - assessment.Details[0].Fatigue.PfEndOfLife!.Value, 3), assessment.PfEndOfLife!.Value, 1e-6);
    }

    private static DetailAssessment WithDamage(double damage, string more = "")
    {
        var turbine = new RecordedTurbine(Config(Curve(12) + more));
        turbine.Add(Record(Year, null, 100, [new(100, 0, 1e6 * damage)]));
        return turbine.Assess().Details[0];
    }
}
