using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Channels;

/// <summary>One detail's gauge: it guards against overload and feeds the ledger. It shares nothing with other details.</summary>
internal sealed class DetailChannel(DetailSettings detail, MonitorSettings monitor, DetailState state, DetailLedger ledger)
    : MonitoredChannel(detail.Name, "MPa", detail.Channel, state, BeyondBelief(detail))
{
    private const int MaxWaitingRecords = 128;

    // A new device's clock is often corrected within its first day, so the first sample's date stays open that long.
    private const double FirstDateSettlesSeconds = 86400;

    public DetailSettings Detail => detail;

    public DetailState State => state;

    public DetailLedger Ledger { get; private set; } = ledger;

    /// <summary>Records finished since the last checkpoint.</summary>
    public List<FinishedRecord> Finished { get; } = [];

    /// <summary>Gaps that the audit trail has not yet been told of.</summary>
    public double UnreportedGapSeconds { get; set; }

    /// <summary>The record count at which the history was last stored; null when it must be stored now.</summary>
    public long? HistoryStoredAt { get; set; }

    /// <summary>Completes each waiting record whose flow and operating state have arrived, or will not.</summary>
    public void FinishRecords(FlowChannel? flow, OperatingChannel? operating, Intake intake, bool force)
    {
        while (Ledger.State.Waiting is [var (loads, captured, _), ..] all)
        {
            var seconds = loads.DurationSeconds;
            var behind = flow?.IsBehind(captured, seconds, intake) == true || operating?.IsBehind(captured, seconds, intake) == true;
            if (behind && !force && all.Count <= MaxWaitingRecords)
            {
                return;
            }

            var complete = InContext(loads, captured, flow, operating);
            CompareWithUsual(complete);
            Finished.Add(Ledger.Finish(complete));
        }
    }

    public LoadRecord? Unfinished(FlowChannel? flow, OperatingChannel? operating) =>
        Ledger.Unfinished() is { } loads ? Ledger.State.Open is { } open ? InContext(loads, open.Captured, flow, operating) : loads : null;

    /// <summary>Ends the signal here, so that a new zero is no cycle, and leaves the next seconds uncounted.</summary>
    public void Rezero(double pauseSeconds)
    {
        Ledger.Cutter.BreakSignal();
        state.PausedSeconds = pauseSeconds;
        ForgetSignal();
    }

    /// <summary>Starts the ledger of a new part. The old one's records must have been finished and stored.</summary>
    public void Replace(double turbineAgeSeconds)
    {
        state.Ledger = new LedgerState { Generation = state.Ledger.Generation + 1 };
        (state.FittedAtSeconds, state.Quality, state.LoadRatio, state.AbnormalRecords) = (turbineAgeSeconds, new(), null, 0);
        Clock.Downtime = new();
        (Ledger, HistoryStoredAt) = (new(detail, monitor.RecordSeconds, state.Ledger, new LoadHistory(), new LoadSpectrum()), null);
    }

    protected override void Begin(Placement placement, Intake intake)
    {
        var counted = Ledger.State;
        if (counted.FirstDate is null || (!intake.IsRecorded && counted.LifeSeconds < FirstDateSettlesSeconds))
        {
            counted.FirstDate = placement.Date - counted.LifeSeconds - Clock.LastGapSeconds ?? counted.FirstDate;
        }
        else if (intake.IsRecorded && placement.Date < counted.FirstDate)
        {
            counted.FirstDate = placement.Date;
        }

        counted.LifeSeconds += placement.LifeSeconds;
        UnreportedGapSeconds += intake.IsRecorded ? 0 : Clock.LastGapSeconds;
    }

    protected override void Consume(Span<double> values, Placement placement, Cleaning cleaning, Intake intake)
    {
        if (Math.Abs(cleaning.Peak) > detail.OverloadMpa)
        {
            Latch(OverloadCause.Stress, cleaning.Peak, intake);
        }
        else if (cleaning.ExcludedPeak > detail.OverloadMpa)
        {
            Latch(OverloadCause.OffScale, cleaning.ExcludedPeak, intake);
        }

        if (placement.IsLate)
        {
            Ledger.Cutter.AddLate(values, placement.Interval);
        }
        else
        {
            Pause(values, placement.Interval);
            Ledger.Cutter.Add(values, placement, intake.IsParked);
        }

        if (Ledger.Cutter.TakeStaticFailure() is { } mean)
        {
            Latch(OverloadCause.MeanStress, mean, intake);
        }
    }

    // Far past the overload limit or, with none set, a single cycle that would use a hundredth of the life.
    private static double BeyondBelief(DetailSettings detail) => 4 * detail.OverloadMpa ?? detail.RangeDoing(0.01);

    private static LoadRecord InContext(LoadRecord loads, double captured, FlowChannel? flow, OperatingChannel? operating) => loads with
    {
        Flow = flow?.During(captured, loads.DurationSeconds),
        State = operating is null ? loads.State : RecordCutter.StateOf(operating.During(captured, loads.DurationSeconds)?.MeanMetresPerSecond),
    };

    private void Pause(Span<double> values, double interval)
    {
        if (state.PausedSeconds > 0)
        {
            values.Fill(double.NaN);
            state.PausedSeconds -= values.Length * interval;
            ForgetSignal();
        }
    }

    private void Latch(OverloadCause cause, double stressMpa, Intake intake)
    {
        if (state.Overload is null)
        {
            Waveform.Begin(Trigger.Of(Reason.Overload, detail.Name, intake.Now.Utc));
        }

        if (!(Math.Abs(stressMpa) <= Math.Abs(state.Overload?.StressMpa ?? double.NaN)))
        {
            state.Overload = new(cause, stressMpa, cause == OverloadCause.MeanStress ? null : detail.OverloadMpa, state.Overload?.Time ?? intake.Now.Utc);
        }
    }

    private void CompareWithUsual(LoadRecord record)
    {
        if (Ledger.History.ExpectedDamage(record, detail.Model) is > 0 and var usual)
        {
            state.LoadRatio = Math.Pow(detail.Model.DamageOf(record.Cycles) / usual, 1 / detail.EquivalentSlope);
            state.AbnormalRecords = state.LoadRatio > monitor.Alarms.LoadRatio ? state.AbnormalRecords + 1 : 0;
        }
    }
}
