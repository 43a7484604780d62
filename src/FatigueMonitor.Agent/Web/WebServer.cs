using System.Net;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Status;

namespace FatigueMonitor.Agent.Web;

internal static class WebServer
{
    public static void AddTo(WebApplicationBuilder builder, AgentCore core, IPEndPoint address)
    {
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(address));
        builder.Services.AddRoutingCore();
    }

    public static void Map(WebApplication host, AgentCore core) =>
        host.MapGet("/api/status", context => context.Response.WriteAsJsonAsync(core.Status(), PublishedJson.Default.TurbineStatus));
}
