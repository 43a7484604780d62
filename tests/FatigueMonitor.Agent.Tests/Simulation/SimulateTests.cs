using System.IO.Ports;
using System.Text;
using FatigueMonitor.Agent.Commands;
using FatigueMonitor.Agent.Simulation;
using FatigueMonitor.FirmwareSim.Node;

namespace FatigueMonitor.Agent.Tests.Simulation;

public sealed class SimulateTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly CancellationTokenSource _deadline = new(TimeSpan.FromMinutes(2));

    public void Dispose()
    {
        _folder.Dispose();
        _deadline.Dispose();
    }

    [Fact]
    public async Task A_recording_has_a_header_a_time_column_and_depends_only_on_its_options()
    {
        var path = _folder.PathOf("river.csv");
        await SimulateAsync("--scenario", "river", "--duration", "2", "--seed", "7", "--out", path);
        var printed = await SimulateAsync("--scenario", "river", "--duration", "2", "--seed", "7");
        var lines = File.ReadAllLines(path);

        Assert.Equal(printed.Output, File.ReadAllText(path));
        Assert.Equal(("time,blade1,strut,current,rotor", 101), (lines[0], lines.Length));
        Assert.StartsWith("1.98,", lines[^1]);
    }

    [Fact]
    public async Task A_fast_node_waits_for_the_reader_of_its_pseudo_terminal_and_loses_no_line()
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");
        var (link, expected) = (_folder.PathOf("tty"), await LinesAsync(60));
        var running = SimulateAsync("--pty", link, "--speed", "max", "--duration", "60");
        while (!File.Exists(link))
        {
            await Task.Delay(10, _deadline.Token);
        }

        using var port = new SerialPort(link);
        port.Open();
        var received = new byte[expected.Length];
        await port.BaseStream.ReadExactlyAsync(received, _deadline.Token);

        Assert.Equal(expected, Encoding.UTF8.GetString(received));
        Assert.Equal(0, (await running).Exit);
        Assert.Null(new FileInfo(link).LinkTarget);
    }

    [Fact]
    public async Task A_serial_port_carries_the_lines()
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");
        using var farEnd = new PseudoTerminal();
        var expected = await LinesAsync(1);
        var result = await SimulateAsync("--serial", farEnd.Path, "--speed", "max", "--duration", "1");
        var (received, length) = (new byte[expected.Length], 0);
        while ((length += farEnd.Read(received.AsSpan(length))) < received.Length)
        {
            await Task.Delay(10, _deadline.Token);
        }

        Assert.Equal((0, expected), (result.Exit, Encoding.UTF8.GetString(received)));
    }

    [Theory]
    [InlineData("--scenario tidl", "\"tidal\"")]
    [InlineData("--speed fast", "--speed fast")]
    [InlineData("--duration 0", "at least 0.02")]
    [InlineData("--rate 0", "at least 0.1")]
    [InlineData("--seed 1.5", "whole number")]
    [InlineData("--flow 99", "at most 50")]
    [InlineData("--start yesterday", "2024-03-31")]
    [InlineData("--format framed", "binary")]
    [InlineData("--out a --pty", "two destinations")]
    [InlineData("--topic a", "Add --mqtt")]
    [InlineData("--mqtt 127.0.0.1:port", "HOST:PORT")]
    [InlineData("--inject counter-wrap@1", "--format json")]
    [InlineData("--inject storm@11m", "Raise --duration")]
    public async Task A_bad_option_is_named_with_its_mend(string arguments, string mend)
    {
        var result = await SimulateAsync(arguments.Split(' '));

        Assert.Equal((2, ""), (result.Exit, result.Output));
        Assert.Contains(mend, result.Error);
    }

    [Fact]
    public async Task A_link_replaces_no_file_or_other_link_and_a_missing_port_is_named()
    {
        Needs.That(OperatingSystem.IsLinux(), "Linux");
        var precious = _folder.Write("notes", "kept");

        Assert.Equal(2, (await SimulateAsync("--pty", precious)).Exit);
        Assert.Equal(2, (await SimulateAsync("--pty", File.CreateSymbolicLink(_folder.PathOf("device"), precious).FullName)).Exit);
        Assert.Equal("kept", File.ReadAllText(_folder.PathOf("device")));
        Assert.Contains("is missing", (await SimulateAsync("--serial", _folder.PathOf("absent"))).Error);
    }

    /// <summary>A serial line carries a banner, and then a recording without its header and time column.</summary>
    private static async Task<string> LinesAsync(int seconds) =>
        $"{SimulatedNode.Banner}\n" + string.Concat((await SimulateAsync("--duration", $"{seconds}")).Output.Split('\n')[1..^1].Select(line => $"{line[(line.IndexOf(',') + 1)..]}\n"));

    private static async Task<(int Exit, string Output, string Error)> SimulateAsync(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (await CommandLine.RunAsync(["simulate", .. arguments], output, error), output.ToString(), error.ToString());
    }
}
