namespace FatigueMonitor.TestSupport;

/// <summary>A real broker on loopback, set up as docs/guarantees.md advises.</summary>
internal sealed class Mosquitto : IDisposable
{
    private readonly string _program = Needs.Tool("mosquitto");
    private readonly TempFolder _folder = new();
    private ChildProcess? _process;

    private Mosquitto(string settings) => _folder.Write("mosquitto.conf", $"""
        user {Environment.UserName}
        persistence true
        persistence_location {_folder.Root}/
        max_queued_messages 1000000
        set_tcp_nodelay true
        listener {Port} 127.0.0.1
        {settings}

        """);

    public int Port { get; } = Ports.Free();

    public string Log => _process?.Error ?? "";

    /// <param name="settings">Lines for the listener.</param>
    public static async Task<Mosquitto> StartAsync(string settings = "allow_anonymous true")
    {
        var broker = new Mosquitto(settings);
        await broker.ResumeAsync();
        return broker;
    }

    /// <summary>A clean stop, which keeps sessions and queued messages.</summary>
    public Task StopAsync() => _process!.StopAsync();

    public async Task ResumeAsync()
    {
        _process?.Dispose();
        _process = new(_program, ["-c", _folder.PathOf("mosquitto.conf")]);
        await Wait.UntilAsync(() => _process.HasExited ? throw new InvalidOperationException($"Mosquitto ended: {Log}") : Log.Contains(" running", StringComparison.Ordinal), "Mosquitto");
    }

    public void Dispose()
    {
        _process?.Dispose();
        _folder.Dispose();
    }
}
