using System.Net;
using System.Net.Sockets;
using System.Text;

namespace FatigueMonitor.Benchmarks.Latency;

internal static class Viewers
{
    /// <summary>Asks for more than the sockets can hold, and never reads it.</summary>
    public static async Task<Socket> StallAsync(int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { ReceiveBufferSize = 4096 };
        await socket.ConnectAsync(IPAddress.Loopback, port);
        string[] paths = ["/api/status", "/api/charts?detail=d0", .. Enumerable.Repeat("/echarts.js", 20)];
        await socket.SendAsync(Encoding.ASCII.GetBytes(string.Concat(paths.Select(path => $"GET {path} HTTP/1.1\r\nHost: 127.0.0.1\r\n\r\n"))));
        return socket;
    }

    /// <summary>Asks each second for all that an open dashboard and a Prometheus do.</summary>
    public static async Task WatchAsync(HttpClient client, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            foreach (var path in new[] { "/api/status", "/api/live?detail=d0", "/api/charts?detail=d0", "/api/log", "/metrics" })
            {
                await client.GetByteArrayAsync(path, CancellationToken.None);
            }

            await Task.Delay(1000, CancellationToken.None);
        }
    }
}
