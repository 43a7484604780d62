using System.Text;
using FatigueMonitor.Agent.Probing;

namespace FatigueMonitor.Agent.Tests.Recorded;

public sealed class SetupTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("wind-blade", "wind")]
    [InlineData("steel-tower", "wind")]
    [InlineData("tidal-blade", "tidal")]
    [InlineData("river-blade", "river")]
    public async Task Each_template_passes_check_and_lets_its_simulated_turbine_run(string kind, string scenario)
    {
        var (config, recording) = (_folder.PathOf("turbine.json"), _folder.PathOf("run.csv"));
        Assert.Equal(0, (await Invocation.Run("init", kind, "--config", config)).ExitCode);
        Assert.Equal("t01", (string?)(await Invocation.Json("check", "--config", config))["turbine"]);

        Assert.Equal(0, (await Invocation.Run("simulate", "--scenario", scenario, "--duration", "60", "--out", recording)).ExitCode);
        var status = await Invocation.Json("replay", recording, "--config", config);
        Assert.Equal(("run", 3000), ((string?)status["decision"]!["state"], (int)status["details"]![0]!["samples"]!));
    }

    [Fact]
    public async Task Init_overwrites_nothing_and_suggests_a_kind()
    {
        var existing = _folder.Write("mine.json", "mine");
        Assert.Contains("exists already", await Invocation.Refusal("init", "wind-blade", "--config", existing));
        Assert.Equal("mine", File.ReadAllText(existing));
        Assert.Contains("Did you mean \"wind-blade\"", await Invocation.Refusal("init", "wind"));
    }

    [Fact]
    public async Task Probe_describes_a_loggers_file()
    {
        var found = await Invocation.Json("probe", Needs.Data("fluxpart/TOA5_6843.ts_Above_2012_06_07_1245.dat"));
        var first = found["channels"]![0]!;
        Assert.StartsWith("Campbell TOA5", (string?)found["format"]);
        Assert.Equal(("Ux", "m/s", 20, 18000), ((string?)first["name"], (string?)first["unit"], (int)first["rate_hz"]!, (int)first["samples"]!));
        Assert.Equal(6.774, (double)first["max"]! - (double)first["min"]!, 1e-9);
        Assert.Equal(("2012-06-07T12:45:00Z", "2012-06-07T13:00:00Z"), ((string?)found["from"], (string?)found["to"]));
    }

    [Theory]
    [InlineData("signalk/plaka.log", "nmea")]
    [InlineData("nortek/PNORC_20260116.nmea", "nortek")]
    public async Task Probe_takes_a_capture_for_its_wire_format_and_not_for_a_table(string file, string format) =>
        Assert.Equal(format, (string?)(await Invocation.Json("probe", Needs.Data(file)))["configuration"]!["sources"]![0]!["format"]);

    [Fact]
    public void The_rate_of_a_port_is_timed_despite_a_backlog_and_jitter()
    {
        var (hearing, random) = (new Hearing(), new Random(5));
        hearing.Add(0.01, null, Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("1.5,2\n", 600))));
        for (var burst = 1; burst <= 50; burst++)
        {
            hearing.Add((burst * 0.1) + (0.04 * random.NextDouble()), null, Encoding.ASCII.GetBytes(string.Concat(Enumerable.Repeat("1.5,2\n", 8))));
        }

        var finding = hearing.Describe(hearing.Recognise()!, "port", new("serial", null));
        Assert.Equal(80, (double)finding.Paste["sources"]![0]!["rate_hz"]!);
    }

    [Fact]
    public async Task Probe_says_what_it_lacks()
    {
        Assert.Contains("one thing to look at", await Invocation.Refusal("probe"));
        Assert.Contains("needs its broker", await Invocation.Refusal("probe", "--topic", "a/b"));
        Assert.Contains("is missing", await Invocation.Refusal("probe", "--serial", _folder.PathOf("port")));
    }
}
