using System.Diagnostics;
using FatigueMonitor.Signals.Wire.Framed;

namespace FatigueMonitor.Signals.Tests.Wire.Framed;

/// <summary>A node of the framed protocol, so that the same tests run on the simulator's and on the one in C.</summary>
internal interface ITestNode : IDisposable
{
    long UnacknowledgedRows { get; }

    void Add(double[][] rows, DateTimeOffset? time = null);

    /// <summary>The next frame, or a heartbeat.</summary>
    byte[] Send();

    void Receive(byte[] bytes);
}

internal sealed record NodeSetup(uint Boot, double RateHz, SampleEncoding Encoding, int Channels, int CapacityRows, string Names)
{
    public ITestNode Start(string language) => language == "C" ? new CNode(this) : new SimulatorNode(this);
}

internal sealed class SimulatorNode(NodeSetup setup) : ITestNode
{
    private readonly FramedNode _node = new(setup.Boot, setup.Names.Split(','), setup.RateHz, setup.CapacityRows, setup.Encoding);

    public long UnacknowledgedRows => _node.UnacknowledgedRows;

    public void Add(double[][] rows, DateTimeOffset? time) =>
        _node.Add(new([.. Enumerable.Range(0, setup.Channels).Select(channel => new ChannelSamples("", Array.ConvertAll(rows, row => row[channel])))]) { Time = time });

    public byte[] Send() => _node.NextFrame() ?? _node.Heartbeat();

    public void Receive(byte[] bytes) => _node.Receive(bytes);

    public void Dispose()
    {
    }
}

/// <summary>firmware-sim/c, compiled as strict C99 with traps on undefined behaviour, in a process of its own.</summary>
internal sealed class CNode : ITestNode
{
    private static readonly Lazy<string> Driver = new(Compile);
    private readonly Process _process = Process.Start(new ProcessStartInfo(Driver.Value) { RedirectStandardInput = true, RedirectStandardOutput = true })!;

    public CNode(NodeSetup setup)
    {
        _process.StandardInput.AutoFlush = false;
        Started = Ask($"init {setup.Boot} {setup.RateHz} {(int)setup.Encoding} {setup.Channels} {setup.CapacityRows} {(setup.Names.Length > 0 ? setup.Names : "-")}") == "1";
    }

    public bool Started { get; }

    /// <summary>As of the last frame.</summary>
    public long UnacknowledgedRows { get; private set; }

    public void Add(double[][] rows, DateTimeOffset? time)
    {
        if (time is { } known)
        {
            _process.StandardInput.WriteLine($"time {(known - DateTimeOffset.UnixEpoch).Ticks / 10}");
        }

        Array.ForEach(rows, row => _process.StandardInput.WriteLine($"add {string.Join(' ', row)}"));
    }

    public byte[] Send()
    {
        var answer = Ask("send 100000").Split(' ');
        UnacknowledgedRows = long.Parse(answer[1], null);
        return Convert.FromHexString(answer[0]);
    }

    public void Receive(byte[] bytes) => _process.StandardInput.WriteLine($"receive {Convert.ToHexString(bytes)}");

    public void Dispose()
    {
        _process.StandardInput.Close();
        _process.WaitForExit();
        _process.Dispose();
    }

    private static string Compile()
    {
        var (library, program) = (Repository.PathOf("firmware-sim/c"), Path.Combine(AppContext.BaseDirectory, "node_driver"));
        string[] arguments =
        [
            "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion", "-Werror", "-fsanitize=undefined", "-fsanitize-undefined-trap-on-error", "-I", library, "-o", program,
            Path.Combine(library, "fm_node.c"), Repository.PathOf("tests/FatigueMonitor.Signals.Tests/Wire/Framed/node_driver.c"),
        ];
        using var compiler = Process.Start(new ProcessStartInfo(Needs.Tool("cc"), arguments) { RedirectStandardError = true })!;
        var errors = compiler.StandardError.ReadToEnd();
        compiler.WaitForExit();
        Assert.True(compiler.ExitCode == 0, errors);
        return program;
    }

    private string Ask(string command)
    {
        _process.StandardInput.WriteLine(command);
        _process.StandardInput.Flush();
        return _process.StandardOutput.ReadLine() ?? throw new InvalidOperationException("The C node crashed.");
    }
}
