using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Channels;

internal sealed class FlowState : ContextState
{
    /// <summary>The timeline up to which the flow has gone into the site's history.</summary>
    public double HistoryThrough { get; set; }

    public Overspeed? Overspeed { get; set; }
}

/// <summary>The flow speed: it bins the records, teaches the site's climate, and feeds the overspeed guard.</summary>
internal sealed class FlowChannel(ChannelSettings settings, MonitorSettings monitor, FlowState state, FlowHistory history)
    : ContextChannel("flow", "m/s", settings, state, monitor.RecordSeconds)
{
    public FlowState State => state;

    public FlowHistory History => history;

    public bool HistoryChanged { get; set; }

    public OverspeedGuard Guard { get; } = new(monitor.Overspeed, state.Overspeed);

    public override void PrepareToStore()
    {
        base.PrepareToStore();
        state.Overspeed = Guard.Tripped;
    }

    protected override void Consume(Span<double> values, Placement placement, Cleaning cleaning, Intake intake)
    {
        if (placement.IsLate)
        {
            return;
        }

        foreach (ref var value in values)
        {
            value = Math.Abs(value);
        }

        if (placement.IsFresh)
        {
            Guard.Add(values, placement);
        }

        Log.Add(values, placement);
        LearnFinishedRecords(placement.Advanced(values.Length));
    }

    private void LearnFinishedRecords(Placement end)
    {
        var length = monitor.RecordSeconds;
        while (state.HistoryThrough + length <= end.Start + (end.Interval / 2))
        {
            var from = state.HistoryThrough;
            if (Log.Between(from, from + length) is { } flow)
            {
                history.Add(end.Date - (end.Start - from) is { } date ? Instant.FromSeconds(date) : null, flow);
                HistoryChanged = true;
            }

            // An outage is crossed in one step.
            var nextSample = Log.FirstAfter(from + length) ?? end.Start;
            state.HistoryThrough = Math.Max(from + length, Math.Floor((nextSample / length) + 1e-9) * length);
        }
    }
}
