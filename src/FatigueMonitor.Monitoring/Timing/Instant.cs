namespace FatigueMonitor.Monitoring.Timing;

/// <summary>The present on two clocks: a steady one for every timer, and the calendar, which may step or be unset.</summary>
internal readonly record struct Instant(double SteadySeconds, DateTimeOffset Utc)
{
    /// <summary>The calendar, or null while it is plainly unset.</summary>
    public DateTimeOffset? Date => IsPlausible(Utc) ? Utc : null;

    /// <summary>A device with no battery starts in 1970, 2000 or the year that its firmware was built.</summary>
    public static bool IsPlausible(DateTimeOffset time) => time.Year is >= 2020 and < 2100;

    public static double ToSeconds(DateTimeOffset time) => (time - DateTimeOffset.UnixEpoch).TotalSeconds;

    public static DateTimeOffset FromSeconds(double unixSeconds) =>
        DateTimeOffset.UnixEpoch.AddMilliseconds(Math.Round(1000 * Math.Clamp(unixSeconds, -1e10, 1e11)));
}
