using FatigueMonitor.Monitoring.Decisions;

namespace FatigueMonitor.Monitoring.Alarms;

/// <summary>A change of the decision or of an alarm, as published. It may be delivered twice, always with the same <see cref="Id"/>.</summary>
internal sealed record Alert
{
    public int Schema { get; init; } = 1;

    public required string Id { get; init; }

    public required string Turbine { get; init; }

    public required DateTimeOffset Time { get; init; }

    /// <summary>"decision" or "alarm".</summary>
    public required string Kind { get; init; }

    public required string Message { get; init; }

    public Transition? Transition { get; init; }

    public Alarm? Alarm { get; init; }

    /// <summary>What the decision became then. A controller acts on the decision topic, never on this.</summary>
    public Decision? Decision { get; init; }

    public string? Who { get; init; }

    public string? Why { get; init; }
}

/// <summary>One line of the audit trail.</summary>
internal sealed record AuditEvent(DateTimeOffset Time, string Kind, string? Subject, string Message, string? Who = null, string? Why = null);
