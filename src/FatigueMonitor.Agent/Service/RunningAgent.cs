using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Settings;
using Microsoft.Extensions.Hosting.Systemd;

namespace FatigueMonitor.Agent.Service;

/// <summary>The service from its start to its last commit, through any number of reloads.</summary>
internal sealed class RunningAgent : IAsyncDisposable
{
    private const string ReloadAlarm = "configuration";

    private readonly ILoggerFactory _logs;
    private readonly ILogger _log;
    private readonly SystemdNotifier _systemd = new();
    private WebApplication? _host;

    private RunningAgent(AgentSettings settings, ILoggerFactory logs)
    {
        (_logs, _log) = (logs, logs.CreateLogger("agent"));
        Core = AgentCore.Open(settings, _log);
    }

    public AgentCore Core { get; }

    /// <summary>Where the dashboard is.</summary>
    public string Url => _host!.Urls.First();

    /// <summary>Cancelled when a hosted service has failed, and the agent must end.</summary>
    public CancellationToken Failed => _host!.Lifetime.ApplicationStopping;

    public static async Task<RunningAgent> StartAsync(AgentSettings settings, ILoggerFactory logs)
    {
        var agent = new RunningAgent(settings, logs);
        try
        {
            await agent.StartHostAsync();
            agent._systemd.Notify(ServiceState.Ready);
            return agent;
        }
        catch
        {
            agent.Core.Dispose();
            throw;
        }
    }

    /// <summary>Reads the file again. Whatever is wrong with it, the old settings stay in force and an alarm says why.</summary>
    public async Task ReloadAsync()
    {
        var before = Core.Settings;
        try
        {
            await ChangeToAsync(AgentSettings.Load(before.FileName));
            Core.Pipeline.Report(ReloadAlarm, null);
            Core.Pipeline.Use((monitor, now) => monitor.Logbook.Record(new AuditEvent(now.Utc, "reloaded", null, $"Reloaded {before.FileName}.")));
        }
        catch (Exception failure) when (failure is InputException || Database.IsStorageFailure(failure))
        {
            _log.LogWarning("The reload was refused: {Cause}", failure.Message);
            var message = $"The new configuration was refused, and the old one stays in force. {failure.Message}";
            Core.Pipeline.Report(ReloadAlarm, new(ReloadAlarm, null, Severity.Warning, message, "Mend the file and reload. Until then, a restart would fail."));
            if (_host is null)
            {
                await ChangeToAsync(before);
            }
        }

        Core.Committer.Commit();
    }

    public async ValueTask DisposeAsync()
    {
        using (Core)
        {
            _systemd.Notify(ServiceState.Stopping);
            await StopHostAsync();
            Core.CommitOrThrow(backUp: true);
            _log.LogInformation("Stopped. The ledger is stored.");
        }
    }

    private async Task ChangeToAsync(AgentSettings settings)
    {
        var keepsLinks = _host is not null && settings.HasSameLinksAs(Core.Settings);
        if (!keepsLinks)
        {
            await StopHostAsync();
        }

        Core.Reconfigure(settings);
        if (!keepsLinks)
        {
            await StartHostAsync();
        }
    }

    private async Task StartHostAsync()
    {
        Core.Links.Forget();
        Core.Pipeline.IsOpen = true;
        _host = AgentHost.Build(Core, _logs, _systemd);
        try
        {
            await _host.StartAsync();
        }
        catch
        {
            await StopHostAsync();
            throw;
        }

        _log.LogInformation("Watching {Turbine}. The dashboard is at {Url}", Core.Settings.Monitor.Turbine, Url);
    }

    private async Task StopHostAsync()
    {
        (var host, _host) = (_host, null);
        if (host is not null)
        {
            await host.StopAsync();
            await host.DisposeAsync();
        }
    }
}
