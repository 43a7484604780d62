using System.Text.RegularExpressions;

namespace FatigueMonitor.SystemTests.FirstContact;

public sealed partial class FirstContactTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_steps_of_getting_started_end_in_a_decision()
    {
        var page = File.ReadAllText(Repository.PathOf("docs/getting-started.md"));
        var steps = Step().Matches(page).Select(step => step.Groups[1].Value.Replace("/dev/ttyUSB0", "./sensor").Split(' ')).ToList();
        Assert.Equal(["simulate", "probe", "init", "check", "run", "status"], steps.Select(step => step[0]));

        using var sensor = Start(steps[0]);
        await Wait.UntilAsync(() => File.Exists(_folder.PathOf("sensor")), "the simulated port");
        var sources = (await RunAsync(steps[1])).Split('\n').Select(line => line.Trim()).Single(line => line.StartsWith("\"sources\"", StringComparison.Ordinal));
        await RunAsync(steps[2]);

        // The page's edits, and ports that are free here.
        var config = SourcesSection().Replace(File.ReadAllText(_folder.PathOf("turbine.json")), Columns().Replace(sources, Columns().Match(page).Value));
        _folder.Write("turbine.json", config.Replace("127.0.0.1:1883", $"127.0.0.1:{Ports.Free()}").Replace("127.0.0.1:8080", $"127.0.0.1:{Ports.Free()}"));
        await RunAsync(steps[3]);

        using var agent = Start(steps[4]);
        await Wait.ForAsync(() => TryAsync(steps[5]), status => status.Output.StartsWith("t01: RUN", StringComparison.Ordinal), () => $"a decision to run. The agent said: {agent.Error}");
        (await agent.StopAsync()).Succeeded();
    }

    [Fact]
    public async Task Probe_hears_a_topic_through_a_wildcard_and_names_the_real_one()
    {
        using var broker = await Mosquitto.StartAsync();
        using var node = Start(["simulate", "--mqtt", $"127.0.0.1:{broker.Port}", "--turbine", "t07", "--rate", "20"]);
        var found = (await Wait.ForAsync(
            () => TryAsync(["probe", "--topic", "sensors/#", "--mqtt", $"127.0.0.1:{broker.Port}", "--seconds", "1", "--json"]), probe => probe.ExitCode == 0, () => "the node's samples")).Json;

        var source = found["configuration"]!["sources"]![0]!;
        Assert.Equal(("json", "sensors/t07/node"), ((string?)source["format"], (string?)source["mqtt"]!["topic"]));
        Assert.Contains(found["channels"]!.AsArray(), channel => (string?)channel!["name"] == "blade1" && (double)channel["rate_hz"]! == 20);
    }

    [Fact]
    public async Task Count_and_replay_read_gzip_from_standard_input()
    {
        var recording = Needs.Data("owi-lab/20220901-1030_02-SCB.txt.gz");
        var config = _folder.Write("agent.json", $$"""{ "turbine": "t01", "details": [{{Site.Detail("weld", "T-C-N-04")}}] }""");
        var counted = await ChildProcess.RunAsync("sh", "-c", """cat "$1" | "$0" count - --column T-C-N-04 --json""", Binary.Path, recording);
        var replayed = await ChildProcess.RunAsync("sh", "-c", """cat "$1" | "$0" replay - "$1" --config "$2" --json""", Binary.Path, recording, config);
        Assert.Equal(3460, (double)counted.Json["cycles"]!);
        Assert.Equal((11999, 3460), ((int)replayed.Json["details"]![0]!["samples"]!, (double)replayed.Json["details"]![0]!["cycles"]!));
    }

    [GeneratedRegex("```sh\nfatigue-monitor (.+)\n```")]
    private static partial Regex Step();

    [GeneratedRegex("\"sources\": \\[.*?\n  \\],", RegexOptions.Singleline)]
    private static partial Regex SourcesSection();

    [GeneratedRegex("\"columns\": \\[.*?\\]")]
    private static partial Regex Columns();

    private ChildProcess Start(string[] arguments) => new(Binary.Path, arguments, _folder.Root);

    private async Task<Outcome> TryAsync(string[] arguments)
    {
        using var command = Start(arguments);
        return await command.EndedAsync();
    }

    private async Task<string> RunAsync(string[] arguments) => (await TryAsync(arguments)).Succeeded().Output;
}
