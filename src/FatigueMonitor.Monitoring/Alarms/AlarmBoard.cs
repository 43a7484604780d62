using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Alarms;

/// <summary>What is stored of one alarm.</summary>
internal sealed class AlarmEntry
{
    public required Condition Condition { get; set; }

    public bool Active { get; set; }

    public bool Acknowledged { get; set; } = true;

    public DateTimeOffset RaisedAt { get; set; }

    public DateTimeOffset ChangedAt { get; set; }

    public DateTimeOffset? ShelvedUntil { get; set; }

    /// <summary>Counted down on the steady clock, so that no step of the calendar can keep an alarm silent.</summary>
    public double ShelvedSeconds { get; set; }
}

/// <summary>The ISA-18.2 life cycle of every alarm. It is told what is wrong now, and works out what changed.</summary>
internal sealed class AlarmBoard(Dictionary<string, AlarmEntry> entries, Action<AlarmChange> changed)
{
    public const double LongestShelveSeconds = 30 * 86400;

    // Since when each alarm's condition has disagreed with its state, for the on and off delays.
    private readonly Dictionary<string, double> _disagreeingSince = [];
    private double? _lastUpdate;

    /// <summary>Every alarm that has ever been raised, the most pressing first.</summary>
    public IEnumerable<Alarm> Alarms => entries.Values
        .Select(Describe)
        .OrderByDescending(alarm => (alarm.State != AlarmState.Normal, alarm.Active, alarm.Severity, alarm.RaisedAt));

    public bool IsActive(string name) => entries.GetValueOrDefault(name)?.Active == true;

    public void Update(IEnumerable<Condition> conditions, Instant now)
    {
        CountShelvesDown(now);
        var present = conditions.DistinctBy(condition => condition.Name()).ToDictionary(condition => condition.Name());
        foreach (var name in present.Keys.Union(entries.Keys).Union(_disagreeingSince.Keys).ToList())
        {
            var (condition, entry) = (present.GetValueOrDefault(name), entries.GetValueOrDefault(name));
            if (entry is { Active: true, Condition.UntilAcknowledged: true } || condition is not null == IsActive(name))
            {
                _disagreeingSince.Remove(name);
                entry?.Condition = condition ?? entry.Condition;
                continue;
            }

            _disagreeingSince.TryAdd(name, now.SteadySeconds);
            if (now.SteadySeconds - _disagreeingSince[name] < (condition?.OnDelaySeconds ?? entry!.Condition.OffDelaySeconds))
            {
                continue;
            }

            _disagreeingSince.Remove(name);
            if (condition is null)
            {
                Return(entry!, null, now);
            }
            else
            {
                Raise(condition, now);
            }
        }
    }

    public void Raise(Condition condition, Instant now)
    {
        entries.TryAdd(condition.Name(), new AlarmEntry { Condition = condition });
        var entry = entries[condition.Name()];
        (entry.Condition, entry.Active, entry.Acknowledged, entry.RaisedAt) = (condition, true, false, now.Utc);
        Announce(Transition.Raised, entry, null, now);
    }

    public void Acknowledge(string name, Actor by, Instant now)
    {
        var entry = Find(name);
        if (!entry.Acknowledged)
        {
            entry.Acknowledged = true;
            Announce(Transition.Acknowledged, entry, by, now);
        }

        if (entry is { Active: true, Condition.UntilAcknowledged: true })
        {
            Return(entry, by, now);
        }
    }

    /// <summary>Zero seconds takes the alarm off the shelf.</summary>
    public void Shelve(string name, double seconds, Actor by, Instant now)
    {
        var entry = Find(name);
        if (seconds is not (>= 0 and <= LongestShelveSeconds))
        {
            throw new InputException($"An alarm can be shelved for at most {LongestShelveSeconds / 86400} days. Give a shorter time.");
        }

        (entry.ShelvedSeconds, entry.ShelvedUntil) = (seconds, seconds > 0 ? now.Utc.AddSeconds(seconds) : null);
        Announce(seconds > 0 ? Transition.Shelved : Transition.Unshelved, entry, by, now);
    }

    private static Alarm Describe(AlarmEntry entry) => new()
    {
        Name = entry.Condition.Name(),
        Code = entry.Condition.Code,
        Subject = entry.Condition.Subject,
        Severity = entry.Condition.Severity,
        State = entry switch
        {
            { ShelvedUntil: not null } => AlarmState.Shelved,
            { Active: true } => entry.Acknowledged ? AlarmState.Acknowledged : AlarmState.Unacknowledged,
            _ => entry.Acknowledged ? AlarmState.Normal : AlarmState.ReturnedUnacknowledged,
        },
        Active = entry.Active,
        Message = entry.Condition.Message,
        Action = entry.Condition.Action,
        Value = entry.Condition.Value,
        Limit = entry.Condition.Limit,
        Unit = entry.Condition.Unit,
        RaisedAt = entry.RaisedAt,
        ChangedAt = entry.ChangedAt,
        ShelvedUntil = entry.ShelvedUntil,
    };

    private void CountShelvesDown(Instant now)
    {
        foreach (var entry in entries.Values.Where(entry => entry.ShelvedUntil is not null))
        {
            // Only the calendar knows how long the agent was off, and it may shorten a shelf but never lengthen it.
            entry.ShelvedSeconds = _lastUpdate is { } last
                ? entry.ShelvedSeconds - (now.SteadySeconds - last)
                : Math.Min(entry.ShelvedSeconds, (entry.ShelvedUntil!.Value - now.Utc).TotalSeconds);
            if (entry.ShelvedSeconds <= 0)
            {
                entry.ShelvedUntil = null;
                Announce(Transition.Unshelved, entry, null, now);
            }
        }

        _lastUpdate = now.SteadySeconds;
    }

    private void Return(AlarmEntry entry, Actor? by, Instant now)
    {
        entry.Active = false;
        Announce(Transition.Returned, entry, by, now);
    }

    private void Announce(Transition transition, AlarmEntry entry, Actor? by, Instant now)
    {
        entry.ChangedAt = now.Utc;
        changed(new(transition, Describe(entry), by, Silenced: entry.ShelvedUntil is not null && transition != Transition.Shelved));
    }

    private AlarmEntry Find(string name) => entries.GetValueOrDefault(name)
        ?? throw new InputException($"There is no alarm \"{name}\". {(entries.Count == 0 ? "None has been raised." : Spelling.Hint(name, entries.Keys))}");
}
