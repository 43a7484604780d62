using System.Xml.Linq;
using FatigueMonitor.Agent.Recorded;
using FatigueMonitor.Signals.Files;
using Microsoft.Extensions.Time.Testing;

namespace FatigueMonitor.Agent.Tests.Recorded;

public sealed class CountTests : IDisposable
{
    private readonly TempFolder _folder = new();

    // ASTM E1049, figure 6.
    private string Astm => _folder.Write("astm.txt", "-2\n1\n-3\n5\n-1\n3\n-4\n4\n-2\n");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("pcrunch/Test2.derived.csv", "blade1", 6001, 854.5, 11091.17, 3425.32175, 6058.79842)]
    [InlineData("pcrunch/Test2.derived.csv", "tower", 6001, 713.5, 103242.4, 32148.3827, 57952.3905)]
    [InlineData("pcrunch/Test2.outb", "RootMyc1", 6001, 854.5, 11091.1693, 3425.32093, 6058.79662)]
    [InlineData("pcrunch/DLC2.3_1.out", "TwrBsFyt", 1201, 43.5, 190.6, 43.2479194, 98.8731187)]
    [InlineData("owi-lab/20220901-1030_02-SCB.txt.gz", "T-C-N-04", 11999, 3460, 50.3, 9.19967225, 24.769602)]
    [InlineData("a-ma72/long_series.csv", "1", 10001, 2363.5, 4950, 982.771299, 2484.37288)]
    [InlineData("fluxpart/TOA5_6843.ts_Above_2012_06_07_1245.dat", "Ux", 18000, 5024.5, 6.774, 2.05292752, 3.74264943)]
    public async Task Public_recordings_give_the_reference_counts(string file, string column, int samples, double cycles, double maxRange, double load4, double load10)
    {
        var result = await Invocation.Json("count", Needs.Data(file), "--column", column, "--slope", "4", "--slope", "10", "--neq", "600");
        Assert.Equal((samples, 0, cycles), ((int)result["samples"]!, (int)result["missing_samples"]!, (double)result["cycles"]!));
        Near.Relative(maxRange, (double)result["max_range"]!, 1e-8);
        Near.Relative(load4, (double)result["slopes"]![0]!["equivalent_load"]!, 1e-8);
        Near.Relative(load10, (double)result["slopes"]![1]!["equivalent_load"]!, 1e-8);
        Assert.Empty(result["notes"]!.AsArray());
    }

    [Theory]
    [InlineData("pcrunch/Test2.derived.csv", "blade1", 600)]
    [InlineData("pcrunch/Test2.outb", "RootMyc1", 600)]
    [InlineData("owi-lab/20220901-1030_02-SCB.txt.gz", "T-C-N-04", 599.9)]
    [InlineData("fluxpart/TOA5_6843.ts_Above_2012_06_07_1245.dat", "Ux", 899.95)]
    [InlineData("a-ma72/long_series.csv", "1", 1)]
    public async Task Equivalent_cycles_default_to_the_seconds_of_signal(string file, string column, double neq) =>
        Near.Relative(neq, (double)(await Invocation.Json("count", Needs.Data(file), "--column", column))["neq"]!, 1e-7);

    [Theory]
    [InlineData("half", 63.345479)]
    [InlineData("repeat", 64.120594)]
    public async Task The_residue_rule_gives_the_reference_load(string rule, double load)
    {
        var result = await Invocation.Json("count", Needs.Data("pcrunch/DLC2.3_1.out"), "--column", "twrbsfyt", "--residue", rule);
        Near.Relative(load, (double)result["slopes"]![0]!["equivalent_load"]!, 1e-8);
    }

    [Theory]
    [InlineData("half", 7.62468e-6)]
    [InlineData("discard", 1.18437e-7)]
    [InlineData("repeat", 9.92342e-6)]
    public async Task The_power_sum_gives_the_reference_damage(string rule, double damage)
    {
        var result = await Invocation.Json("count", Needs.Data("a-ma72/long_series.csv"), "--slope", "5", "--residue", rule);
        Near.Relative(damage, (double)result["slopes"]![0]!["range_power_sum"]! / Math.Pow(2000, 5) / 1e7, 5e-6);
    }

    [Fact]
    public async Task The_standards_example_is_listed_and_can_be_gated()
    {
        var result = await Invocation.Json("count", Astm, "--cycles");
        Assert.Equal(1094, (double)result["slopes"]![0]!["range_power_sum"]!);
        Assert.Equal(
            [(3, -0.5, 0.5), (4, -1, 0.5), (4, 1, 1), (6, 1, 0.5), (8, 0, 0.5), (8, 1, 0.5), (9, 0.5, 0.5)],
            result["cycle_list"]!.AsArray().Select(cycle => ((double)cycle!["range"]!, (double)cycle["mean"]!, (double)cycle["count"]!)).Order());
        Assert.Equal(2, (double)(await Invocation.Json("count", Astm, "--gate", "5"))["cycles"]!);
        Assert.Contains("10.30", (await Invocation.Run("count", Astm)).Output);
    }

    [Fact]
    public async Task Gaps_and_missing_samples_are_not_seconds_of_signal()
    {
        var result = await Invocation.Json("count", _folder.Write("gap.csv", "time_s,x\n0,1\n1,2\n2,\n3,1\n900,2\n901,1\n902,2\n"));
        Assert.Equal((6, 1, 5.0), ((int)result["samples"]!, (int)result["missing_samples"]!, (double)result["neq"]!));
    }

    [Fact]
    public async Task The_written_spectrum_does_the_same_damage_as_the_signal()
    {
        var (csv, svg) = (_folder.PathOf("s.csv"), _folder.PathOf("s.svg"));
        string[] arguments = ["count", Needs.Data("a-ma72/long_series.csv"), "--slope", "10", "--spectrum", csv, "--plot", svg];
        await Invocation.Json(arguments);
        var result = await Invocation.Json(arguments);

        var table = SmallTable.Load(csv);
        Near.Relative((double)result["slopes"]![0]!["range_power_sum"]!, table.Numbers(0).Zip(table.Numbers(2), (range, count) => count * Math.Pow(range, 10)).Sum(), 1e-3);
        Near.Relative(2363.5, table.Numbers(3)[^1], 1e-6);
        Assert.Contains("Cycles with at least this range", XDocument.Load(svg).Root!.Value);
    }

    [Theory]
    [InlineData("--slope", "0")]
    [InlineData("--neq", "NaN")]
    [InlineData("--gate", "-1")]
    [InlineData("--residue", "full")]
    [InlineData("--utc-offset", "Berlin")]
    [InlineData("--encoding", "cp99")]
    [InlineData("--separator", "ab")]
    public async Task A_bad_option_is_named(string option, string value) => Assert.StartsWith($"error: {option} {value}:", await Invocation.Refusal("count", Astm, option, value));

    [Fact]
    public async Task The_spectrum_never_overwrites_a_recording() => Assert.Contains("would overwrite", await Invocation.Refusal("count", Astm, "--spectrum", Astm));

    [Fact]
    public void Progress_shows_only_once_a_file_has_taken_a_while()
    {
        var (clock, log) = (new FakeTimeProvider(), new StringWriter());
        using var recording = Recordings.Open(Astm);
        using var progress = new ProgressLine(log, isTerminal: false, clock);
        progress.Show(recording, 1);
        clock.Advance(TimeSpan.FromSeconds(3));
        progress.Show(recording, 2000);
        progress.Show(recording, 3000);
        Assert.Equal("astm.txt: 100% read, 2,000 samples", log.ToString().Trim());
    }
}
