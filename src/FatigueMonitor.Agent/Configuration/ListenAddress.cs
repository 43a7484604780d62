using System.Net;
using System.Net.Sockets;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

internal static class ListenAddress
{
    public static IPEndPoint Read(Section section, string fallback)
    {
        var text = section.Text("listen", "The address and port to listen on.", fallback).Trim();
        var numeric = text.StartsWith("localhost:", StringComparison.OrdinalIgnoreCase) ? $"127.0.0.1{text["localhost".Length..]}" : text;
        return IPEndPoint.TryParse(numeric, out var endPoint) && numeric.EndsWith($":{endPoint.Port}", StringComparison.Ordinal)
            ? endPoint
            : throw section.Error("listen", $"write an IP address and a port, such as \"{fallback}\".");
    }

    /// <summary>Why nothing can listen there; null when something can.</summary>
    public static string? Obstacle(IPEndPoint endPoint)
    {
        try
        {
            using var socket = new Socket(endPoint.AddressFamily, SocketType.Stream, ProtocolType.Tcp);
            socket.Bind(endPoint);
            return null;
        }
        catch (SocketException failure)
        {
            return failure.SocketErrorCode == SocketError.AddressAlreadyInUse ? "another program is listening there" : failure.Message;
        }
    }
}
