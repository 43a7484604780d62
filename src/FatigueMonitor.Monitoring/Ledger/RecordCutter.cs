using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>What has been counted but lies in no finished record: the open record's cycles, then the residue as half cycles.</summary>
internal sealed record UnfinishedCycles(CycleSums Closed, CycleSums Residue, LoadSpectrum Spanning);

/// <summary>
/// Counts one detail's cycles and cuts them into records. Each record is counted by itself; what it leaves open goes on to a
/// second counter that is never reset. Together the two give exactly the cycles of one unbroken count, and the second gives
/// those that span records.
/// </summary>
internal sealed class RecordCutter
{
    private const double MostlyShare = 0.98;

    // Bounds what a noisy gauge writes to the card. These are read only after a restart, for one record's spectrum; the damage sums stay exact.
    private const int MostCyclesInACommit = 48;

    private readonly DetailSettings _detail;
    private readonly double _recordSeconds;
    private readonly LedgerState _state;
    private readonly CycleTally _within;
    private readonly CycleTally _spanning;

    // Newer cycles are in _within.
    private SavedCycles _saved;

    public RecordCutter(DetailSettings detail, double recordSeconds, LedgerState state, LoadSpectrum openCycles)
    {
        (_detail, _recordSeconds, _state, _saved) = (detail, recordSeconds, state, new(openCycles));
        _within = new(detail) { Sums = state.OpenSums };
        _spanning = new(detail) { Sums = state.SpanningSums, Spectrum = state.SpanningCycles };
        if (state.GateMpa != detail.GateMpa)
        {
            state.GateMpa = detail.GateMpa;
            (state.WithinRecord, state.AcrossRecords) = (Continue(state.WithinRecord.GetResidue(), _within), Continue(state.AcrossRecords.GetResidue(), _spanning));
        }
    }

    /// <summary>Whether the open cycles that were stored have since gone into a record.</summary>
    public bool StoredCyclesAreStale { get; private set; }

    public long ResidueOverflows => _state.WithinRecord.Overflows + _state.AcrossRecords.Overflows;

    public static OperatingState StateOf(double? operatingShare) => operatingShare switch
    {
        null => OperatingState.Unknown,
        >= MostlyShare => OperatingState.Operating,
        <= 1 - MostlyShare => OperatingState.Parked,
        _ => OperatingState.Mixed,
    };

    public void Add(ReadOnlySpan<double> stresses, Placement placement, bool parked)
    {
        while (!stresses.IsEmpty)
        {
            var middle = placement.Start + (placement.Interval / 2);
            if (_state.Open is { } passed && middle >= passed.Start + passed.Length)
            {
                Close(passed.Length);
            }

            var open = _state.Open ??= new OpenRecord { Start = Math.Floor(middle / _recordSeconds) * _recordSeconds, Length = _recordSeconds };
            var room = Math.Max(1, Math.Ceiling((open.Start + open.Length - middle) / placement.Interval));
            var part = stresses[..(int)Math.Min(room, stresses.Length)];
            Account(part.Length, open.Add(part, placement, parked), placement.Interval);
            _state.WithinRecord.Add(part, _within);
            if (part.Length == room)
            {
                Close(open.Length);
            }

            stresses = stresses[part.Length..];
            placement = placement.Advanced(part.Length);
        }
    }

    /// <summary>Counts the cycles that close within samples that came out of order. Joining them to the stream would invent others.</summary>
    public void AddLate(ReadOnlySpan<double> stresses, double interval)
    {
        var counter = new RainflowCounter(_detail.GateMpa);
        counter.Add(stresses, _spanning);
        Account(stresses.Length, (int)counter.Samples, interval);
    }

    /// <summary>Ends the open record early.</summary>
    public void CloseNow()
    {
        if (_state.Open is { } open)
        {
            Close(open.Through - open.Start);
        }
    }

    /// <summary>Books the residue as half cycles and forgets it, so that the next sample makes no cycle with the past.</summary>
    public void BreakSignal()
    {
        PassResidueOn();
        _state.AcrossRecords.ReadResidue(ResidueRule.Half, _spanning);
        _state.AcrossRecords.Reset();
        CloseNow();
    }

    public void KeepResidueWhere(Func<double, bool> keep) => _state.AcrossRecords = Continue([.. _state.AcrossRecords.GetResidue().Where(keep)], _spanning);

    /// <summary>Takes the sums anew from the spectra, for a changed damage model.</summary>
    public void Reevaluate() => (_within.Sums, _spanning.Sums) = (CycleSums.Of(_detail, OpenCycles()), CycleSums.Of(_detail, _spanning.Spectrum));

    public double? TakeStaticFailure()
    {
        var mean = _within.StaticFailureMpa ?? _spanning.StaticFailureMpa;
        (_within.StaticFailureMpa, _spanning.StaticFailureMpa) = (null, null);
        return mean;
    }

    public UnfinishedCycles Unfinished()
    {
        var tally = new CycleTally(_detail) { Spectrum = _spanning.Spectrum.Clone() };
        var counter = _state.AcrossRecords.Clone();
        counter.Add(_state.WithinRecord.GetResidue(), tally);
        var closed = _within.Sums + _spanning.Sums + tally.Sums;
        tally.Sums = default;
        counter.ReadResidue(ResidueRule.Half, tally);
        return new(closed, tally.Sums, tally.Spectrum);
    }

    /// <summary>The open record as it stands, with <paramref name="spanning"/> as its spanning cycles.</summary>
    public LoadRecord Draft(double seconds, LoadSpectrum spanning)
    {
        var open = _state.Open ?? new OpenRecord();
        return new LoadRecord
        {
            Start = open.Date is { } date ? Instant.FromSeconds(date) : null,
            DurationSeconds = seconds,
            MeasuredSeconds = open.MeasuredSeconds,
            Samples = open.Samples,
            MissingSamples = open.MissingSamples,
            State = StateOf(open.Samples > 0 ? 1 - (open.ParkedSeconds / open.MeasuredSeconds) : null),
            Stress = open.Samples > 0 ? open.Statistics() : new(0, 0, 0, 0),
            Cycles = OpenCycles().Compacted(),
            SpanningCycles = spanning,
            Damage = _within.Sums.Damage + _spanning.Sums.Damage,
        };
    }

    /// <summary>Brings the state up to date, and returns the open cycles not yet stored, or all of them.</summary>
    public LoadSpectrum TakeCyclesToStore(bool all)
    {
        (_state.OpenSums, _state.SpanningSums, _state.SpanningCycles) = (_within.Sums, _spanning.Sums, _spanning.Spectrum);
        var fresh = _within.Spectrum;
        _saved.Add(fresh);
        (_within.Spectrum, StoredCyclesAreStale) = (new(), false);
        return all ? _saved.All() : fresh.Compacted(MostCyclesInACommit);
    }

    private void Account(int samples, int valid, double interval)
    {
        _state.Samples += valid;
        _state.MissingSamples += samples - valid;
        _state.MeasuredSeconds += valid * interval;
    }

    private void Close(double seconds)
    {
        // With no valid sample there is no record; any late cycles wait for the next.
        if (_state.Open is { Samples: > 0 } open)
        {
            PassResidueOn();
            var (record, sums) = (Draft(seconds, _spanning.Spectrum), _within.Sums + _spanning.Sums);
            _state.Waiting.Add(new(record, open.Captured, sums.RangePowerSum));
            _state.Finished += sums;
            _state.LargestStressMpa = Math.Max(_state.LargestStressMpa, record.Stress.PeakMpa);
            (_saved, _within.Spectrum, _spanning.Spectrum) = (new(new()), new(), new());
            (_within.Sums, _spanning.Sums, StoredCyclesAreStale) = (default, default, true);
        }

        _state.Open = null;
    }

    private void PassResidueOn()
    {
        _state.AcrossRecords.Add(_state.WithinRecord.GetResidue(), _spanning);
        _state.WithinRecord.Reset();
    }

    private LoadSpectrum OpenCycles()
    {
        var cycles = _saved.All();
        cycles.Add(_within.Spectrum);
        return cycles;
    }

    private RainflowCounter Continue(double[] points, CycleTally tally)
    {
        var counter = new RainflowCounter(_detail.GateMpa);
        counter.Add(points, tally);
        return counter;
    }
}
