namespace FatigueMonitor.Monitoring.Alarms;

internal enum Severity
{
    Info,
    Warning,
    Critical,
}

/// <summary>The states of ISA-18.2.</summary>
internal enum AlarmState
{
    Normal,
    Unacknowledged,
    Acknowledged,

    /// <summary>The cause has gone, and nobody has seen it yet.</summary>
    ReturnedUnacknowledged,
    Shelved,
}

internal enum Transition
{
    Raised,
    Acknowledged,
    Returned,
    Shelved,
    Unshelved,
}

/// <summary>Something that is wrong now: what happened, the value against the limit, and what to do.</summary>
internal sealed record Condition(string Code, string? Subject, Severity Severity, string Message, string Action)
{
    public double? Value { get; init; }

    public double? Limit { get; init; }

    public string? Unit { get; init; }

    public double OnDelaySeconds { get; init; }

    public double OffDelaySeconds { get; init; }

    /// <summary>For an event that has no end of its own: the alarm stands until it is acknowledged.</summary>
    public bool UntilAcknowledged { get; init; }

    public string Name() => NameOf(Code, Subject);

    public static string NameOf(string code, string? subject) => subject is null ? code : $"{code}.{subject}";
}

/// <summary>An alarm's present state, as published.</summary>
internal sealed record Alarm
{
    public int Schema { get; init; } = 1;

    /// <summary>The code, then a dot and the subject if there is one.</summary>
    public required string Name { get; init; }

    public required string Code { get; init; }

    /// <summary>The detail, channel or link concerned.</summary>
    public required string? Subject { get; init; }

    public required Severity Severity { get; init; }

    public required AlarmState State { get; init; }

    /// <summary>Whether the cause is still there.</summary>
    public required bool Active { get; init; }

    public required string Message { get; init; }

    public required string Action { get; init; }

    public required double? Value { get; init; }

    public required double? Limit { get; init; }

    public required string? Unit { get; init; }

    public required DateTimeOffset RaisedAt { get; init; }

    public required DateTimeOffset ChangedAt { get; init; }

    public required DateTimeOffset? ShelvedUntil { get; init; }
}

/// <summary>Who gave a command, and why.</summary>
internal sealed record Actor(string Who, string? Why);

/// <summary>One step in an alarm's life. While the alarm is shelved, steps are <paramref name="Silenced"/>: recorded but not notified.</summary>
internal sealed record AlarmChange(Transition Transition, Alarm Alarm, Actor? By, bool Silenced);
