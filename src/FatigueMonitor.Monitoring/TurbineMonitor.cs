using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring;

/// <summary>
/// The agent's brain: blocks and the time go in; a decision, alarms and checkpoints come out. It reads no clock, touches no
/// disk and is not thread-safe. The service and replay both drive it, so both give the same ledger.
/// </summary>
internal sealed class TurbineMonitor
{
    private const double GapEventSpacingSeconds = 60;

    private readonly MonitorParts _parts;
    private readonly Decider _decider;
    private readonly AlarmRules _rules;
    private readonly Dictionary<string, Condition> _reported = [];
    private int _signature;
    private double _nextGapEvent = double.NegativeInfinity;

    /// <param name="settings">What to watch.</param>
    /// <param name="store">Where it left off; null to start from nothing.</param>
    /// <param name="now">The present.</param>
    /// <param name="runId">Any text that differs at every start.</param>
    public TurbineMonitor(MonitorSettings settings, IStoredState? store, Instant now, string runId)
        : this(settings, MonitorStorage.Load(settings, store), now, runId)
    {
    }

    private TurbineMonitor(MonitorSettings settings, MonitorParts parts, Instant now, string runId)
    {
        (Settings, _parts) = (settings, parts);
        Logbook = new(settings.Turbine, runId);
        Alarms = new(_parts.Alarms, Logbook.Record);
        _decider = new(settings, Channels, State);
        _rules = new(settings, Channels, State, _decider, Alarms, now);
        Maintenance = new(this);
        Channels.Flow?.Guard.LimitMetresPerSecond = _decider.CutOutSpeed;
        Decision = _decider.Decide(now);
        State.DecisionGist ??= Decision.Gist();
        Maintenance.NoticeChangedSettings(now);
        NoteDamage();
    }

    public MonitorSettings Settings { get; }

    public MonitorState State => _parts.State;

    public ChannelSet Channels => _parts.Channels;

    public AlarmBoard Alarms { get; }

    public Logbook Logbook { get; }

    public Maintenance Maintenance { get; }

    /// <summary>As of its last change. <see cref="Decide"/> issues it afresh.</summary>
    public Decision Decision { get; private set; }

    /// <summary>The last assessment applied, which may lag the counts.</summary>
    public TurbineAssessment? Assessment { get; private set; }

    public DateTimeOffset? AssessedAt { get; private set; }

    /// <summary>
    /// A monitor that goes on from this one with other settings; this one is then spent. Take a checkpoint just before, and a
    /// whole one next. The store is read only for channels that are new.
    /// </summary>
    public TurbineMonitor Reconfigured(MonitorSettings settings, IStoredState? store, Instant now, string runId)
    {
        var next = new TurbineMonitor(settings, MonitorStorage.Load(settings, store, _parts), now, runId);
        _reported.Values.ToList().ForEach(condition => next.Report(condition.Name(), condition));
        return next;
    }

    /// <summary>Takes a block from a live source. Returns whether the decision changed.</summary>
    public bool Ingest(string source, SampleBlock block, Instant now)
    {
        var position = Source(source);
        position.Blocks++;
        if (block is { Boot: { } boot, Sequence: { } sequence })
        {
            (position.Boot, position.NextSequence) = (boot, Math.Max(sequence + block.Length, boot == position.Boot ? position.NextSequence ?? 0 : 0));
        }

        Channels.Ingest(block, LiveIntake(now));
        return Reconsider(now);
    }

    /// <summary>
    /// Takes a block of a recording, which must carry its rate. Dated samples that the ledger already covers are skipped,
    /// and counted as duplicates. Call <see cref="EndRecordings"/> after the last.
    /// </summary>
    public void IngestRecorded(SampleBlock block, Instant now, ForEachIndex? forEach = null) => Channels.Ingest(block, RecordedIntake(now), forEach);

    /// <summary>Settles the ledger, and decides as of the recordings' end if <paramref name="now"/> is the instant they were given.</summary>
    public void EndRecordings(Instant now)
    {
        Channels.Settle(RecordedIntake(now), streamEnded: true);
        NoteDamage();
        Tick(now);
    }

    public void Reject(string source, string reason)
    {
        var state = Source(source);
        (state.Rejected, state.LastRejection) = (state.Rejected + 1, reason);
    }

    public SourceState Source(string name) => State.Sources.TryGetValue(name, out var known) ? known : State.Sources[name] = new();

    /// <summary>Lets time pass: silence, delays and expiries. Returns whether the decision changed.</summary>
    public bool Tick(Instant now)
    {
        Channels.Settle(LiveIntake(now), streamEnded: false);
        RecordGaps(now);
        var changed = Reconsider(now);
        UpdateAlarms(now);
        return changed;
    }

    public Decision Decide(Instant now) => _decider.Decide(now);

    /// <summary>Says that something outside the core, such as a link or the disk, is wrong; null says that it no longer is.</summary>
    public void Report(string name, Condition? condition)
    {
        if (condition is null)
        {
            _reported.Remove(name);
        }
        else
        {
            _reported[name] = condition;
        }
    }

    /// <summary>A copy of the ledger for <see cref="Assessor"/>, which can then run on any thread.</summary>
    public AssessmentInput PrepareAssessment(Instant now)
    {
        var age = new ServiceAge(Channels.Details, Settings.Commissioned, now);
        return new AssessmentInput
        {
            Design = Settings.Design,
            At = now.Date,
            AgeSeconds = age.TurbineSeconds,
            Flow = Channels.Flow?.History.Clone() ?? new(),
            Previous = State.Advice?.Memory,
            Details = [.. Channels.Details.Select(detail => LoadsOf(detail, age.Of(detail)))],
        };
    }

    public void Apply(TurbineAssessment assessment, Instant now)
    {
        (Assessment, AssessedAt) = (assessment, now.Utc);
        State.Advice = Advice.From(assessment);
        Channels.Flow?.Guard.LimitMetresPerSecond = _decider.CutOutSpeed;
        NoteDamage();
        Tick(now);
    }

    /// <summary>Assesses on the calling thread, for commands that have no sample path to keep clear.</summary>
    public void AssessNow(Instant now) => Apply(Assessor.Assess(PrepareAssessment(now)), now);

    /// <summary>The changes since the last checkpoint or, if <paramref name="whole"/>, enough to make up for any that were not stored.</summary>
    public Checkpoint TakeCheckpoint(bool whole = false)
    {
        var checkpoint = Maintenance.TakeChanges() with { Alerts = [.. Logbook.Alerts], Events = [.. Logbook.Events] };
        Logbook.Alerts.Clear();
        Logbook.Events.Clear();
        MonitorStorage.Save(_parts, checkpoint, whole);
        return checkpoint;
    }

    public Intake LiveIntake(Instant now) => new(now, IsRecorded: false, IsParked: Decision.State == DecisionState.CutOut);

    private static Intake RecordedIntake(Instant now) => new(now, IsRecorded: true, IsParked: false);

    private DetailLoads LoadsOf(DetailChannel detail, PartAge age) => new()
    {
        Design = detail.Detail.Design,
        History = detail.Ledger.History.Clone(),
        Open = detail.Unfinished(Channels.Flow, Channels.Operating),
        MeasuredDamage = detail.Ledger.Totals().All.Damage,
        MeasuredSeconds = age.Measured,
        OutageSeconds = age.Outage,
        EarlierSeconds = age.Earlier,
        LargestStressMpa = detail.Ledger.LargestStressMpa,
    };

    private bool Reconsider(Instant now)
    {
        if (_signature == (_signature = _decider.Signature(now)))
        {
            return false;
        }

        var before = Decision;
        Decision = _decider.Decide(now);
        if (Decision.Gist() != State.DecisionGist)
        {
            State.DecisionGist = Decision.Gist();
            Logbook.Record(Decision);
        }

        CaptureNewCause(before, now);
        UpdateAlarms(now);
        return Decision.Gist() != before.Gist();
    }

    private void CaptureNewCause(Decision before, Instant now)
    {
        var cause = Decision.Reasons.FirstOrDefault(reason => reason.Code != Reason.NoData && !before.Reasons.Any(old => (old.Code, old.Detail) == (reason.Code, reason.Detail)));
        if (cause is not null)
        {
            // An overloaded detail began its own capture, which may be far back in a long block.
            var trigger = Trigger.Of(cause.Code, cause.Detail, now.Utc);
            var secondsAgo = Channels.Details.Max(detail => detail.Waveform.SecondsSince(trigger));
            foreach (var channel in Channels.All.Where(channel => channel is not OperatingChannel))
            {
                channel.Waveform.Begin(trigger, secondsAgo);
            }
        }
    }

    private void UpdateAlarms(Instant now) => Alarms.Update(_rules.Conditions(now).Concat(_reported.Values), now);

    private void NoteDamage()
    {
        foreach (var detail in Channels.Details)
        {
            _rules.NoteDamage(detail.Label, detail.Ledger.Totals().All.Damage);
        }
    }

    // One event a minute at most, so that a lossy link cannot flood the audit trail.
    private void RecordGaps(Instant now)
    {
        if (now.SteadySeconds >= _nextGapEvent && Channels.Details.Where(detail => detail.UnreportedGapSeconds > 0).ToList() is [_, ..] gapped)
        {
            _nextGapEvent = now.SteadySeconds + GapEventSpacingSeconds;
            var losses = string.Join(", ", gapped.Select(detail => $"{detail.UnreportedGapSeconds:0.###} s of {detail.Label}"));
            Logbook.Record(new AuditEvent(now.Utc, "gap", null, $"Samples were lost, and their damage is estimated: {losses}."));
            gapped.ForEach(detail => detail.UnreportedGapSeconds = 0);
        }

        if (Channels.Details.Aggregate(false, (any, detail) => any | detail.Clock.Downtime.TakeDisbelieved()))
        {
            const string Message = "The calendar jumped by more than a year across a restart. That was taken for a wrong clock, and no outage was booked.";
            Alarms.Raise(new("clock", null, Severity.Warning, Message, "Check the clock. If the turbine did run that long unwatched, replay a recording of the period.") { UntilAcknowledged = true }, now);
        }
    }
}
