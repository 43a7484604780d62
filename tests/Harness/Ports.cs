using System.Net;
using System.Net.Sockets;
using FatigueMonitor.Agent.Configuration;

namespace FatigueMonitor.TestSupport;

internal static class Ports
{
    // Below the range that outgoing connections take from, so that a port stays free while its server restarts.
    private const int First = 12000;
    private const int Count = 20000;
    private static int _next = Random.Shared.Next(Count);

    public static int Free()
    {
        while (true)
        {
            var port = First + (Interlocked.Increment(ref _next) % Count);
            if (ListenAddress.Obstacle(new(IPAddress.Loopback, port)) is null)
            {
                return port;
            }
        }
    }

    /// <summary>For a port on which the caller has just started its own server.</summary>
    public static bool Answers(int port)
    {
        try
        {
            using var client = new TcpClient();
            client.Connect(IPAddress.Loopback, port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
