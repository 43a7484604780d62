using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Decisions;

/// <summary>An overspeed in force: the highest average since it began, and the limit that it passed.</summary>
internal sealed record Overspeed(double PeakMetresPerSecond, double LimitMetresPerSecond);

/// <summary>
/// Trips when the averaged flow passes the cut-out speed, and clears when it has stayed a margin below for the restart delay.
/// Both are timed by the samples, so only measured calm counts as calm.
/// </summary>
internal sealed class OverspeedGuard(OverspeedSettings settings, Overspeed? tripped)
{
    private const int SlotsPerWindow = 20;
    private const double DefaultMarginShare = 0.1;

    private readonly WindowLog _log = new(settings.AverageSeconds / SlotsPerWindow, 4 * SlotsPerWindow);
    private double _calmSeconds;
    private double _unjudgedSeconds;

    /// <summary>Null when there is no cut-out speed.</summary>
    public double? LimitMetresPerSecond { get; set; }

    public double? RestartMetresPerSecond => LimitMetresPerSecond is { } limit
        ? Math.Max(limit - (settings.RestartMarginMetresPerSecond ?? (DefaultMarginShare * limit)), DefaultMarginShare * limit)
        : null;

    public double? AverageMetresPerSecond { get; private set; }

    public Overspeed? Tripped { get; private set; } = tripped;

    public void Add(ReadOnlySpan<double> speeds, Placement placement)
    {
        for (var index = 0; index < speeds.Length; index++)
        {
            var start = placement.Start + (index * placement.Interval);
            _unjudgedSeconds += double.IsNaN(speeds[index]) ? 0 : placement.Interval;
            var opensSlot = _log.Add(speeds[index], start, placement.Interval);

            // The first few samples of a long block are no average yet; its end is, as nothing more is known.
            var windowIsFull = opensSlot && start - _log.Slots[0].Start >= settings.AverageSeconds;
            if (windowIsFull || index == speeds.Length - 1)
            {
                Judge(start + placement.Interval, placement.Interval);
            }
        }
    }

    private void Judge(double end, double interval)
    {
        if (_log.Between(end - Math.Max(settings.AverageSeconds, interval), double.PositiveInfinity) is not { MeanMetresPerSecond: var average })
        {
            return;
        }

        AverageMetresPerSecond = average;
        _calmSeconds = average >= RestartMetresPerSecond ? 0 : _calmSeconds + _unjudgedSeconds;
        _unjudgedSeconds = 0;
        if (LimitMetresPerSecond is { } limit && average > limit)
        {
            Tripped = average <= Tripped?.PeakMetresPerSecond ? Tripped : new(average, limit);
        }
        else if (_calmSeconds > 0 && _calmSeconds >= settings.RestartDelaySeconds)
        {
            Tripped = null;
        }
    }
}
