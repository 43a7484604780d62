using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Tests.Fleet;
using MathNet.Numerics.Distributions;
using static FatigueMonitor.Monitoring.Tests.Forecasts.Turbines;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

public sealed class OverloadTests
{
    private const double SpellDays = 20;
    private const int DaysPerYear = 365;
    private const string Strength = """, "strength_mpa": { "distribution": "normal", "mean": 315, "sd": 25 }""";

    // The speed is lognormal with a median of 2 m/s and a logarithmic deviation of 0.16.
    private static readonly string River = $$"""
        "site": { "kind": "river", "mean_cov": 0.001, "correlation_h": {{24 * SpellDays}}, "discharge": {
          "mean_m3_s": [{{string.Join(',', Enumerable.Repeat(1000 * Math.Exp(0.08), 12))}}],
          "sd_m3_s": [{{string.Join(',', Enumerable.Repeat(1000 * Math.Exp(0.08) * Math.Sqrt(Math.Exp(0.16) - 1), 12))}}],
          "velocity_curve": { "discharge_m3_s": [1000, 1000.001], "speed_m_s": [2, 2.0000008] } } },
        """;

    // The highest cut-out speed is passed once in two hundred years.
    private static readonly Lazy<double[]> Days = new(() => [.. DailySpeeds(20_000 * DaysPerYear, new(1))]);

    [Theory]
    [InlineData(3.0)]
    [InlineData(3.3)]
    [InlineData(3.6)]
    public void Floods_with_the_load_capped_agree_with_a_simulation_of_the_river(double cutOut)
    {
        var random = new Random(1);
        var turbine = new RecordedTurbine(Config(Curve(20, 4) + Strength, River, $""" "rated_speed_m_s": {cutOut}, "advisory_only": true """));
        for (var day = 0; day < 20_000; day++)
        {
            var (speed, parked) = (1 + (4.0 * day / 20_000), day % 2 == 0);
            turbine.Add(Record(Day, speed, Peak(speed, parked, random), [], parked ? OperatingState.Parked : OperatingState.Operating));
        }

        var input = turbine.Input();
        var years = Assessor.Assess(input with { AgeSeconds = 0, Flow = new(), Details = [input.Details[0] with { LargestStressMpa = 0 }] }).Details[0].Charts!.Years;
        var largest = Days.Value.Chunk(DaysPerYear).Select(year => year.Max(speed => Peak(speed, speed > cutOut, random))).ToList();

        // One strength meets all the years, so twenty of them are far less than twenty times one.
        var (one, twenty) = (largest.Average(peak => Normal.CDF(315, 25, peak)), largest.Chunk(20).Average(life => Normal.CDF(315, 25, life.Max())));
        TestContext.Current.TestOutputHelper!.WriteLine($"{one:0.00e0} {years[0].OverloadCumulativePf / one:F2} {twenty:0.00e0} {years[19].OverloadCumulativePf / twenty:F2}");
        Assert.InRange(years[0].OverloadCumulativePf!.Value / one, 1 / 1.5, 1.5);
        Assert.InRange(years[19].OverloadCumulativePf!.Value / twenty, 1 / 1.5, 1.5);
        Assert.True(years[19].OverloadAnnualPf < years[0].OverloadAnnualPf);

        // A stress that was survived is a lower bound on strength.
        var survived = 21 * cutOut * cutOut;
        var proven = Assessor.Assess(input with { AgeSeconds = 0, Flow = new(), Details = [input.Details[0] with { LargestStressMpa = survived }] }).Details[0].Overload!.PfNextYear;
        var weaker = Normal.CDF(315, 25, survived);
        Assert.InRange(proven / largest.Average(peak => Math.Max(0, Normal.CDF(315, 25, peak) - weaker) / (1 - weaker)), 1 / 1.5, 1.5);
        Assert.True(proven < years[0].OverloadCumulativePf);
    }

    [Fact]
    public void A_blow_that_the_flow_does_not_explain_is_expected_again()
    {
        var turbine = Flooded();
        var before = turbine.Assess().Details[0];
        turbine.Add(Record(Day, 1.5, 280, []));
        var after = turbine.Assess().Details[0];

        Assert.DoesNotContain(before.Warnings, warning => warning.Code == "unexplained_peak");
        Assert.Contains(after.Warnings, warning => warning.Code == "unexplained_peak");
        Assert.True(after.Overload!.PfNextYear > 10 * before.Overload!.PfNextYear);
    }

    [Fact]
    public void Surviving_more_than_the_strength_is_reported()
    {
        var turbine = Flooded();
        turbine.Add(Record(Day, 2, 900, []));
        Assert.Contains(turbine.Assess().Details[0].Warnings, warning => warning.Code == "strength_exceeded");
    }

    private static RecordedTurbine Flooded()
    {
        var (random, turbine) = (new Random(2), new RecordedTurbine(Config(Curve(20, 4) + Strength, River, """ "rated_speed_m_s": 3.1, "advisory_only": true """)));
        foreach (var speed in DailySpeeds(10 * DaysPerYear, random))
        {
            turbine.Add(Record(Day, speed, Peak(speed, speed > 3.1, random), [], speed > 3.1 ? OperatingState.Parked : OperatingState.Operating));
        }

        return turbine;
    }

    private static double Peak(double speed, bool parked, Random random) => (parked ? 4 : 20) * speed * speed * (1 + (0.03 * -Math.Log(-Math.Log(1 - random.NextDouble()))));

    // White noise under a Gaussian window has the correlation exp(−(τ/ξ)²).
    private static IEnumerable<double> DailySpeeds(int days, Random random)
    {
        double[] window = [.. Enumerable.Range(-36, 73).Select(lag => Math.Exp(-2 * Math.Pow(lag / SpellDays, 2)))];
        var (noise, norm) = (Normal.Samples(random, 0, 1).Take(days + window.Length).ToArray(), Math.Sqrt(window.Sum(weight => weight * weight)));
        for (var day = 0; day < days; day++)
        {
            var sum = 0.0;
            for (var lag = 0; lag < window.Length; lag++)
            {
                sum += window[lag] * noise[day + lag];
            }

            yield return 2 * Math.Exp(0.16 * sum / norm);
        }
    }
}
