using System.IO.Ports;
using System.Runtime.InteropServices;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Native;

namespace FatigueMonitor.Agent.Serial;

/// <summary>
/// An open port whose reads and writes never wait. <see cref="SerialPort"/> sets it up and holds it, but on Linux the bytes go through
/// a descriptor of our own: the library's reads keep a thread polling every millisecond, which costs more than all the counting.
/// </summary>
internal sealed class SerialLine : IDisposable
{
    private readonly SerialPort _port;
    private readonly int _descriptor;

    public SerialLine(SerialSettings settings)
    {
        // First, since the library then takes the port for itself. If this fails, so does that, and says why.
        _descriptor = OperatingSystem.IsLinux() ? Libc.Open(settings.Port, Libc.ReadWrite | Libc.NoControllingTerminal | Libc.NonBlocking | Libc.CloseOnExec) : -1;
        try
        {
            _port = SerialPorts.Open(settings);
        }
        catch
        {
            CloseDescriptor();
            throw;
        }
    }

    /// <summary>Returns how many bytes had arrived, which may be 0.</summary>
    public int Read(byte[] buffer)
    {
        if (_descriptor < 0)
        {
            return _port.BytesToRead > 0 ? _port.Read(buffer, 0, buffer.Length) : 0;
        }

        var count = Transferred(Libc.Read(_descriptor, buffer, buffer.Length));
        return count == 0 && (Libc.Poll(_descriptor) & Libc.HungUp) != 0 ? throw new IOException("Its device hung up.") : count;
    }

    /// <summary>A node that does not listen must not stop the reading, so what does not fit is dropped. Both protocols that talk back ask again.</summary>
    public void Write(byte[] bytes)
    {
        if (_descriptor >= 0)
        {
            Transferred(Libc.Write(_descriptor, bytes, bytes.Length));
            return;
        }

        try
        {
            _port.Write(bytes, 0, bytes.Length);
        }
        catch (TimeoutException)
        {
            // Dropped.
        }
    }

    public void Dispose()
    {
        CloseDescriptor();
        _port.Dispose();
    }

    private static int Transferred(nint count) =>
        count >= 0 ? (int)count : Marshal.GetLastPInvokeError() is Libc.Interrupted or Libc.WouldBlock ? 0 : throw new IOException($"{Marshal.GetLastPInvokeErrorMessage()}.");

    private void CloseDescriptor() => _ = _descriptor < 0 ? 0 : Libc.Close(_descriptor);
}
