using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring.Alarms;

namespace FatigueMonitor.Agent.Notifications;

/// <summary>Posts each alert of the outbox in order, at least once, through outages and restarts.</summary>
internal sealed class WebhookSender(AgentCore core, ReceiverSettings settings) : BackgroundService
{
    public const string Channel = "webhook";

    // One message that the server will never take must not hold back the overload behind it.
    private const int RejectionsToGiveUp = 4;
    private const double IdleSeconds = 60;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var receiver = new Receiver(settings);
        var released = new Wakeup();
        core.Outbox.Released += released.Signal;
        try
        {
            while (true)
            {
                await DrainAsync(receiver, stoppingToken);
                await released.WaitAsync(IdleSeconds, stoppingToken);
            }
        }
        finally
        {
            core.Outbox.Released -= released.Signal;
        }
    }

    private async Task DrainAsync(Receiver receiver, CancellationToken stopping)
    {
        var (failures, rejections) = (0, 0);
        while (core.Outbox.Next(Channel) is { } message)
        {
            var fault = await receiver.PostAsync(settings.Url, message.Payload, stopping);
            core.Links.Report(Channel, null, fault is null ? null : $"The webhook at {fault.Message}", "Check its address, its credential and the network. Alerts wait in order.");
            rejections = fault?.IsAboutTheMessage == true ? rejections + 1 : 0;
            if (fault is not null && rejections < RejectionsToGiveUp)
            {
                await Task.Delay(Receiver.PauseAfter(++failures), stopping);
                continue;
            }

            if (fault is not null)
            {
                core.Pipeline.Use((monitor, now) => monitor.Logbook.Record(new AuditEvent(now.Utc, "undelivered", Channel, $"An alert was given up after {RejectionsToGiveUp} tries: {fault.Message}")));
            }

            core.Outbox.Delivered(message);
            (failures, rejections) = (0, 0);
        }
    }
}
