using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Tests.Fleet;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using static FatigueMonitor.Monitoring.Tests.Forecasts.Turbines;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

public sealed class LoadModelTests
{
    private const string Prior = """, "prior_loads": { "speed_m_s": [0.1, 60], "range_mpa": [0.1, 60], "peak_mpa": [0.1, 60], "parked_peak_mpa": [0.02, 12] }""";

    [Fact]
    public void Power_laws_and_the_model_factor_recover_the_loads_and_carry_them_to_unmeasured_speeds()
    {
        var (random, turbine) = (new Random(1), new RecordedTurbine(Config(Curve(14, 4) + """, "parked_load_factor": 0""", Wind)));
        foreach (var speed in Speeds(3000).Where(speed => speed < 11))
        {
            var turbulence = 0.06 + (0.2 * random.NextDouble());
            var scale = Math.Pow(speed, 1.3) * Math.Pow(turbulence, 0.8);
            turbine.Add(Record(Hour, speed, 4 * scale, Enumerable.Range(0, 60).Select(_ => new Cycle(Weibull.Sample(random, 2, scale), 0, 60)), turbulence: turbulence));
        }

        var detail = Assessor.Assess(turbine.Input() with { Flow = new() }).Details[0];
        var model = detail.Charts!.LoadModel!;
        var law = model.PowerLaws.Single(one => one.Quantity == "equivalent_range");
        var turbulencePower = (Math.Pow(0.26, 4.2) - Math.Pow(0.06, 4.2)) / 4.2 / 0.2;
        var truth = Year * turbulencePower * SpecialFunctions.Gamma(3) * OverWind(speed => speed > 25 ? 0 : Math.Pow(speed, 5.2)) / 1e14;

        Assert.Equal(1.3, law.SpeedExponent, Math.Max(0.03, 3 * law.SpeedExponentSd));
        Assert.Equal(0.8, law.TurbulenceExponent, 0.05);
        Assert.InRange(law.SpeedExponentSd, 0.001, 0.1);
        Assert.Equal(["weibull", "lognormal", "quadratic_weibull"], model.Fits.Select(fit => fit.Family));
        Assert.Equal(1, model.Fits.Single(fit => fit.Family == model.Family).ModelFactorMean, 0.05);
        Near.Relative(truth, detail.Forecast!.DamagePerYear, 0.2);
        Assert.InRange(detail.Forecast.ModelledShare, 0.8, 1);
        Assert.InRange(detail.Forecast.LogSd, 0.3, 1);

        // v^5.2 times a Rayleigh density peaks at the scale times √(6.2 / 2).
        Near.Relative(8 / SpecialFunctions.Gamma(1.5) * Math.Sqrt(3.1), detail.Forecast.MostDamagingSpeedMetresPerSecond!.Value, 0.09);
        Assert.Equal(["extrapolated", "most_damaging_speed_unmeasured"], detail.Warnings.Select(warning => warning.Code));
    }

    [Fact]
    public void With_every_speed_measured_the_forecast_is_counted_and_the_capture_matrix_adds_up()
    {
        var input = new RecordedTurbine(Config(Curve(13) + """, "parked_load_factor": 0.2""", Wind)).Run(Speeds(8766)).Input();
        var detail = Assessor.Assess(input).Details[0];

        Assert.Empty(detail.Warnings);
        Assert.InRange(detail.Forecast!.ModelledShare, 0, 0.001);
        Assert.Equal(8766, detail.Charts!.Bins.Sum(bin => bin.Records));
        Near.Relative(input.Details[0].MeasuredDamage, detail.Charts.Bins.Sum(bin => bin.Damage), 1e-9);
        Near.Relative(detail.Forecast.DamagePerYear, detail.Charts.DamageDensity.Sum(point => point.DamagePerYear), 1e-9);
        Assert.All(detail.Charts.Bins.Where(bin => bin.State == "parked"), bin => Assert.True(bin.FlowToMetresPerSecond > 25));
    }

    [Fact]
    public void A_prior_stands_in_until_measurements_replace_it()
    {
        var turbine = new RecordedTurbine(Config(Curve(13) + Prior.Replace("\"range_mpa\": [0.1, 60]", "\"range_mpa\": [0.2, 120]", StringComparison.Ordinal), Wind, """ "rated_speed_m_s": 25, "advisory_only": true """));
        var before = turbine.Assess().Details[0].Forecast!;
        var after = Assessor.Assess(turbine.Run(Speeds(500).Where(speed => speed < 10)).Input() with { Flow = new() }).Details[0].Forecast!;

        Assert.Equal(("prior", false, 1.0), (before.Basis, before.Provisional, Math.Round(before.ModelledShare, 6)));
        Near.Relative(8 * CubesPerYear(25) / 1e13, before.DamagePerYear, 0.02);
        Assert.Equal("flow_bins", after.Basis);
        Near.Relative(CubesPerYear(25) / 1e13, after.DamagePerYear, 0.02);
        Assert.True(after.LogSd < before.LogSd);
    }

    [Fact]
    public void Cycles_that_span_records_and_those_of_starts_and_stops_are_in_the_forecast()
    {
        var turbine = new RecordedTurbine(Config(Curve(13), Wind)).Run(Speeds(8766));
        var plain = turbine.Assess().Details[0].Forecast!.DamagePerYear;
        turbine.Add(HourAt(8) with { SpanningCycles = RecordedTurbine.SpectrumOf(new Cycle(100, 0, 1e4)) });
        turbine.Add(Record(Hour, 8, 8, [new(100, 0, 2e4)], OperatingState.Mixed));

        Near.Relative(3e-3, turbine.Assess().Details[0].Forecast!.DamagePerYear - plain, 0.02);
    }

    [Fact]
    public void Calm_parked_records_say_nothing_of_a_parked_storm()
    {
        var turbine = new RecordedTurbine(Config(Curve(13) + """, "parked_load_factor": 0.9""", Wind, """ "rated_speed_m_s": 12 """)).Run(Speeds(3000).Where(speed => speed < 12));
        double Rate() => Assessor.Assess(turbine.Input() with { Flow = new() }).Details[0].Forecast!.DamagePerYear;
        var before = Rate();
        Enumerable.Range(0, 100).ToList().ForEach(_ => turbine.Add(Record(Hour, 2, 0.01, [new(0.01, 0, Hour)], OperatingState.Parked)));

        Near.Relative(Year * OverWind(speed => Math.Pow(speed > 12 ? 0.9 * speed : speed, 3)) / 1e13, before, 0.05);
        Near.Relative(before, Rate(), 1e-6);
    }
}
