using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Tests.Fleet;
using MathNet.Numerics.Distributions;
using static FatigueMonitor.Monitoring.Tests.Forecasts.Turbines;

namespace FatigueMonitor.Monitoring.Tests.Forecasts;

public sealed class HistoryTests
{
    [Theory]
    [InlineData(3, 1e-4)]
    [InlineData(5, 0.002)]
    [InlineData(10, 0.002)]
    [InlineData(14, 0.02)]
    public void A_bin_keeps_the_damage_of_its_cycles_on_any_slope(double slope, double tolerance)
    {
        var random = new Random(1);
        Cycle[] cycles = [.. Enumerable.Range(0, 20_000).Select(_ => new Cycle(Weibull.Sample(random, 1.1, 10), 0, 1))];
        var model = new DamageModel(new(12, slope));

        Near.Relative(model.DamageOf(cycles), model.DamageOf(CoarseSpectrum.Empty.Plus(RecordedTurbine.SpectrumOf(cycles)).ToCycles()), tolerance);
    }

    [Fact]
    public void A_history_comes_back_from_its_bytes_and_a_clone_does_not_follow_it()
    {
        var turbine = new RecordedTurbine(Config(Curve(13))).Run(Speeds(300));
        var (loads, flow) = (turbine.History.Clone(), turbine.Flow.Clone());
        var (loadBytes, flowBytes) = (Bytes(loads.Write), Bytes(flow.Write));
        turbine.Run(Speeds(100, mean: 11));

        Assert.Equal(loadBytes, Bytes(loads.Write));
        Assert.Equal(flowBytes, Bytes(flow.Write));
        Assert.Equal(loadBytes, Bytes(LoadHistory.Read(new(new MemoryStream(loadBytes))).Write));
        Assert.Equal(flowBytes, Bytes(FlowHistory.Read(new(new MemoryStream(flowBytes))).Write));
    }

    [Fact]
    public void A_struck_glitch_leaves_the_forecast_as_it_was()
    {
        var turbine = new RecordedTurbine(Config(Curve(13, 3) + """, "strength_mpa": { "distribution": "normal", "mean": 45, "cov": 0.1 }""", Wind)).Run(Speeds(2000));
        var (input, glitch) = (turbine.Input(), Record(Hour, 12, 5000, [new(12, 0, Hour), new(5000, 0, 1)]));
        var before = Assessment.Assessor.Assess(input).Details[0];
        turbine.History.Add(glitch);
        turbine.History.Remove(glitch);
        var after = Assessment.Assessor.Assess(input).Details[0];

        Near.Relative(before.Forecast!.DamagePerYear, after.Forecast!.DamagePerYear, 1e-6);
        Near.Relative(before.Overload!.PfEndOfLife, after.Overload!.PfEndOfLife, 0.1);
    }

    [Fact]
    public void Usual_damage_is_known_only_for_a_filled_bin_of_the_same_state()
    {
        var (history, model) = (new LoadHistory(), new DamageModel(new(12, 3)));
        Assert.Null(history.ExpectedDamage(HourAt(10), model));
        Enumerable.Range(0, 6).ToList().ForEach(_ => history.Add(HourAt(10)));

        Near.Relative(Hour * 1e3 / 1e12, history.ExpectedDamage(HourAt(10), model)!.Value, 1e-6);
        Assert.Null(history.ExpectedDamage(HourAt(10) with { State = OperatingState.Parked }, model));
    }

    private static byte[] Bytes(Action<BinaryWriter> write)
    {
        var stream = new MemoryStream();
        write(new(stream));
        return stream.ToArray();
    }
}
