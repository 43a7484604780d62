using System.Diagnostics;
using System.IO.Ports;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Serial;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Probing;

/// <summary>Listens to a serial port, and writes nothing to it.</summary>
internal static class PortProbe
{
    private const int PollMilliseconds = 5;
    private static readonly int[] UsualBauds = [115200, 9600, 57600, 4800, 38400, 19200, 230400, 921600];

    public static Finding Listen(string port, int? baud, Parity parity, double seconds, TextWriter log)
    {
        string? glimpse = null;
        foreach (var speed in baud is { } stated ? [stated] : UsualBauds)
        {
            log.WriteLine($"Listening to {port} at {speed} baud for {seconds} s.");
            var hearing = Hear(new(port, speed, parity), seconds);

            // At a wrong speed a sensor gives noise, not silence.
            if (hearing.Bytes == 0 && glimpse is null)
            {
                throw new InputException($"{port} was silent for {seconds} s. Check the sensor's power and wiring, or give more --seconds. A Modbus device speaks only when asked: configure it by hand.");
            }

            glimpse ??= hearing.Glimpse;
            if (hearing.Recognise() is { } guess)
            {
                var serial = new JsonObject { ["port"] = StableName(port), ["baud"] = speed };
                if (parity != Parity.None)
                {
                    serial["parity"] = parity.ToString().ToLowerInvariant();
                }

                return hearing.Describe(guess, $"{port} at {speed} baud", new("serial", serial));
            }
        }

        throw new InputException($"{port} sends no format that is known. It began \"{glimpse}\". If that is noise, check --baud and --parity against the sensor's manual.");
    }

    // ttyUSB0 can be ttyUSB1 after a replug. The adapter's name under by-id stays.
    private static string StableName(string port)
    {
        const string ById = "/dev/serial/by-id";
        var device = OperatingSystem.IsWindows() ? port : Path.GetFullPath(port);
        return (Directory.Exists(ById) ? Directory.GetFiles(ById) : []).FirstOrDefault(link => File.ResolveLinkTarget(link, returnFinalTarget: true)?.FullName == device, device);
    }

    private static Hearing Hear(SerialSettings settings, double seconds)
    {
        try
        {
            using var port = SerialPorts.Open(settings);
            var (hearing, buffer, watch) = (new Hearing(), new byte[1 << 16], Stopwatch.StartNew());
            while (watch.Elapsed.TotalSeconds < seconds && !hearing.IsFull)
            {
                if (port.BytesToRead > 0)
                {
                    hearing.Add(watch.Elapsed.TotalSeconds, null, buffer[..port.Read(buffer, 0, buffer.Length)]);
                }

                Thread.Sleep(PollMilliseconds);
            }

            return hearing;
        }
        catch (Exception failure) when (SerialPorts.IsFailure(failure))
        {
            throw new InputException(failure.Message.Contains(settings.Port, StringComparison.Ordinal) ? failure.Message : $"{settings.Port} failed while it was read: {failure.Message}", failure);
        }
    }
}
