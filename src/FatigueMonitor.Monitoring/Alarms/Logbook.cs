using FatigueMonitor.Monitoring.Decisions;

namespace FatigueMonitor.Monitoring.Alarms;

/// <summary>Collects alerts and audit events until a checkpoint takes them.</summary>
/// <param name="turbine">The turbine's name.</param>
/// <param name="runId">Differs at every start, so that no alert's id is reused after a crash or a restored backup.</param>
internal sealed class Logbook(string turbine, string runId)
{
    // Reached only while a commit hangs. The oldest go first.
    private const int MaxEntries = 10_000;

    private long _alerts;

    public List<Alert> Alerts { get; } = [];

    public List<AuditEvent> Events { get; } = [];

    /// <summary>Rises with every change of an alarm, silenced or not.</summary>
    public long AlarmVersion { get; private set; }

    public void Record(AuditEvent entry) => Append(Events, entry);

    public void Record(AlarmChange change)
    {
        AlarmVersion++;
        var (alarm, by) = (change.Alarm, change.By);
        var step = change.Transition.ToString().ToLowerInvariant();
        Record(new AuditEvent(alarm.ChangedAt, $"alarm_{step}", alarm.Name, alarm.Message, by?.Who, by?.Why));
        if (!change.Silenced)
        {
            Append(Alerts, NewAlert("alarm", alarm.ChangedAt, $"Alarm {alarm.Name} {step}. {alarm.Message}") with { Transition = change.Transition, Alarm = alarm, Who = by?.Who, Why = by?.Why });
        }
    }

    public void Record(Decision decision)
    {
        var message = string.Join(' ', decision.Reasons.Select(reason => reason.Detail is null ? reason.Message : $"{reason.Detail}: {reason.Message}").Prepend(decision switch
        {
            { State: DecisionState.Run, CutOutSpeedMetresPerSecond: { } speed } => $"The turbine may run, up to {speed:0.0#} m/s.",
            { State: DecisionState.Run } => "The turbine may run.",
            { State: DecisionState.CutOut } => "Cut out.",
            _ => "The decision is unknown.",
        }));
        Record(new AuditEvent(decision.IssuedAt, "decision", null, message));
        Append(Alerts, NewAlert("decision", decision.IssuedAt, message) with { Decision = decision });
    }

    private static void Append<T>(List<T> entries, T entry)
    {
        entries.RemoveRange(0, entries.Count < MaxEntries ? 0 : MaxEntries / 10);
        entries.Add(entry);
    }

    private Alert NewAlert(string kind, DateTimeOffset time, string message) =>
        new() { Id = $"{runId}-{++_alerts}", Turbine = turbine, Time = time, Kind = kind, Message = message };
}
