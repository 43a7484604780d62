using System.Text.Json;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Tests.Fleet;
using static FatigueMonitor.Monitoring.Tests.Forecasts.Turbines;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

public sealed class OddLedgerTests
{
    private static readonly string[] Curves =
    [
        Curve(12), Curve(24, 10), """ "curve": "en1993/71" """, """ "curve": "dnv-2016/air/D", "mean_stress": { "rule": "goodman", "strength_mpa": 300 } """,
        """ "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 12, "slope": 3, "log10_n_sd": 0 }, "mean_stress": { "rule": "swt" } """,
        """ "youngs_modulus_gpa": 29.7, "curve": { "of": "strain_amplitude", "basis": "mean", "log10_k": -12.3, "slope": 7.9, "log10_n_sd": 0.4, "log10_k_sd": 0.48, "slope_sd": 0.23, "correlation": -0.9956 } """,
    ];

    private static readonly string[] Variables =
    [
        "1", """{ "distribution": "lognormal", "mean": 1, "cov": 0.1 }""", """{ "distribution": "normal", "mean": 1, "cov": 0.3 }""",
        """{ "distribution": "uniform", "lower": 0.8, "upper": 1.2 }""", """{ "distribution": "weibull", "mean": 1, "cov": 0.2 }""",
    ];

    private static readonly string[] Strengths = ["null", "300", """{ "distribution": "normal", "mean": 300, "cov": 0.2 }""", """{ "distribution": "uniform", "lower": 200, "upper": 400 }"""];
    private static readonly string[] Sites = ["", Wind, """ "site": { "kind": "tidal", "histogram": { "up_to_m_s": [0.1, 0.2], "time_share": [1, 0] } }, """];
    private static readonly string[] Priors = ["null", "null", """{ "speed_m_s": [3, 25], "range_mpa": [0, 30], "peak_mpa": [0, 90], "parked_peak_mpa": [0, 10] }"""];

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, int.TryParse(Environment.GetEnvironmentVariable("FATIGUE_MONITOR_SEEDS"), out var seeds) ? seeds : 60)];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void Any_ledger_on_any_design_gives_finite_probabilities_that_are_in_order(int seed)
    {
        var random = new Random(seed);
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var detail = $""" {Any(Curves)}, "miner_limit": {Any(Variables)}, "stress_factor": {Any(Variables)}, "strength_mpa": {Any(Strengths)}, "prior_loads": {Any(Priors)} """;
        var turbine = new RecordedTurbine(Config(detail, Any(Sites), Any("", """ "rated_speed_m_s": 25 """, """ "rated_speed_m_s": 0.1 """))) { EarlierSeconds = Any(0, 0, 18.7, 40) * Year };
        var (seconds, size, top) = (Any(1, 600, Day), Any(0, 1e-6, 1, 30, 30, 1e4), Any(0, 0.3, 3, 30, 119));
        var state = Any(null, null, OperatingState.Operating, (OperatingState?)OperatingState.Parked);
        for (var left = Any(0, 1, 7, 200, 200); left > 0; left--)
        {
            var (speed, range) = (top * Any(1, random.NextDouble(), random.NextDouble()), size * random.NextDouble());
            Cycle[] cycles = range == 0 ? [] : [new(range, Any(0, range, -3 * range), seconds)];
            turbine.Add(Record(seconds, random.Next(9) == 0 ? null : speed, 2 * range, cycles, state ?? Any(Enum.GetValues<OperatingState>())));
        }

        var assessment = Assessor.Assess(turbine.Input() with { SweepSpeeds = null });

        // The serializer refuses a number that is not finite.
        Assert.NotEmpty(JsonSerializer.Serialize(assessment));
        Assert.DoesNotContain("NaN", assessment.CutOut.Reason);
        Assert.False(assessment.CutOut.SpeedMetresPerSecond > assessment.CutOut.RatedSpeedMetresPerSecond);
        Assert.All(assessment.Charts.Years, year => Assert.InRange(year.AnnualPf, 0, 1));
        Assert.All(assessment.Charts.Years.Zip(assessment.Charts.Years.Skip(1)), pair => Assert.InRange(pair.Second.CumulativePf, pair.First.CumulativePf * (1 - 1e-9), 1));
        var life = assessment.Details[0].RemainingLife;
        Assert.False(life?.P05Years > 1.01 * life?.P50Years || life?.P50Years > 1.01 * life?.P95Years);
    }
}
