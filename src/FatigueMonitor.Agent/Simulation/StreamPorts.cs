using System.IO.Ports;
using System.Text;
using FatigueMonitor.Agent.Serial;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>A pseudo-terminal. With nobody reading, a node in real time loses its bytes as a real one does, and a faster one waits.</summary>
internal sealed class TerminalPort(string? link, bool waitsForReader) : INodePort
{
    /// <summary>A program sets a port up just after opening it, and may drop what came before.</summary>
    private static readonly TimeSpan SettlingTime = TimeSpan.FromMilliseconds(500);

    private static readonly TimeSpan Pause = TimeSpan.FromMilliseconds(2);
    private static readonly TimeSpan LongestDrain = TimeSpan.FromSeconds(2);

    private readonly PseudoTerminal _terminal = new(link);

    public string Description => $"the pseudo-terminal {_terminal.Path}{(waitsForReader ? ", once a program opens it" : "")}";

    public bool IsTwoWay => true;

    public async Task OpenAsync(CancellationToken cancellation)
    {
        while (waitsForReader && !_terminal.HasReader)
        {
            do
            {
                await Task.Delay(10 * Pause, cancellation);
            }
            while (!_terminal.HasReader);

            await Task.Delay(SettlingTime, cancellation);
        }
    }

    public async Task SendAsync(byte[] message, CancellationToken cancellation)
    {
        for (var sent = 0; sent < message.Length;)
        {
            await OpenAsync(cancellation);
            if (!waitsForReader && !_terminal.HasReader)
            {
                return;
            }

            sent += _terminal.Write(message.AsSpan(sent));
            await Task.Delay(sent < message.Length ? Pause : TimeSpan.Zero, cancellation);
        }
    }

    public int Receive(byte[] buffer) => _terminal.Read(buffer);

    public async ValueTask DisposeAsync()
    {
        for (var waited = TimeSpan.Zero; waited < LongestDrain && _terminal.HasReader && _terminal.HasUnreadBytes; waited += 10 * Pause)
        {
            await Task.Delay(10 * Pause);
        }

        _terminal.Dispose();
    }
}

internal sealed class SerialNodePort : INodePort
{
    private readonly SerialPort _port;

    public SerialNodePort(string name, int baud)
    {
        try
        {
            _port = SerialPorts.Open(new(name, baud));
        }
        catch (IOException failure)
        {
            throw new InputException($"{failure.Message} With no port, --pty makes one.", failure);
        }

        // A slow line holds the node back, as it would a real one.
        _port.WriteTimeout = SerialPort.InfiniteTimeout;
    }

    public string Description => $"the serial port {_port.PortName} at {_port.BaudRate} baud";

    public bool IsTwoWay => true;

    public async Task SendAsync(byte[] message, CancellationToken cancellation)
    {
        try
        {
            await _port.BaseStream.WriteAsync(message, cancellation);
        }
        catch (Exception failure) when (failure is InvalidOperationException or UnauthorizedAccessException)
        {
            throw new IOException($"The serial port {_port.PortName} has gone.", failure);
        }
    }

    public int Receive(byte[] buffer) => _port.BytesToRead > 0 ? _port.Read(buffer, 0, buffer.Length) : 0;

    public ValueTask DisposeAsync()
    {
        _port.Dispose();
        return ValueTask.CompletedTask;
    }
}

/// <summary>A file, or with no path the command's output, which is flushed at once when someone may be watching it.</summary>
internal sealed class FilePort(string? path, TextWriter output, bool paced) : INodePort
{
    private readonly FileStream? _file = path is null ? null : Create(path, paced);

    public string Description => path ?? "standard output";

    public Task SendAsync(byte[] message, CancellationToken cancellation)
    {
        if (_file is null)
        {
            output.Write(Encoding.UTF8.GetString(message));
        }
        else
        {
            _file.Write(message);
        }

        return Task.CompletedTask;
    }

    public ValueTask DisposeAsync() => _file?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static FileStream Create(string path, bool paced)
    {
        try
        {
            return new(path, FileMode.Create, FileAccess.Write, FileShare.Read, paced ? 0 : 1 << 16);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"{path}: it cannot be written. Check that its folder exists, and its permissions.", failure);
        }
    }
}
