using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>A record whose samples are all in, and which waits for the flow and operating state of the same time.</summary>
/// <param name="Loads">With no flow yet, and the operating state that the decision implies.</param>
/// <param name="Captured">Its start on the scale that channels share.</param>
/// <param name="RangePowerSum">Exact, at the detail's equivalent slope.</param>
internal sealed record WaitingRecord(LoadRecord Loads, double Captured, double RangePowerSum);

/// <summary>The small, fast-changing part of one detail's ledger, stored at every commit.</summary>
internal sealed class LedgerState
{
    /// <summary>Counts the parts that have stood in this place. A replacement starts a new ledger.</summary>
    public int Generation { get; set; } = 1;

    /// <summary>The damage model on which the sums were taken.</summary>
    public string Model { get; set; } = "";

    public double GateMpa { get; set; }

    public long Samples { get; set; }

    public long MissingSamples { get; set; }

    public double MeasuredSeconds { get; set; }

    /// <summary>The time since the first sample: measured, or an outage.</summary>
    public double LifeSeconds { get; set; }

    /// <summary>The date of the first sample, in Unix seconds.</summary>
    public double? FirstDate { get; set; }

    /// <summary>The extremes of all finished records.</summary>
    public double LargestStressMpa { get; set; }

    /// <summary>The cycles of all finished records, waiting ones included.</summary>
    public CycleSums Finished { get; set; }

    /// <summary>How many records have gone into the history. The next one takes the next number.</summary>
    public long Records { get; set; }

    public OpenRecord? Open { get; set; }

    public CycleSums OpenSums { get; set; }

    public CycleSums SpanningSums { get; set; }

    public LoadSpectrum SpanningCycles { get; set; } = new();

    public RainflowCounter WithinRecord { get; set; } = new();

    public RainflowCounter AcrossRecords { get; set; } = new();

    public List<WaitingRecord> Waiting { get; set; } = [];
}
