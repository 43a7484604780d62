using System.Net;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.Agent.Notifications;
using FatigueMonitor.Agent.Serial;
using FatigueMonitor.Agent.Sparkplug;
using FatigueMonitor.Agent.Web;
using FatigueMonitor.Settings;
using Microsoft.Extensions.Hosting.Systemd;

namespace FatigueMonitor.Agent.Service;

/// <summary>Puts the hosted services together for one set of links.</summary>
internal static class AgentHost
{
    public static WebApplication Build(AgentCore core, ILoggerFactory logs, ISystemdNotifier systemd)
    {
        var settings = core.Settings;
        var builder = WebApplication.CreateEmptyBuilder(new() { ContentRootPath = AppContext.BaseDirectory });
        var services = builder.Services.AddSingleton(core).AddSingleton(logs).AddSingleton(systemd).AddSingleton<CommandExecutor>();
        services.AddSingleton(logs.CreateLogger("agent")).AddSingleton<IHostLifetime, OwnedLifetime>();

        // They stop in the opposite order: inputs first, then the last commit, and only then the link that carries its acknowledgements.
        if (settings.Broker is { } broker)
        {
            RequireFree(settings, broker.Listen, "broker.listen", "To use a broker that already runs there, add an \"mqtt\" section. Else choose another port.");
            services.AddHostedService(_ => new EmbeddedBroker(broker));
        }

        services.AddHostedService<MqttLink>().AddHostedService<CommitService>().AddHostedService<AssessmentService>().AddHostedService<TickService>();
        foreach (var source in settings.Sources.Where(source => source.Serial is not null))
        {
            services.AddSingleton<IHostedService>(new SerialService(core, source));
        }

        if (settings.Sparkplug is { } sparkplug)
        {
            services.AddHostedService(_ => new SparkplugService(core, sparkplug));
        }

        services.AddHostedService<ControlSocket>();
        AddOperators(services, core);
        WebServer.AddTo(builder, core, HttpAddress(settings));
        var host = builder.Build();
        WebServer.Map(host, core);
        return host;
    }

    private static void AddOperators(IServiceCollection services, AgentCore core)
    {
        services.AddSingleton<RemoteCommands>();
        if (core.Settings.Commands.OverMqtt)
        {
            services.AddSingleton<ITopicHandler, MqttCommands>();
        }

        if (core.Settings.Notify.Webhook is { } webhook)
        {
            services.AddSingleton<IHostedService>(new WebhookSender(core, webhook));
        }

        foreach (var alertmanager in core.Settings.Notify.Alertmanagers)
        {
            services.AddSingleton<IHostedService>(new AlertmanagerSender(core, alertmanager));
        }
    }

    // A dashboard that nobody asked for must not keep the guard from starting.
    private static IPEndPoint HttpAddress(AgentSettings settings) => settings.Http.ListenIsDefault && ListenAddress.Obstacle(settings.Http.Listen) is not null
        ? new(IPAddress.Loopback, 0)
        : RequireFree(settings, settings.Http.Listen, "http.listen", "Choose another address.");

    private static IPEndPoint RequireFree(AgentSettings settings, IPEndPoint endPoint, string key, string mend) =>
        ListenAddress.Obstacle(endPoint) is { } obstacle ? throw new InputException($"{settings.FileName} ({key}): cannot listen on {endPoint}: {obstacle}. {mend}") : endPoint;

    /// <summary>Signals belong to the command, since one process may go through several hosts.</summary>
    private sealed class OwnedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
