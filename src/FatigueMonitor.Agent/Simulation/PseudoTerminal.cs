using System.Runtime.InteropServices;
using FatigueMonitor.Agent.Native;
using FatigueMonitor.Settings;
using static FatigueMonitor.Agent.Native.Libc;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>
/// The device's end of a Linux pseudo-terminal in raw mode. Another program opens <see cref="Path"/> as it would a serial port.
/// No call blocks, and disposing it is unplugging the device.
/// </summary>
internal sealed class PseudoTerminal : IDisposable
{
    private readonly string _device;
    private readonly string? _link;
    private int _descriptor;

    /// <param name="link">A symbolic link to make to the port, whose own name changes from run to run. It replaces one to an earlier pseudo-terminal.</param>
    public PseudoTerminal(string? link = null)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw new InputException("Pseudo-terminals need Linux. Use a serial port, MQTT or a file.");
        }

        _descriptor = Check(OpenMaster(ReadWrite | NoControllingTerminal | NonBlocking | CloseOnExec));
        try
        {
            _device = Prepare();
            _link = link is null ? null : Link(link, _device);
        }
        catch
        {
            _ = Close(_descriptor);
            throw;
        }
    }

    /// <summary>The port to open: the link if there is one.</summary>
    public string Path => _link ?? _device;

    /// <summary>Whether any program has the port open.</summary>
    public bool HasReader => (Poll(_descriptor) & HungUp) == 0;

    /// <summary>Whether bytes still wait for the reader. Disposing would lose them.</summary>
    public bool HasUnreadBytes
    {
        get
        {
            // A reader that has taken the port for itself refuses a second opening, and so cannot be checked.
            var port = Open(_device, ReadWrite | NoControllingTerminal | NonBlocking | CloseOnExec);
            var unread = port < 0 || (Poll(port) & Readable) != 0;
            _ = Close(port);
            return unread;
        }
    }

    /// <summary>Writes as much as the terminal has room for, and returns how much that was.</summary>
    public int Write(ReadOnlySpan<byte> bytes) => Transferred(Libc.Write(_descriptor, bytes, bytes.Length));

    /// <summary>Writes everything, waiting for the reader to make room.</summary>
    public async Task WriteAllAsync(ReadOnlyMemory<byte> bytes, CancellationToken cancellation = default)
    {
        while (!(bytes = bytes[Write(bytes.Span)..]).IsEmpty)
        {
            await Task.Delay(2, cancellation);
        }
    }

    /// <summary>Reads what the other end has sent, and returns its length, which may be 0.</summary>
    public int Read(Span<byte> buffer) => Transferred(Libc.Read(_descriptor, buffer, buffer.Length));

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _descriptor, -1) is var descriptor and >= 0)
        {
            if (_link is not null && new FileInfo(_link).LinkTarget == _device)
            {
                File.Delete(_link);
            }

            _ = Close(descriptor);
        }
    }

    private string Prepare()
    {
        // Larger than struct termios on any Linux; only libc looks inside.
        Span<byte> buffer = stackalloc byte[256];
        Check(Unlock(_descriptor));
        Check(GetAttributes(_descriptor, buffer));
        MakeRaw(buffer);
        Check(SetAttributes(_descriptor, 0, buffer));
        Check(-GetName(_descriptor, buffer, buffer.Length));
        var device = System.Text.Encoding.UTF8.GetString(buffer[..buffer.IndexOf((byte)0)]);

        // The kernel reports a hang-up only once the port has been opened and closed.
        _ = Close(Check(Open(device, ReadWrite | NoControllingTerminal | CloseOnExec)));
        return device;
    }

    private static string Link(string link, string device)
    {
        var file = new FileInfo(link);

        // A link to a real device, as under /dev/serial/by-id, is as precious as a file.
        if (file.LinkTarget is { } target ? !target.StartsWith("/dev/pts/", StringComparison.Ordinal) : System.IO.Path.Exists(link))
        {
            throw new InputException($"{link} exists and is not a link to a pseudo-terminal. Name another path.");
        }

        if (file.Directory is not { Exists: true })
        {
            throw new InputException($"{link}: there is no such folder. Create it, or name another path.");
        }

        file.Delete();
        file.CreateAsSymbolicLink(device);
        return file.FullName;
    }

    private static int Transferred(nint count) => count < 0 && Marshal.GetLastPInvokeError() is Interrupted or NoPeer or WouldBlock ? 0 : Check((int)count);

    private static int Check(int result) => result >= 0 ? result : throw new IOException($"The pseudo-terminal failed: {Marshal.GetLastPInvokeErrorMessage()}.");
}
