using System.Runtime.CompilerServices;
using System.Text;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Files.Time;

/// <summary>Turns a column of stamps into ticks: since 1970 if they have dates, else since the first midnight.</summary>
internal sealed class StampReader
{
    private readonly RecordingOptions _options;
    private readonly DateOrder? _order;
    private readonly bool _hasDates, _datesAreLabels;

    // Stamps within one minute differ only in their seconds, so the rest is compared instead of parsed.
    private byte[]? _beforeSeconds;
    private byte[] _afterSeconds = [];
    private long _minuteTicks, _wrappedTicks;
    private Stamp? _last;

    public StampReader(RecordingOptions options, IEnumerable<string> firstCells)
    {
        var stamps = firstCells.Select(cell => Stamp.Parse(cell, compact: true)).OfType<Stamp>().ToList();
        (_options, _order, _hasDates) = (options, options.DateOrder ?? DateOrders.Settle(stamps), stamps.Any(stamp => stamp.HasDate));

        // The spacing of samples within a day is the same whichever day it is.
        _datesAreLabels = _order is null && !options.NeedsCalendar && stamps.DistinctBy(stamp => stamp.DateText).Count() * 2 <= stamps.Count;
    }

    public bool IsDated => _hasDates && !_datesAreLabels;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RowProblem? Read(ReadOnlySpan<byte> cell, out long ticks)
    {
        if (_beforeSeconds is { } before && cell.Length >= before.Length + 2 + _afterSeconds.Length && cell.StartsWith(before)
            && (_afterSeconds.Length == 0 || cell.EndsWith(_afterSeconds)) && TryReadSeconds(cell[before.Length..^_afterSeconds.Length], out ticks))
        {
            ticks += _minuteTicks;
            return null;
        }

        return Read(CellText.Decode(cell), out ticks);
    }

    public RowProblem? Read(string cell, out long ticks)
    {
        ticks = 0;
        if (Stamp.Parse(cell, compact: true) is not { } stamp || stamp.HasDate != _hasDates)
        {
            return new($"{CellText.Quoted(cell)} is not a time like those above it.");
        }

        if (!IsDated)
        {
            _wrappedTicks += Wrap(stamp);
            ticks = _wrappedTicks + stamp.ClockTicks;
        }
        else if (_order is null && stamp.NeedsOrder && (stamp.MayLeadWithYear || stamp.Date(DateOrder.Dmy) != stamp.Date(DateOrder.Mdy)))
        {
            var orders = stamp.MayLeadWithYear ? "--dates dmy, --dates mdy or --dates ymd" : "--dates dmy or --dates mdy";
            return new($"{CellText.Quoted(cell)} could have its day or its month first.", _options.Mend($"Give {orders}.", "Save the dates as in 2024-01-31."));
        }
        else if (stamp.Date(_order ?? DateOrder.Dmy) is { } date)
        {
            ticks = (date.DayNumber * TimeSpan.TicksPerDay) - DateTime.UnixEpoch.Ticks + stamp.ClockTicks - (stamp.Offset ?? _options.UtcOffset).Ticks;
        }
        else
        {
            return new($"{CellText.Quoted(cell)} is not a day of the calendar{(stamp.NeedsOrder ? $" in the order {_order.ToString()!.ToLowerInvariant()}" : "")}.");
        }

        (_last, _minuteTicks) = (stamp, ticks - stamp.SecondTicks);
        (_beforeSeconds, _afterSeconds) = stamp.SecondsAt is { } at ? (Encoding.UTF8.GetBytes(cell[..at.Start]), Encoding.UTF8.GetBytes(cell[at.End..])) : (null, []);
        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryReadSeconds(ReadOnlySpan<byte> text, out long ticks)
    {
        ReadOnlySpan<int> placeTicks = [1_000_000, 100_000, 10_000, 1000, 100, 10, 1, 0, 0];
        ticks = (((text[0] - '0') * 10) + text[1] - '0') * TimeSpan.TicksPerSecond;
        var valid = (uint)(text[0] - '0') <= 5 && (uint)(text[1] - '0') <= 9
            && (text.Length == 2 || (text.Length > 3 && text.Length <= 3 + placeTicks.Length && text[2] is (byte)'.' or (byte)',' or (byte)':'));
        for (var at = 3; valid && at < text.Length; at++)
        {
            valid = (uint)(text[at] - '0') <= 9;
            ticks += (text[at] - '0') * placeTicks[at - 3];
        }

        return valid;
    }

    // A clock without a date starts again at midnight, or on the hour if it lacks that too.
    private long Wrap(Stamp stamp)
    {
        var period = stamp.LacksHour ? TimeSpan.TicksPerHour : TimeSpan.TicksPerDay;
        var wrapped = _last is not null && (_hasDates ? stamp.DateText != _last.DateText : stamp.ClockTicks < _last.ClockTicks - (period / 2));
        return wrapped ? period : 0;
    }
}
