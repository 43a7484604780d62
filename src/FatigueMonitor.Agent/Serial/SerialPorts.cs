using System.IO.Ports;
using FatigueMonitor.Agent.Configuration;

namespace FatigueMonitor.Agent.Serial;

internal static class SerialPorts
{
    private const int TimeoutMilliseconds = 200;
    private const int Busy = 16;

    /// <summary>Throws an <see cref="IOException"/> that says which it is: missing, busy or not permitted. The library calls them all the same.</summary>
    public static SerialPort Open(SerialSettings settings)
    {
        var port = new SerialPort(settings.Port, settings.Baud, settings.Parity, settings.DataBits, settings.StopBits == 2 ? StopBits.Two : StopBits.One)
        {
            ReadTimeout = TimeoutMilliseconds,
            WriteTimeout = TimeoutMilliseconds,
        };
        try
        {
            port.Open();
            return port;
        }
        catch (Exception failure) when (IsFailure(failure))
        {
            port.Dispose();
            throw new IOException($"The serial port {settings.Port} {Explain(settings.Port, failure)}.");
        }
    }

    public static bool IsFailure(Exception failure) => failure is IOException or UnauthorizedAccessException or InvalidOperationException or ArgumentException or TimeoutException;

    /// <summary>Follows a link, such as one under /dev/serial/by-id, to the device.</summary>
    public static bool Exists(string port) =>
        OperatingSystem.IsWindows() || (File.Exists(port) && File.ResolveLinkTarget(port, returnFinalTarget: true) is not { Exists: false });

    private static string Explain(string port, Exception failure) => failure switch
    {
        _ when !Exists(port) => "is missing. Plug it in, or check its name",
        _ when failure.GetBaseException().HResult == Busy => "is busy. Close the program that has it open",
        UnauthorizedAccessException when failure.GetBaseException().Message.Contains("denied", StringComparison.OrdinalIgnoreCase) =>
            "is not permitted to this user. Add the user to the port's group, usually dialout",
        _ => $"cannot be opened with these settings ({failure.GetBaseException().Message.TrimEnd('.')})",
    };
}
