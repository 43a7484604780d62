using System.Globalization;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Agent.Tests.Recorded;
using FatigueMonitor.Signals;
using Microsoft.Extensions.Logging.Abstractions;

namespace FatigueMonitor.Agent.Tests.Operators;

public sealed class ReportingTests : IDisposable
{
    private const string Name = "=1+1,<script>";
    private static readonly DateTimeOffset Start = new(2025, 12, 31, 22, 0, 0, TimeSpan.Zero);

    private readonly TempFolder _folder = new();

    private string Config => _folder.PathOf("agent.json");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("records")]
    [InlineData("spectrum")]
    [InlineData("matrix")]
    [InlineData("bins")]
    public async Task Rows_add_up_to_the_ledger_even_after_a_strike_and_a_corrected_curve(string table)
    {
        Store(Wandering());
        await AssertAddsUpAsync();
        Assert.Equal(0, (await Invocation.Run("strike", "--config", Config, "--detail", Name, "--from", "2025-12-31T23:01Z", "--to", "2025-12-31T23:15Z")).ExitCode);
        await AssertAddsUpAsync();
        Configure(log10K: 13);
        await AssertAddsUpAsync();

        async Task AssertAddsUpAsync()
        {
            var ledger = (await Invocation.Json("status", "--config", Config))["details"]![0]!;
            var rows = await RowsAsync(table);
            Assert.Equal(1, rows.Sum(row => (double?)row["cycles"] ?? 0) / (double)ledger["cycles"]!, 1e-9);
            Assert.Equal(1, rows.Sum(row => (double?)row["damage"] ?? 0) / (double)ledger["damage"]!["measured"]!, 1e-9);
        }
    }

    [Fact]
    public async Task Records_need_no_adjusting_row_while_the_curve_is_unchanged()
    {
        Store(Wandering());

        Assert.Equal(["record", "open", "residue"], (await RowsAsync("records")).Select(row => (string)row["kind"]!).Distinct());
    }

    [Fact]
    public async Task The_example_of_ASTM_E1049_lands_in_the_bins_whose_lower_edges_it_lies_on()
    {
        Store([-2, 1, -3, 5, -1, 3, -4, 4, -2]);

        Assert.Equal(
            [(9, 0.5, 0.5), (8, 1, 1.5), (6, 0.5, 2), (4, 1.5, 3.5), (3, 0.5, 4)],
            (await RowsAsync("spectrum")).Select(row => ((double)row["range_from_mpa"]!, Math.Round((double)row["cycles"]!, 5), Math.Round((double)row["cumulative_cycles"]!, 5))));
        Assert.Equal(
            [(3, -1), (4, -1), (4, 1), (6, 1), (8, 0), (8, 1), (9, 0)],
            (await RowsAsync("matrix")).Select(row => ((double)row["range_from_mpa"]!, (double)row["mean_from_mpa"]!)));
    }

    [Fact]
    public async Task A_name_stays_text_in_a_cell_and_in_the_report_which_needs_nothing_from_outside()
    {
        Store(Wandering());
        var csv = await Invocation.Run("export", "matrix", "--config", Config);
        await Invocation.Run("report", "--config", Config, "--out", _folder.PathOf("review.html"));
        var html = await File.ReadAllTextAsync(_folder.PathOf("review.html"));

        Assert.StartsWith($"\"'{Name}\",", csv.Output.Split('\n')[1], StringComparison.Ordinal);
        Assert.Contains("holds its lower edge", csv.Error, StringComparison.Ordinal);
        Assert.DoesNotMatch("<script|<link|src=|href=", html);
        Assert.All(
            ["Result", "Coverage", "Assumptions", "Inputs", "Detail =1+1,&lt;script&gt;", "Load spectrum", "Rainflow matrix", "Damage by flow and turbulence", "2025", "2026"],
            text => Assert.Contains($">{text}<", html, StringComparison.Ordinal));
        var damage = (double)(await Invocation.Json("status", "--config", Config))["details"]![0]!["damage"]!["measured"]!;
        Assert.Contains($"{Reports.Numbers.Format(damage)}, of which", html, StringComparison.Ordinal);
    }

    [Fact]
    public async Task An_empty_ledger_gives_a_report_and_tables_and_a_wrong_request_overwrites_nothing()
    {
        Store([]);

        Assert.Contains("<h2>Result</h2>", (await Invocation.Run("report", "--config", Config)).Output, StringComparison.Ordinal);
        Assert.Empty(await RowsAsync("matrix"));
        Assert.Contains("spectrum", await Invocation.Refusal("export", "spectra", "--config", Config), StringComparison.Ordinal);
        Assert.Contains("no detail", await Invocation.Refusal("export", "bins", "--config", Config, "--detail", "tower"), StringComparison.Ordinal);
        Assert.Contains("overwrite the configuration", await Invocation.Refusal("export", "events", "--config", Config, "--out", Config), StringComparison.Ordinal);
        Assert.Contains("ends in .html", await Invocation.Refusal("report", "--config", Config, "--out", Config), StringComparison.Ordinal);
        Assert.Equal("created", (string)(await RowsAsync("events"))[^1]["kind"]!);
    }

    /// <summary>Four and a half hours at 1 Hz, across a new year, that end inside a record.</summary>
    private static double[] Wandering()
    {
        var random = new Random(5);
        return [.. Enumerable.Range(0, 16_500).Select(second => (40 * Math.Sin(second / 900.0)) + (15 * Math.Sin(second / 2.0)) + (10 * random.NextDouble()))];
    }

    private async Task<List<JsonNode>> RowsAsync(string table) => [.. (await Invocation.Json("export", table, "--config", Config))["rows"]!.AsArray().Select(row => row!)];

    private void Configure(double log10K) => _folder.Write("agent.json", $$"""
        { "turbine": "t01", "flow": { "channel": "wind" }, "cut_out": { "rated_speed_m_s": 25 },
          "details": [{ "name": "{{Name}}", "channel": "blade1", "unit": "MPa",
            "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": {{log10K.ToString(CultureInfo.InvariantCulture)}}, "slope": 3, "log10_n_sd": 0.2 } }] }
        """);

    private void Store(double[] stress)
    {
        Configure(log10K: 14);
        using var core = AgentCore.Open(AgentSettings.Load(Config), NullLogger.Instance, publishes: false);
        double[] wind = [.. stress.Select((_, second) => 10 + (4 * Math.Sin(second / 2000.0)) + Math.Sin(second))];
        core.Pipeline.Use((monitor, now) =>
        {
            monitor.IngestRecorded(new SampleBlock([new("blade1", stress), new("wind", wind)]) { RateHz = 1, Time = Start }, now);
            monitor.EndRecordings(now);
        });
        core.CommitOrThrow();
    }
}
