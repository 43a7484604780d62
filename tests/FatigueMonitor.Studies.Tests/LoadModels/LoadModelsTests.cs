using FatigueMonitor.Fatigue;
using FatigueMonitor.Studies.LoadModels;
using FatigueMonitor.Studies.Loads;
using FatigueMonitor.Studies.Tests.Loads;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FatigueMonitor.Studies.Tests.LoadModels;

public sealed class LoadModelsTests : IDisposable
{
    private const string OfHistogram = """{ "study": "load_models", "histogram": "ranges.csv", "threshold": 0, "slopes": [4, 8] }""";
    private readonly StudyFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Each_model_of_Rayleigh_ranges_has_its_closed_form_damage()
    {
        WriteHistogram(MadeLoads.Weibull(10, 2, 1e6));

        var result = _folder.Run(OfHistogram);

        double AtSlope8(string model) => (double)result["damage_ratio"]![model]![1]!;
        var (mean, cov2) = (SpecialFunctions.Gamma(1.5), (4 / Math.PI) - 1);
        Assert.All(["rayleigh", "weibull", "quadratic_weibull"], model => Near.Relative(1, AtSlope8(model), 0.003));
        Near.Relative(40_320 * Math.Pow(mean, 8) / 24, AtSlope8("exponential"), 0.003);
        Near.Relative(Math.Pow(mean, 8) * Math.Pow(1 + cov2, 28) / 24, AtSlope8("lognormal"), 0.005);
    }

    [Fact]
    public void One_cycle_that_does_all_the_damage_calls_for_four_times_the_data()
    {
        WriteHistogram([.. MadeLoads.Weibull(1, 2, 1000), new(100, 0, 1)]);

        var result = _folder.Run(OfHistogram);

        Assert.Equal(4, (double)result["slopes"]![1]!["data_needed_times"]!, 0.001);
        Assert.Contains("4.0 times as much data", result["warnings"]!.ToJsonString());
    }

    [Fact]
    public void Both_estimates_of_uncertainty_match_the_scatter_of_repeated_campaigns()
    {
        var random = new Random(2);
        LedgerRecord Record() => new(600, [.. Enumerable.Range(0, Poisson.Sample(random, 50)).Select(_ => new Cycle(Weibull.Sample(random, 2, 10), 0, 1))]);

        var samples = Enumerable.Range(0, 200).Select(_ => CycleSample.OfRecords(Enumerable.Range(0, 16).Select(_ => Record()), [3])).ToList();

        double[] damages = [.. samples.Select(sample => DamagingRanges.PowerSum(sample.Cycles, 3))];
        Near.Relative(damages.StandardDeviation() / damages.Mean(), samples.Average(sample => sample.CountingCov(3)), 0.15);
        Near.Relative(damages.StandardDeviation() / damages.Mean(), samples.Average(sample => sample.SegmentCov(0)!.Value), 0.15);
    }

    [Fact]
    public void An_impossible_skewness_leaves_out_the_models_that_need_it()
    {
        WriteHistogram([new(1, 0, 10), new(50, 0, 5), new(100, 0, 1000)]);

        var result = _folder.Run(OfHistogram);

        Assert.Null(result["damage_ratio"]!["quadratic_weibull"]);
        Assert.NotNull(result["damage_ratio"]!["weibull"]);
        Assert.Contains("is impossible for: Quadratic Weibull", result["warnings"]!.ToJsonString());
    }

    [Fact]
    public void A_band_of_flow_takes_only_its_operating_records()
    {
        LedgerRecord Record(double flow, bool operating, double scale) => new(1800, MadeLoads.Weibull(scale, 1, 1000)) { FlowMetresPerSecond = flow, Operating = operating };
        _folder.Ledger = new([Record(5, true, 1), Record(11, true, 7), Record(11, false, 2), Record(12, true, 30)], [], []);

        var result = _folder.Run($$"""{ "study": "load_models", {{StudyFolder.LedgerKey}}, "flow_from_m_s": 10, "flow_to_m_s": 12, "threshold": 0 }""");

        Assert.Equal(0.5, (double)result["hours"]!);
        Near.Relative(7, (double)result["mean"]!, 0.002);
    }

    [Fact]
    public void Too_few_cycles_are_refused()
    {
        WriteHistogram([new(1, 0, 10), new(2, 0, 5), new(3, 0, 1)]);

        Assert.Contains("needs 30 cycles", _folder.Refusal(OfHistogram));
    }

    private void WriteHistogram(Cycle[] cycles) => _folder.Write("ranges.csv", "range,count", cycles.Select(cycle => (FormattableString)$"{cycle.Range},{cycle.Count}"));
}
