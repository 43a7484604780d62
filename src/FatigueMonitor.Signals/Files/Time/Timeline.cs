using System.Runtime.CompilerServices;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Files.Time;

/// <summary>Rows that follow each other evenly.</summary>
internal readonly record struct Run(int Length, long? StartTicks, double? RateHz);

/// <summary>
/// Cuts stamped rows into even runs. A run ends at a gap or where time goes back. Runs without either between them join
/// exactly, and where the stamps drift from the usual rate a run's rate gives way, so that no false gap or overlap builds up.
/// </summary>
internal sealed class Timeline(TextLayout layout, bool dated)
{
    private const int RowsToJudgeAnew = 256;

    private Cadence? _cadence;
    private bool _started, _descending;
    private long _rows, _judgedAt;

    // Where the next run starts, unless a break came first. Whole ticks and a remainder, as a double cannot hold both.
    private (long Ticks, double Over)? _end;

    /// <summary>The first run in <paramref name="ticks"/>. Unless the file has <paramref name="ended"/>, the last row is only looked at.</summary>
    public Run Next(Span<long> ticks, bool ended)
    {
        if (!_started)
        {
            Begin(ticks);
        }

        var available = ended ? ticks.Length : ticks.Length - 1;
        if (_descending)
        {
            return new(available, 0, TimeSpan.TicksPerSecond / _cadence!.Interval);
        }

        if (_cadence is null)
        {
            return new(available, ticks[0], layout.Options.RateHz);
        }

        var unbroken = Unbroken(ticks, _cadence.LongestStep);
        if (unbroken == 1 && ticks.Length > 8 && _end is null && _rows - _judgedAt >= RowsToJudgeAnew / 8 && layout.Options.RateHz is null)
        {
            // Gap after gap means that the logger has slowed down.
            (_cadence, _judgedAt) = (Cadence.Of(ticks[..Math.Min(ticks.Length, RowsToJudgeAnew)]) ?? _cadence, _rows);
            unbroken = Unbroken(ticks, _cadence.LongestStep);
        }

        var length = Math.Min(unbroken, available);
        if (unbroken < ticks.Length && ticks[unbroken] < ticks[unbroken - 1])
        {
            layout.Notes.Add("back", null, $"time goes back from {Show(ticks[unbroken - 1])} to {Show(ticks[unbroken])}.");
        }

        _rows += length;
        return Place(ticks[..unbroken], length, _cadence);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Unbroken(ReadOnlySpan<long> ticks, double longestStep)
    {
        var (row, longest) = (1, (long)longestStep);
        while (row < ticks.Length && (ulong)(ticks[row] - ticks[row - 1] + (longest / 2)) <= (ulong)(longest + (longest / 2)))
        {
            row++;
        }

        return row;
    }

    private void Begin(ReadOnlySpan<long> ticks)
    {
        _started = true;
        var falls = 0;
        for (var row = 1; row < ticks.Length; row++)
        {
            falls += Math.Sign(ticks[row - 1] - ticks[row]);
        }

        if (falls > 0 && layout.Options.NeedsCalendar)
        {
            throw new InputException($"{layout.Name}: the rows run from the newest to the oldest. Sort them by time, oldest first.");
        }

        _cadence = Cadence.Of(falls > 0 ? [.. Enumerable.Reverse(ticks.ToArray())] : ticks);
        _descending = falls > 0 && _cadence is not null;
        if (layout.Options.RateHz is { } rate)
        {
            var interval = TimeSpan.TicksPerSecond / rate;
            if (_cadence is not null && Math.Abs((_cadence.Interval / interval) - 1) > 0.05)
            {
                layout.Notes.Add("rate", null, $"the stamps suggest {TimeSpan.TicksPerSecond / _cadence.Interval:G4} Hz, but the rate given, {rate} Hz, was used.");
            }

            _cadence = new(interval, Math.Max(_cadence?.LongestStep ?? 0, 1.5 * interval), double.PositiveInfinity, _cadence?.IsCoarse ?? true);
        }
    }

    private Run Place(ReadOnlySpan<long> ticks, int length, Cadence cadence)
    {
        var (start, over) = _end ?? (Start(ticks, cadence), 0);
        var continues = length < ticks.Length;
        var stamped = (continues ? ticks[length] - start : ticks[length - 1] - start + cadence.Interval) - over;
        var span = length * cadence.Interval;
        var drifted = Math.Abs(stamped - span) > cadence.Slack && stamped > 0;
        span = drifted ? stamped : span;
        _end = continues ? (start + (long)Math.Min(span + over, 1e17), (span + over) % 1) : null;
        return new(length, start, TimeSpan.TicksPerSecond / (drifted ? span / length : cadence.Interval));
    }

    // Under coarse stamps, a run that starts part of the way through a second shows that by how soon the stamp changes.
    private static long Start(ReadOnlySpan<long> ticks, Cadence cadence) =>
        cadence.IsCoarse && ticks.IndexOfAnyExcept(ticks[0]) is > 0 and var change ? Math.Max(ticks[0], ticks[change] - (long)Math.Min(change * cadence.Interval, 1e17)) : ticks[0];

    private string Show(long ticks) => dated ? $"{DateTime.UnixEpoch.AddTicks(ticks):yyyy-MM-dd HH:mm:ss.FFF}" : $"{ticks / (double)TimeSpan.TicksPerSecond} s";
}
