using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.History;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>Everything counted so far. <paramref name="All"/> includes <paramref name="Residue"/>, as half cycles.</summary>
internal readonly record struct LedgerTotals(CycleSums All, CycleSums Residue);

/// <summary>The loads that one part has borne: its history of finished records, and the record being filled.</summary>
internal sealed class DetailLedger
{
    // After a strike, the exact sums stand only while they agree with what the spectrum gives.
    private const double SpectrumTolerance = 0.01;

    private readonly DetailSettings _detail;

    public DetailLedger(DetailSettings detail, double recordSeconds, LedgerState state, LoadHistory history, LoadSpectrum openCycles)
    {
        (_detail, State, History) = (detail, state, history);
        Cutter = new(detail, recordSeconds, state, openCycles);
        if (state.Model != detail.Design.Resistance.Fingerprint)
        {
            (state.Model, WasReevaluated) = (detail.Design.Resistance.Fingerprint, state.Samples > 0);
            state.Finished = FinishedFromSpectra();
            Cutter.Reevaluate();
        }
    }

    public LedgerState State { get; }

    public LoadHistory History { get; }

    public RecordCutter Cutter { get; }

    /// <summary>Whether the damage model differed from the stored one, so that the whole history was evaluated anew.</summary>
    public bool WasReevaluated { get; }

    /// <summary>The name under which the store keeps this part's records.</summary>
    public string Key => KeyOf(_detail.Name, State.Generation);

    public double LargestStressMpa => Math.Max(State.LargestStressMpa, State.Open is { Samples: > 0 } open ? open.Statistics().PeakMpa : 0);

    public static string KeyOf(string name, int generation) => $"{generation}/{name}";

    public LedgerTotals Totals()
    {
        var unfinished = Cutter.Unfinished();
        return new(State.Finished + unfinished.Closed + unfinished.Residue, unfinished.Residue);
    }

    /// <summary>All that is not yet in the history, as one record. The residue's half cycles are among its spanning cycles.</summary>
    public LoadRecord? Unfinished()
    {
        var unfinished = Cutter.Unfinished();
        foreach (var waiting in State.Waiting)
        {
            unfinished.Spanning.Add(waiting.Loads.Cycles);
            unfinished.Spanning.Add(waiting.Loads.SpanningCycles);
        }

        return State.Samples == 0 ? null : Cutter.Draft(State.Open is { } open ? open.Through - open.Start : 0, unfinished.Spanning);
    }

    /// <summary>Moves the oldest waiting record into the history, as <paramref name="loads"/> completes it.</summary>
    public FinishedRecord Finish(LoadRecord loads)
    {
        var waiting = State.Waiting[0];
        State.Waiting.RemoveAt(0);
        History.Add(loads);
        return new(RecordSummary.Of(_detail.Name, ++State.Records, loads, _detail.EquivalentSlope, waiting.RangePowerSum), loads);
    }

    /// <summary>Takes faulty records out. Their time becomes an outage, whose damage is estimated.</summary>
    /// <param name="struck">The records to take out.</param>
    /// <param name="kept">The lowest and highest stress of all the others, if there are any.</param>
    public void Strike(IReadOnlyList<FinishedRecord> struck, (double Min, double Max)? kept)
    {
        var removed = default(CycleSums);
        foreach (var (summary, loads) in struck)
        {
            History.Remove(loads);
            removed += new CycleSums(-summary.Cycles, -summary.Damage, -Math.Pow(summary.EquivalentLoadMpa, summary.Slope) * loads.MeasuredSeconds);
            State.Samples -= loads.Samples;
            State.MissingSamples += loads.Samples;
            State.MeasuredSeconds = Math.Max(0, State.MeasuredSeconds - loads.MeasuredSeconds);
        }

        var (exact, recomputed) = (State.Finished + removed, FinishedFromSpectra());
        State.Finished = new(exact.Cycles, Agreeing(exact.Damage, recomputed.Damage), Agreeing(exact.RangePowerSum, recomputed.RangePowerSum));
        State.LargestStressMpa = kept is var (min, max) ? Math.Max(Math.Abs(min), Math.Abs(max)) : 0;
        Cutter.KeepResidueWhere(stress =>
            (stress >= kept?.Min && stress <= kept?.Max) || !struck.Any(record => stress >= record.Summary.MinMpa && stress <= record.Summary.MaxMpa));
    }

    // Taking a huge glitch from a small sum leaves only rounding error, and a record's damage may be on an earlier curve.
    private static double Agreeing(double exact, double recomputed) => Math.Abs(exact - recomputed) <= SpectrumTolerance * recomputed ? exact : recomputed;

    private CycleSums FinishedFromSpectra() =>
        CycleSums.Of(_detail, [History.Total, .. State.Waiting.SelectMany(waiting => new[] { waiting.Loads.Cycles, waiting.Loads.SpanningCycles })]);
}
