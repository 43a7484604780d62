namespace FatigueMonitor.Signals.Files.Time;

/// <summary>Tells 3 May from March 5 by the other dates of the file.</summary>
internal static class DateOrders
{
    /// <summary>Null when the stamps leave it open.</summary>
    public static DateOrder? Settle(List<Stamp> stamps)
    {
        var open = stamps.FindAll(stamp => stamp.NeedsOrder);
        DateOrder[] all = open.Any(stamp => stamp.MayLeadWithYear) ? [DateOrder.Dmy, DateOrder.Mdy, DateOrder.Ymd] : [DateOrder.Dmy, DateOrder.Mdy];
        var days = open.DistinctBy(stamp => stamp.DateText).ToList();
        var mostValid = all.Max(order => days.Count(day => day.Date(order) is not null));
        var possible = all.Where(order => days.Count(day => day.Date(order) is not null) == mostValid).ToList();
        if (possible.Count == 1 || days.Count == 0)
        {
            return possible[0];
        }

        // A record that runs through midnight goes on to the next day, not the next month.
        var midnights = open.Zip(open.Skip(1)).Where(pair => pair.First.DateText != pair.Second.DateText && pair.Second.ClockTicks < pair.First.ClockTicks).ToList();
        var continuous = possible.FindAll(order => midnights.Count > 0 && midnights.All(pair => pair.First.Date(order)?.AddDays(1) == pair.Second.Date(order)));
        return continuous is [var only] ? only : null;
    }
}
