using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Agent.Tests.Recorded;

public sealed class ReplayTests : IDisposable
{
    private const int Rows = 20_000;
    private const string Curve = """ "unit": "MPa", "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": 16, "slope": 3, "log10_n_sd": 0.2 } """;
    private static readonly DateTimeOffset Start = new(2024, 3, 25, 0, 0, 0, TimeSpan.Zero);
    private static readonly double[] Load = Noise(1), OtherLoad = Noise(2);

    private readonly TempFolder _folder = new();
    private int _files;

    public ReplayTests() => Configure($$"""{ "name": "a", "channel": "a", {{Curve}} }""");

    private string Config => _folder.PathOf("config.json");

    private string State => _folder.PathOf("state");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task A_public_run_gives_its_reference_damage_from_text_and_from_binary()
    {
        Configure($$"""{ "name": "root", "channel": "blade1", "section_modulus_m3": 0.1, {{Curve.Replace("MPa", "kN*m").Replace("\"slope\": 3", "\"slope\": 4")}} }""");
        var text = await Replay(Needs.Data("pcrunch/Test2.derived.csv"));
        var binary = await Replay(Needs.Data("pcrunch/Test2.outb"), "--column", "blade1=RootMyc1", "--column", "wind=WindVxi");
        Assert.Equal((6001, 854.5, "run"), ((int)text["details"]![0]!["samples"]!, (double)text["details"]![0]!["cycles"]!, (string?)text["decision"]!["state"]));
        Near.Relative(600 * Math.Pow(34.2532175, 4) / 1e16, Damage(text), 1e-8);
        Near.Relative(600 * Math.Pow(34.2532093, 4) / 1e16, Damage(binary), 1e-8);
    }

    [Theory]
    [InlineData("dated")]
    [InlineData("seconds")]
    [InlineData("elapsed")]
    public async Task Overlapping_files_in_any_order_count_as_the_whole(string time)
    {
        var (first, inside, middle, last) = (Part(time, 0, 9001), Part(time, 2000, 4000), Part(time, 7007, 15_001), Part(time, 15_000, Rows));
        AssertCounted(Load, await Replay(last, middle, first, inside, first));
    }

    [Theory]
    [InlineData("dated")]
    [InlineData("elapsed")]
    [InlineData("none")]
    public async Task A_file_that_grows_between_replays_into_one_ledger_counts_once(string time)
    {
        string[] options = ["--state-dir", State, "--rate", "10"];
        await Replay([Part(time, 0, 7000), .. options]);
        await Replay([Part(time, 0, 12_000), Part(time, 0, 12_000), .. options]);
        await Replay([Part(time, 11_000, Rows), .. options]);
        var again = await Invocation.Run(["replay", Part(time, 3000, 16_000), "--config", Config, .. options]);
        Assert.Contains("13,000 samples of a", again.Error);
        AssertCounted(Load, await Invocation.Json("status", "--config", Config));
    }

    [Theory]
    [InlineData("elapsed")]
    [InlineData("none")]
    public async Task Two_runs_with_the_same_start_and_the_same_wind_both_count(string time)
    {
        double[] forked = [.. Load[..5000], .. OtherLoad[5000..]];
        AssertCounted([.. Load, .. forked], await Replay(Part(time, 0, Rows), Part(time, 0, Rows, forked), "--rate", "10"));
    }

    [Fact]
    public async Task A_steady_signal_that_goes_on_in_a_second_file_is_no_repeat()
    {
        double[] sine = [.. Enumerable.Range(0, Rows).Select(row => Math.Round(50 * Math.Sin(row % 20 * Math.PI / 10), 2))];
        AssertCounted(sine, await Replay(Part("elapsed", 0, Rows / 2, sine), Part("elapsed", Rows / 2, Rows, sine)));
    }

    [Fact]
    public async Task One_file_fills_anothers_gap_in_order()
    {
        var gapped = _folder.Write("gapped.csv", File.ReadAllText(Part("dated", 0, 9000)) + File.ReadAllText(Part("dated", 10_000, Rows)));
        AssertCounted(Load, await Replay(gapped, Part("dated", 8500, 13_000)));
    }

    [Fact]
    public async Task Flow_in_its_own_slower_file_reaches_every_record()
    {
        Configure($$"""{ "name": "a", "channel": "a", {{Curve}} }""", recordSeconds: 4);
        var strain = _folder.Write("strain.csv", Table("time,a", 0, Rows, row => $"{Start.AddSeconds(row / 10.0):O},{Load[row]}"));
        var wind = _folder.Write("wind.csv", Table("time,Wind (km/h)", 0, Rows / 10, row => $"{Start.AddSeconds(row):s},{3.6 * (1 + (row / 4 % 20))}"));
        await Replay(strain, wind, "--state-dir", State);

        using var stored = LedgerSnapshot.Open(Config);
        var records = stored.Reader.RecordsAfter(stored.Monitor.Channels.Detail("a").Ledger.Key, 0).ToList();
        Assert.Equal(Enumerable.Range(0, 500).Select(index => 1.0 + (index % 20)), records.Select(record => Math.Round(record.Loads.Flow!.MeanMetresPerSecond, 6)));
    }

    [Fact]
    public async Task The_number_of_threads_does_not_change_the_result()
    {
        Configure(string.Join(',', Enumerable.Range(1, 4).Select(gain => $$"""{ "name": "d{{gain}}", "channel": "a", "sensor": { "gain": {{gain}} }, {{Curve}} }""")));
        var file = Part("dated", 0, Rows);
        var (alone, together) = (await Replay(file, "--threads", "1"), await Replay(file, "--threads", "4"));
        Assert.All(Enumerable.Range(0, 4), detail => Assert.Equal(Damage(alone, detail), Damage(together, detail)));
        Near.Relative(64 * Damage(alone), Damage(together, 3), 1e-12);
    }

    [Fact]
    public async Task A_bad_row_in_the_last_file_leaves_the_ledger_as_it_was()
    {
        await Replay(Part("dated", 0, 1000), "--state-dir", State);
        var torn = _folder.Write("torn.csv", File.ReadAllText(Part("dated", 2000, Rows)) + "2024-03-26,1,2,3,4\n");
        Assert.Contains("torn.csv, line 18002", await Invocation.Refusal("replay", Part("dated", 1000, 2000), torn, "--config", Config, "--state-dir", State));
        AssertCounted(Load[..1000], await Invocation.Json("status", "--config", Config));
    }

    [Theory]
    [InlineData("a\n1\n2\n", "--rate HZ")]
    [InlineData("time_s,b\n0,1\n1,2\n", "--column a=NAME")]
    [InlineData("time_s,a (kN-m)\n0,1\n1,2\n", "is in kN*m, but the channel \"a\" is configured in MPa")]
    [InlineData("time,a\n03/05/2024 10:00:00,1\n03/05/2024 10:00:01,2\n", "--dates")]
    public async Task What_replay_cannot_know_is_asked(string text, string mend) =>
        Assert.Contains(mend, await Invocation.Refusal("replay", _folder.Write("f.csv", text), "--config", Config));

    private static double[] Noise(int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, Rows).Select(row => Math.Round((30 * Math.Sin(row / 900.0)) + (20 * random.NextDouble()), 2))];
    }

    private static string Table(string header, int from, int to, Func<int, string> row) => $"{header}\n{string.Join('\n', Enumerable.Range(from, to - from).Select(row))}\n";

    private static double Damage(JsonNode status, int detail = 0) => (double)status["details"]![detail]!["damage"]!["measured"]!;

    private static void AssertCounted(double[] signal, JsonNode status)
    {
        var (cycles, detail) = (RainflowCounter.Count(signal), status["details"]![0]!);
        Assert.Equal((signal.Length, cycles.Sum(cycle => cycle.Count)), ((int)detail["samples"]!, (double)detail["cycles"]!));
        Near.Relative(cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, 3)) / 1e16, Damage(status), 1e-9);
        Near.Relative(signal.Length / 10.0, (double)detail["coverage"]!["measured_s"]!, 1e-6);
    }

    private void Configure(string details, int recordSeconds = 600) =>
        _folder.Write("config.json", $$"""{ "turbine": "t", "record_s": {{recordSeconds}}, "flow": { "channel": "wind" }, "details": [{{details}}] }""");

    private Task<JsonNode> Replay(params string[] arguments) => Invocation.Json(["replay", .. arguments, "--config", Config]);

    private string Part(string time, int from, int to, double[]? load = null) => _folder.Write($"part{_files++}.csv", Table(time == "none" ? "wind,a" : "time,wind,a", from, to, row => time switch
    {
        "dated" => $"{Start.AddMilliseconds(100 * row):O},",
        "seconds" => $"{Start.AddMilliseconds(100 * row):s},",
        "elapsed" => $"{row / 10.0},",
        _ => "",
    } + $"8.5,{(load ?? Load)[row]}"));
}
