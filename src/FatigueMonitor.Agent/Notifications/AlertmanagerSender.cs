using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Agent.Notifications;

/// <summary>Tells one Alertmanager how the alarms stand, at each change and regularly: it forgets them at a restart, and when they are not repeated.</summary>
internal sealed class AlertmanagerSender(AgentCore core, ReceiverSettings settings) : BackgroundService
{
    private const string AlertsPath = "/api/v2/alerts";
    private const double RepeatSeconds = 30;
    private static readonly TimeSpan ResolvedRepeatsFor = TimeSpan.FromMinutes(5);
    private static readonly TimeSpan ShortestSpacing = TimeSpan.FromSeconds(0.2);

    /// <summary>Labels are an alert's identity, so all that changes is in the annotations. Shelving ends an alert.</summary>
    public static JsonArray AlertsOf(IEnumerable<Alarm> alarms, string turbine, Uri? dashboard, DateTimeOffset now) =>
    [
        .. from alarm in alarms
           let firing = alarm.Active && alarm.State != AlarmState.Shelved
           where firing || now - alarm.ChangedAt < ResolvedRepeatsFor
           select (JsonNode)new JsonObject
           {
               ["labels"] = new JsonObject { ["alertname"] = alarm.Code, ["turbine"] = turbine, ["alarm"] = alarm.Name, ["severity"] = alarm.Severity.ToString().ToLowerInvariant() },
               ["annotations"] = new JsonObject
               {
                   ["summary"] = $"{turbine} {alarm.Name}: {alarm.Message}",
                   ["description"] = alarm is { Active: true, ShelvedUntil: { } until } ? $"Shelved until {Numbers.Time(until)}. Its cause is still there." : alarm.Action,
               },
               ["startsAt"] = Numbers.Time(alarm.RaisedAt),
               ["endsAt"] = firing ? null : Numbers.Time(alarm.ChangedAt > alarm.RaisedAt ? alarm.ChangedAt : alarm.RaisedAt),
               ["generatorURL"] = dashboard?.AbsoluteUri,
           },
    ];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        var path = settings.Url.AbsolutePath.TrimEnd('/');
        var url = new UriBuilder(settings.Url) { Path = path.EndsWith(AlertsPath, StringComparison.Ordinal) ? path : path + AlertsPath }.Uri;
        using var receiver = new Receiver(settings);
        var changed = new Wakeup();
        core.Pipeline.AlarmsChanged += changed.Signal;
        try
        {
            for (var failures = 0; ;)
            {
                // An empty list is sent too, so that a wrong address shows before the first alarm needs it.
                var alarms = core.Pipeline.Use((monitor, _) => monitor.Alarms.Alarms.ToList());
                var alerts = AlertsOf(alarms, core.Settings.Monitor.Turbine, core.Settings.Notify.DashboardUrl, core.Pipeline.Clock.Now.Utc);
                var fault = await receiver.PostAsync(url, Encoding.UTF8.GetBytes(alerts.ToJsonString()), stoppingToken);
                core.Links.Report("alertmanager", url.Authority, fault is null ? null : $"The Alertmanager at {fault.Message}", "Check it and the network. It pages nobody for this turbine meanwhile.");
                failures = fault is null ? 0 : failures + 1;
                await Task.Delay(ShortestSpacing, stoppingToken);
                await changed.WaitAsync(fault is null ? RepeatSeconds : Receiver.PauseAfter(failures).TotalSeconds, stoppingToken);
            }
        }
        finally
        {
            core.Pipeline.AlarmsChanged -= changed.Signal;
        }
    }
}
