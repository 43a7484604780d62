using System.IO.Hashing;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Status;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Control;

/// <summary>How the command line reaches the running agent: one line of JSON each way. The credential is the right to write the socket.</summary>
internal sealed class ControlSocket(AgentCore core, CommandExecutor executor, ILogger log) : BackgroundService
{
    public const string StatusRequest = "status";

    private const int LongestPathBytes = 100;
    private const int MaxRequestBytes = 8192;
    private static readonly TimeSpan RequestLimit = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan AnswerLimit = TimeSpan.FromMinutes(2);

    private Socket? _listener;

    /// <summary>Null when no agent listens that this user may talk to.</summary>
    public static async Task<ControlReply?> AskAsync(string stateFolder, OperatorCommand command)
    {
        foreach (var path in Paths(stateFolder).Where(File.Exists))
        {
            using var socket = NewSocket();
            try
            {
                await socket.ConnectAsync(new UnixDomainSocketEndPoint(path));
            }
            catch (SocketException)
            {
                continue;
            }

            using var stream = new NetworkStream(socket);
            using var limit = new CancellationTokenSource(AnswerLimit);
            try
            {
                await JsonSerializer.SerializeAsync(stream, command, ControlJson.Default.OperatorCommand, limit.Token);
                socket.Shutdown(SocketShutdown.Send);
                return await JsonSerializer.DeserializeAsync(stream, ControlJson.Default.ControlReply, limit.Token);
            }
            catch (Exception failure) when (failure is JsonException or OperationCanceledException or SocketException or IOException)
            {
                return command.Command == StatusRequest ? null : throw new IOException("The agent did not answer, so the command may or may not have been carried out. Look at its status.", failure);
            }
        }

        return null;
    }

    public override Task StartAsync(CancellationToken cancellationToken)
    {
        _listener = Paths(core.Settings.Storage.Folder).Select(TryListen).FirstOrDefault(socket => socket is not null);
        if (_listener is null)
        {
            log.LogWarning("No control socket could be made, so commands from the command line cannot reach this agent.");
        }

        return base.StartAsync(cancellationToken);
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var listener = _listener;
        while (listener is not null && !stoppingToken.IsCancellationRequested)
        {
            try
            {
                using var stream = new NetworkStream(await listener.AcceptAsync(stoppingToken), ownsSocket: true);
                using var limit = new CancellationTokenSource(RequestLimit);
                var request = new byte[MaxRequestBytes];
                var length = await stream.ReadAtLeastAsync(request, request.Length, throwOnEndOfStream: false, limit.Token);
                var reply = await Task.Factory.StartNew(() => Answer(request.AsSpan(0, length)), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
                await JsonSerializer.SerializeAsync(stream, reply, ControlJson.Default.ControlReply, stoppingToken).WaitAsync(RequestLimit, stoppingToken);
            }
            catch (Exception failure) when (failure is OperationCanceledException or TimeoutException or SocketException or IOException)
            {
                // The caller has gone, or the agent is stopping.
            }
        }
    }

    // Beside the ledger if it can be; a long path or a read-only disk sends it to the temporary folder.
    private static IEnumerable<string> Paths(string stateFolder) =>
        new[] { Path.Combine(stateFolder, "control.sock"), Path.Combine(Path.GetTempPath(), $"fatigue-monitor-{XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(stateFolder)):x16}.sock") }
            .Where(path => Encoding.UTF8.GetByteCount(path) <= LongestPathBytes);

    private static Socket NewSocket() => new(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified);

    private static Socket? TryListen(string path)
    {
        var socket = NewSocket();
        try
        {
            File.Delete(path);
            socket.Bind(new UnixDomainSocketEndPoint(path));
            if (!OperatingSystem.IsWindows())
            {
                File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.GroupRead | UnixFileMode.GroupWrite);
            }

            socket.Listen();
            return socket;
        }
        catch (Exception failure) when (failure is SocketException or IOException or UnauthorizedAccessException)
        {
            socket.Dispose();
            return null;
        }
    }

    private ControlReply Answer(ReadOnlySpan<byte> request)
    {
        try
        {
            var command = JsonSerializer.Deserialize(request, ControlJson.Default.OperatorCommand) ?? throw new InputException("The request is empty.");
            if (command.Command != StatusRequest)
            {
                return new(true, executor.Execute(command));
            }

            // Read first and stored second, so that every count reported would survive a kill.
            core.Assessments.Run();
            var status = core.Status();
            core.Committer.Commit();
            return new(true, "", JsonSerializer.Serialize(status, PublishedJson.Default.TurbineStatus));
        }
        catch (Exception failure) when (failure is InputException or JsonException || Storage.Database.IsStorageFailure(failure))
        {
            return new(false, failure.Message);
        }
    }
}
