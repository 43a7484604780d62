using FatigueMonitor.Agent.Tests.Recorded;

namespace FatigueMonitor.Agent.Tests.Planning;

public sealed class WhatIfCommandTests : IDisposable
{
    private const string Prior = """, "prior_loads": { "speed_m_s": [1, 25], "range_mpa": [1, 25], "peak_mpa": [1, 25] }""";
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Before_any_ledger_a_prior_shows_risk_and_energy_rising_with_the_speed()
    {
        var result = await Invocation.Json("what-if", "--config", Configuration(Prior, 12.8));
        var sweep = result["sweep"]!.AsArray();
        var advised = (double)result["cut_out"]!["speed_m_s"]!;

        Assert.Equal((25, 1), ((double)sweep[^1]!["speed_m_s"]!, (double)sweep[^1]!["energy_share"]!));
        Assert.All(sweep.Zip(sweep.Skip(1)), pair => Assert.True(
            (double)pair.First!["worst_annual_pf"]! <= (double)pair.Second!["worst_annual_pf"]! && (double)pair.First["energy_share"]! <= (double)pair.Second["energy_share"]!));

        // The advice moves in steps of 0.125 m/s, so a speed just above it may still meet the target.
        Assert.All(sweep.Where(point => (double)point!["speed_m_s"]! - advised is <= 0 or >= 0.125), point => Assert.Equal((double)point!["speed_m_s"]! <= advised, (bool)point["within_target"]!));
        Assert.InRange(advised, 5, 24);
        Assert.Equal("no_ledger", (string)result["warnings"]![0]!["code"]!);
        Assert.False(Directory.Exists(_folder.PathOf("state")));
    }

    [Fact]
    public async Task A_replayed_ledger_lowers_the_published_speed_and_a_looser_target_would_raise_it()
    {
        // Three days with a cycle every 20 s, whose range in MPa is the speed of that hour.
        var rows = Enumerable.Range(0, 3 * 8640).Select(row => (Seconds: 10 * row, Speed: 2 + (row / 360 % 24)))
            .Select(row => $"{new DateTime(2020, 1, 1).AddSeconds(row.Seconds):s}Z,{row.Speed},{row.Seconds / 10 % 2 * row.Speed}\n");
        var config = Configuration("", 11.2);
        var status = await Invocation.Json("replay", _folder.Write("days.csv", $"time,wind,gauge\n{string.Concat(rows)}"), "--config", config, "--state-dir", _folder.PathOf("state"));
        var published = (double)status["decision"]!["cut_out_speed_m_s"]!;
        var asked = await Invocation.Json("what-if", "--config", config, "--speed", "20", "--speed", "10", "--target", "0.5");

        Assert.InRange(published, 5, 24);
        Assert.Equal([10, 20], asked["sweep"]!.AsArray().Select(point => (double)point!["speed_m_s"]!));
        Assert.Equal(25, (double)asked["cut_out"]!["speed_m_s"]!);
    }

    [Fact]
    public async Task With_nothing_to_go_on_it_says_what_it_needs()
    {
        Assert.Contains("prior_loads", await Invocation.Refusal("what-if", "--config", Configuration("", 13)));
        Assert.Contains("--speed 0", await Invocation.Refusal("what-if", "--config", Configuration(Prior, 13), "--speed", "0"));
    }

    private string Configuration(string prior, double log10K) => _folder.Write("turbine.json", $$"""
        { "turbine": "t", "state_dir": "state", "flow": { "channel": "wind" }, "cut_out": { "rated_speed_m_s": 25 },
          "site": { "kind": "wind", "weibull": { "mean_speed_m_s": 8 } },
          "details": [{ "name": "root", "channel": "gauge", "unit": "MPa", "parked_load_factor": 0.2 {{prior}},
            "curve": { "of": "stress_range_mpa", "basis": "mean", "log10_k": {{log10K}}, "slope": 3, "log10_n_sd": 0.2 } }] }
        """);
}
