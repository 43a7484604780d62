using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Channels;

internal class ContextState : ChannelState
{
    /// <summary>The newest slots: enough to finish the open records after a restart.</summary>
    public Slot[] Recent { get; set; } = [];
}

/// <summary>A channel that says in what conditions a record was taken. It may come from another source, at another rate.</summary>
internal abstract class ContextChannel(string label, string unit, ChannelSettings settings, ContextState state, double recordSeconds)
    : MonitoredChannel(label, unit, settings, state, double.PositiveInfinity)
{
    private const int SlotsPerRecord = 20;
    private const int RecordsKept = 200;

    protected WindowLog Log { get; } = new(recordSeconds / SlotsPerRecord, SlotsPerRecord * RecordsKept, state.Recent);

    /// <summary>Whether this channel is behind the record that was captured from <paramref name="captured"/>, and still coming.</summary>
    public bool IsBehind(double captured, double seconds, Intake intake) =>
        (intake.IsRecorded || IsArriving(intake.Now)) && (Log.Slots.Count == 0 || Clock.End + (Clock.Interval / 2) - Clock.CaptureOffset < captured + seconds);

    /// <summary>The statistics of a record's time. A sensor slower than the records lends its last reading.</summary>
    public FlowStatistics? During(double captured, double seconds)
    {
        var from = captured + Clock.CaptureOffset;
        var to = from + (Math.Ceiling(SlotsPerRecord * seconds / recordSeconds) * recordSeconds / SlotsPerRecord);
        return Log.Between(from, to) ?? Log.Between(from - Settings.Sensor.SilentSeconds, to);
    }

    public virtual void PrepareToStore() => state.Recent = [.. Log.Slots.TakeLast(2 * SlotsPerRecord)];
}
