using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Persistence;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Agent.Service;

/// <summary>A checkpoint, with the acknowledgements that are due once it is on disk.</summary>
internal sealed record TakenCheckpoint(Checkpoint Checkpoint, long Receipts, IReadOnlyDictionary<string, SourcePosition> Positions);

internal sealed record SourcePosition(string Boot, long NextSequence);

/// <summary>
/// The one owner of the monitor, behind one lock. Nothing under the lock waits for a disk, a network or an assessment, so the
/// guard never does. It starts no thread: the hosted services call it, and so does the crash simulation.
/// </summary>
internal sealed class Pipeline(TurbineMonitor monitor, Clock clock)
{
    // A commit that takes longer than this is treated as a failed disk.
    private const double HungCommitSeconds = 5;
    private const double StalledSeconds = 10;

    private readonly Lock _gate = new();
    private readonly Receipts _receipts = new();
    private TurbineMonitor _monitor = monitor;
    private (string Decision, long Alarms) _announced = (monitor.Decision.Gist(), 0);
    private double _committingSince = double.PositiveInfinity;
    private bool _diskFailed;
    private double _lastTick;
    private double _lastSamples = double.NegativeInfinity;

    /// <summary>Handlers of these three run under the lock, and may only signal.</summary>
    public event Action? DecisionChanged;

    public event Action? AlarmsChanged;

    public event Action? CommitWanted;

    public Clock Clock => clock;

    /// <summary>While false, deliveries are dropped unacknowledged, for the sender to repeat.</summary>
    public bool IsOpen { get; set; } = true;

    /// <summary>How far each source had got at the last commit that reached the disk.</summary>
    public IReadOnlyDictionary<string, SourcePosition> Committed { get; private set; } = PositionsOf(monitor);

    /// <summary>Infinite before the first.</summary>
    public double SecondsSinceSamples => clock.SteadySeconds - Volatile.Read(ref _lastSamples);

    /// <summary>Whether the guard has had its turn lately. It says nothing of the sensors, and needs no lock.</summary>
    public bool IsAlive => clock.SteadySeconds - Volatile.Read(ref _lastTick) < StalledSeconds;

    public void SetWindow(int messages) => Use((_, _) => _receipts.Window = messages);

    public void Ingest(Delivery delivery, Receipt? receipt = null)
    {
        lock (_gate)
        {
            if (!IsOpen)
            {
                return;
            }

            var (now, changed) = (clock.Now, false);
            if (receipt is { } owed)
            {
                _receipts.Add(owed);
            }

            foreach (var (source, reason) in delivery.Rejections)
            {
                _monitor.Reject(source, reason);
            }

            foreach (var (source, block) in delivery.Blocks)
            {
                changed |= _monitor.Ingest(source, block, now);
                _lastSamples = now.SteadySeconds;
            }

            Announce(changed, now);
        }
    }

    public void Tick() => Use((current, now) =>
    {
        current.Tick(now);
        return _lastTick = now.SteadySeconds;
    });

    /// <summary>Reads or changes the monitor. Be brief, and return nothing that it goes on to change.</summary>
    public T Use<T>(Func<TurbineMonitor, Instant, T> use)
    {
        lock (_gate)
        {
            var now = clock.Now;
            try
            {
                return use(_monitor, now);
            }
            finally
            {
                Announce(decisionMayHaveChanged: true, now);
            }
        }
    }

    public void Use(Action<TurbineMonitor, Instant> use) => Use((current, now) =>
    {
        use(current, now);
        return 0;
    });

    /// <inheritdoc cref="TurbineMonitor.Report"/>
    public void Report(string name, Condition? condition) => Use((current, _) => current.Report(name, condition));

    public void Replace(Func<TurbineMonitor, Instant, TurbineMonitor> successor) => Use((current, now) => _monitor = successor(current, now));

    /// <summary>Must be followed by <see cref="EndCommit"/>.</summary>
    public TakenCheckpoint BeginCommit(bool whole) => Use((current, now) =>
    {
        _committingSince = now.SteadySeconds;
        return new TakenCheckpoint(current.TakeCheckpoint(whole), _receipts.Mark(), PositionsOf(current));
    });

    public void EndCommit(TakenCheckpoint taken, bool stored) => Use((_, _) =>
    {
        (_committingSince, _diskFailed) = (double.PositiveInfinity, !stored);
        if (stored)
        {
            Committed = taken.Positions;
            _receipts.AcknowledgeThrough(taken.Receipts);
        }
    });

    private static Dictionary<string, SourcePosition> PositionsOf(TurbineMonitor monitor) => monitor.State.Sources
        .Where(source => source.Value is { Boot: not null, NextSequence: not null })
        .ToDictionary(source => source.Key, source => new SourcePosition(source.Value.Boot!, source.Value.NextSequence!.Value));

    private void Announce(bool decisionMayHaveChanged, Instant now)
    {
        var before = _announced;
        _announced = (decisionMayHaveChanged ? _monitor.Decision.Gist() : before.Decision, _monitor.Logbook.AlarmVersion);
        if (_announced.Decision != before.Decision)
        {
            DecisionChanged?.Invoke();
        }

        if (_announced.Alarms != before.Alarms)
        {
            AlarmsChanged?.Invoke();
        }

        var diskIsOut = _diskFailed || now.SteadySeconds - _committingSince > HungCommitSeconds;
        if (diskIsOut)
        {
            _receipts.MakeRoom();
        }

        if (_monitor.Logbook.Alerts.Count > 0 || (_receipts.WantsCommit && !diskIsOut))
        {
            CommitWanted?.Invoke();
        }
    }
}
