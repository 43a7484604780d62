using System.Collections.Concurrent;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Monitoring.Alarms;

namespace FatigueMonitor.Agent.Service;

/// <summary>Which links are up. It alarms on those that are not, and logs each trouble once.</summary>
internal sealed class Links(Pipeline pipeline, ILogger log)
{
    private const string Broker = "broker";
    private const string Port = "port";
    private const double RejectionLogSeconds = 60;

    private readonly ConcurrentDictionary<string, string?> _faults = new();
    private readonly ConcurrentDictionary<string, double> _nextRejectionLog = new();

    public bool BrokerIsUp => IsUp(Broker);

    public bool IsUp(SourceSettings source) => IsUp(source.Serial is null ? Broker : Condition.NameOf(Port, source.Name));

    /// <summary>A null fault says that it works.</summary>
    public void ReportBroker(string? fault) =>
        Report(Broker, null, fault, "Check the broker and the network. Alerts and records wait; the controller gets no decision.");

    public void ReportPort(SourceSettings source, string? fault) => Report(Port, source.Name, fault, "Check the cable, the adapter and the sensor's power.");

    /// <summary>For any other link: its alarm is named by <paramref name="code"/> and <paramref name="subject"/>.</summary>
    public void Report(string code, string? subject, string? fault, string action)
    {
        var name = Condition.NameOf(code, subject);
        if (_faults.TryGetValue(name, out var known) && known == fault)
        {
            return;
        }

        _faults[name] = fault;
        log.Log(fault is null ? LogLevel.Information : LogLevel.Warning, "{Link}: {State}", name, fault ?? "connected");
        pipeline.Use((monitor, _) => monitor.Report(name, fault is null ? null : new(code, subject, Severity.Warning, fault, action)
        {
            OnDelaySeconds = monitor.Settings.Alarms.OnDelaySeconds,
            OffDelaySeconds = monitor.Settings.Alarms.OffDelaySeconds,
        }));
    }

    /// <summary>For when the links are rebuilt from new settings.</summary>
    public void Forget()
    {
        _faults.Keys.ToList().ForEach(name => pipeline.Report(name, null));
        _faults.Clear();
    }

    /// <summary>Gives a delivery to the pipeline and empties it. Nothing that a sensor sends may stop the service.</summary>
    public void Deliver(Delivery delivery, Receipt? receipt = null)
    {
        try
        {
            if (delivery.Rejections is [var (source, reason), ..] && pipeline.Clock.SteadySeconds >= _nextRejectionLog.GetValueOrDefault(source))
            {
                _nextRejectionLog[source] = pipeline.Clock.SteadySeconds + RejectionLogSeconds;
                log.LogWarning("Skipped input from {Source}: {Reason}. The status counts any more.", source, reason.TrimEnd('.'));
            }

            pipeline.Ingest(delivery, receipt);
        }
        catch (Exception failure) when (failure is not OutOfMemoryException)
        {
            log.LogError(failure, "A block from {Source} could not be processed.", delivery.Source.Name);
            pipeline.Use((monitor, _) => monitor.Reject(delivery.Source.Name, failure.Message));
        }
        finally
        {
            delivery.Clear();
        }
    }

    private bool IsUp(string name) => _faults.TryGetValue(name, out var fault) && fault is null;
}
