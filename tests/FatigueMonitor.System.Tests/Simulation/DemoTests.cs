using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FatigueMonitor.SystemTests.Simulation;

public sealed partial class DemoTests
{
    private static readonly string[] AnyPorts = ["--http-port", "0", "--mqtt-port", "0"];

    [Theory]
    [InlineData("wind")]
    [InlineData("tidal")]
    [InlineData("river")]
    [InlineData("offshore-wind")]
    public async Task From_an_empty_folder_it_meets_a_storm_cuts_out_and_restarts_within_a_minute(string scenario)
    {
        using var folder = new TempFolder();
        using var demo = new ChildProcess(
            Binary.Path, ["demo", "--scenario", scenario, "--speed", "6", "--duration", "60", .. AnyPorts], folder.Root, new Dictionary<string, string> { ["TMPDIR"] = folder.Root });
        var output = (await demo.EndedAsync(3 * Wait.Deadline)).Succeeded().Output;

        Assert.Matches(@"^(run )+(cut_out )+(run )+$", string.Concat(StateLine().Matches(output).Select(line => $"{line.Groups[1]} ")));
        Assert.Contains("overspeed: ", output);
        Assert.DoesNotContain('\e', output);
        Assert.Empty(Directory.GetDirectories(folder.Root));
    }

    [Fact]
    public async Task It_serves_its_history_answers_commands_and_stops_cleanly_on_a_signal()
    {
        using var demo = Binary.Start(["demo", "--history", "3h", "--inject", "overload@1", .. AnyPorts]);
        await Wait.UntilAsync(() => demo.Output.Contains("overload: ", StringComparison.Ordinal), "the overload");
        string After(string label) => Regex.Match(demo.Output, $@"{label} (\S+)").Groups[1].Value;
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        var status = JsonNode.Parse(await client.GetStringAsync($"{After("Dashboard:")}api/status", TestContext.Current.CancellationToken))!;

        Assert.InRange((int)status["details"]![0]!["records"]!, 17, 19);
        Assert.InRange((double)status["age_years"]!, 11.9, 12.1);

        // A reset while the blow still lasts would rightly latch again.
        await Wait.UntilAsync(() => string.CompareOrdinal(StateLine().Matches(demo.Output)[^1].Value, "00:04") > 0, "the blow to pass");
        (await Binary.RunAsync("reset", "--config", After("--config"))).Succeeded();
        await Wait.UntilAsync(() => StateLine().Matches(demo.Output)[^1].Groups[1].Value == "run", "the restart");
        (await demo.StopAsync()).Succeeded();
        Assert.False(File.Exists(After("--config")));
    }

    [Fact]
    public async Task A_port_that_was_asked_for_and_is_taken_is_refused()
    {
        using var holder = new TcpListener(IPAddress.Loopback, 0);
        holder.Start();
        var outcome = await Binary.RunAsync("demo", "--mqtt-port", "0", "--http-port", $"{((IPEndPoint)holder.LocalEndpoint).Port}");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("another program is listening", outcome.Error);
    }

    [GeneratedRegex(@"^\d\d:\d\d (\w+)", RegexOptions.Multiline)]
    private static partial Regex StateLine();
}
