using System.Net;
using System.Net.Security;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Service;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.AspNetCore.Server.Kestrel.Https;

namespace FatigueMonitor.Agent.Web;

/// <summary>Sets the HTTP server up. Clients ask and nothing is pushed, so one that stalls holds only its own connection.</summary>
internal static class WebServer
{
    private const int MostConnections = 100;

    public static void AddTo(WebApplicationBuilder builder, AgentCore core, IPEndPoint address)
    {
        builder.Services.AddSingleton<Routes>();
        builder.WebHost.UseKestrelCore().UseSockets(sockets => sockets.MaxReadBufferSize = 64 << 10).ConfigureKestrel(kestrel =>
        {
            kestrel.AddServerHeader = false;
            kestrel.Limits.MaxConcurrentConnections = MostConnections;
            kestrel.Limits.MaxRequestBodySize = CommandRequest.MaxBytes;
            kestrel.Listen(address, listen =>
            {
                listen.Protocols = HttpProtocols.Http1;
                if (core.Settings.Http.Certificate is { } certificate)
                {
                    listen.UseHttps(new TlsHandshakeCallbackOptions { OnConnection = _ => new(new SslServerAuthenticationOptions { ServerCertificateContext = certificate.Current() }) });
                }
            });
        });
    }

    public static void Map(WebApplication host, AgentCore core)
    {
        var (http, routes) = (core.Settings.Http, host.Services.GetRequiredService<Routes>());
        if (http.Certificate is null && !IPAddress.IsLoopback(http.Listen.Address))
        {
            host.Services.GetRequiredService<ILogger>().LogWarning("With no http.tls, the password and the command token cross the network unencrypted.");
        }

        host.Run(async context => await (Admission.Refusal(context, http) ?? await routes.AnswerAsync(context)).SendAsync(context));
    }
}
