using FatigueMonitor.Agent.Service;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Control;

/// <summary>Carries out operators' commands, one at a time. It waits for the disk, so it must not be called on the sample path.</summary>
internal sealed class CommandExecutor(AgentCore core)
{
    private const int RememberedIds = 200;
    private const int MaxTextLength = 500;
    private const double LongestPauseSeconds = 7 * 86400;

    private readonly Lock _oneAtATime = new();

    /// <summary>Returns what was done, once it is on disk. A command that is refused throws <see cref="InputException"/>.</summary>
    public string Execute(OperatorCommand command)
    {
        if (new[] { command.Who, command.Why, command.Id }.Any(text => text?.Length > MaxTextLength || text?.Any(char.IsControl) == true))
        {
            throw new InputException($"Who, why and id may each be one line of at most {MaxTextLength} characters.");
        }

        lock (_oneAtATime)
        {
            if (command.Id is { } id && core.Pipeline.Use((monitor, _) => monitor.State.CommandIds.Contains(id)))
            {
                throw new InputException($"The command \"{id}\" was already carried out. Give each command its own id.");
            }

            var by = new Actor(command.Who, command.Why);
            var done = command.Command switch
            {
                "acknowledge" => Apply(command, (monitor, now) => Acknowledge(monitor, command.Alarm, by, now)),
                "shelve" => Apply(command, (monitor, now) => Shelve(monitor, command, by, now)),
                "reset" => Apply(command, (monitor, now) => monitor.Maintenance.Reset(command.Detail, by, now)),
                "rezero" => Apply(command, (monitor, now) => monitor.Maintenance.Rezero(DetailOf(command), PauseOf(command), by, now)),
                "replace" => core.Assessments.After(() => Apply(command, (monitor, now) => monitor.Maintenance.Replace(DetailOf(command), PauseOf(command), by, now))),
                "strike" => core.Assessments.After(() => Strike(command, by)),
                var other => throw new InputException($"There is no command \"{other}\"."),
            };

            // A restored backup must not undo a change to the ledger.
            var stored = core.Committer.Commit(backUp: command.Command is "replace" or "strike");
            return stored ? done : $"{done} It is not on disk yet: {core.Committer.Fault}";
        }
    }

    private static string DetailOf(OperatorCommand command) => command.Detail ?? throw new InputException($"Name the detail to {command.Command}.");

    private static double PauseOf(OperatorCommand command) => (command.Seconds ?? 0) is >= 0 and <= LongestPauseSeconds and var seconds
        ? seconds
        : throw new InputException($"A gauge can be left uncounted for at most {LongestPauseSeconds / 86400} days.");

    private static string Acknowledge(TurbineMonitor monitor, string? alarm, Actor by, Instant now)
    {
        List<string> names = alarm is null ? [.. monitor.Alarms.Alarms.Where(one => one.State is AlarmState.Unacknowledged or AlarmState.ReturnedUnacknowledged).Select(one => one.Name)] : [alarm];
        names.ForEach(name => monitor.Alarms.Acknowledge(name, by, now));
        return names.Count == 0 ? "No alarm was waiting to be acknowledged." : $"Acknowledged {string.Join(", ", names)}.";
    }

    private static string Shelve(TurbineMonitor monitor, OperatorCommand command, Actor by, Instant now)
    {
        var alarm = command.Alarm ?? throw new InputException("Name the alarm to shelve.");
        var seconds = command.Seconds ?? throw new InputException("Say for how long to shelve the alarm.");
        monitor.Alarms.Shelve(alarm, seconds, by, now);
        return seconds == 0 ? $"Took {alarm} off the shelf." : $"Shelved {alarm} until {now.Utc.AddSeconds(seconds):u}. The decision is not affected.";
    }

    private string Apply(OperatorCommand command, Func<TurbineMonitor, Instant, string> act) => core.Pipeline.Use((monitor, now) =>
    {
        var done = act(monitor, now);
        if (command.Id is { } id)
        {
            monitor.State.CommandIds = [.. monitor.State.CommandIds.TakeLast(RememberedIds - 1), id];
        }

        return done;
    });

    private string Strike(OperatorCommand command, Actor by)
    {
        var name = DetailOf(command);
        if (command is not { From: { } from, To: { } to } || from >= to)
        {
            throw new InputException("Give the start and the end of the period to strike out, the earlier first.");
        }

        var key = core.Pipeline.Use((monitor, now) => monitor.Maintenance.FinishRecordsBefore(name, to, now));
        if (!core.Committer.Commit())
        {
            throw new InputException($"Nothing can be struck out while the ledger cannot be written: {core.Committer.Fault}");
        }

        using var store = core.ReadStore();
        var struck = store.RecordsDuring(key, from, to).ToList();
        var numbers = struck.Select(record => record.Summary.Number).ToHashSet();
        var kept = store.Summaries(key).Where(record => !record.Struck && !numbers.Contains(record.Summary.Number)).Select(record => record.Summary).ToList();
        if (kept.Find(record => record.Start < to && record.Start?.AddSeconds(record.DurationS) > from) is { } rolledUp)
        {
            throw new InputException($"The records of {name} around {rolledUp.Start:u} no longer have their own spectra, so they cannot be struck out. Choose a later period. Nothing was changed.");
        }

        (double, double)? extremes = kept.Count == 0 ? null : (kept.Min(record => record.MinMpa), kept.Max(record => record.MaxMpa));
        return struck.Count == 0
            ? throw new InputException($"{name} has no record between {from:u} and {to:u} that is not struck out already. Times are UTC.")
            : Apply(command, (monitor, now) => monitor.Maintenance.Strike(name, struck, extremes, by, now));
    }
}
