using System.Net;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

internal sealed record HttpSettings(IPEndPoint Listen, bool ListenIsDefault)
{
    public static HttpSettings Read(Section http) => new(ListenAddress.Read(http, "127.0.0.1:8080"), !http.Has("listen"));
}
