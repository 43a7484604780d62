using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Channels;

/// <summary>How one part's time in service divides, in seconds.</summary>
internal readonly record struct PartAge(double Earlier, double Measured, double Outage)
{
    public double Total => Earlier + Measured + Outage;
}

/// <summary>Works out ages from counted time. The calendar supplies only the years before the first sample.</summary>
internal sealed class ServiceAge(IReadOnlyList<DetailChannel> details, DateTimeOffset? commissioned, Instant now)
{
    // A shorter silence is likely to be filled by a backlog, and a shorter head start is only the order in which sources began.
    private const double NegligibleSeconds = 600;

    private readonly double? _inServiceFrom = commissioned is { } date
        ? Instant.ToSeconds(date)
        : details.Min(detail => detail.Ledger.State.FirstDate - detail.State.FittedAtSeconds);

    public double TurbineSeconds => details.Max(detail => detail.State.FittedAtSeconds + Of(detail).Total);

    public PartAge Of(DetailChannel detail)
    {
        var counted = detail.Ledger.State;
        var life = counted.LifeSeconds + Noticeable(detail.Clock.Downtime.SilentSeconds(now));
        var firstDate = counted.FirstDate ?? (now.Date is { } today ? Instant.ToSeconds(today) - life : null);
        var earlier = counted.Generation == 1 ? Noticeable(firstDate - _inServiceFrom ?? 0) : 0;

        // Sums of many intervals differ by rounding, which is no outage.
        var outage = life - counted.MeasuredSeconds;
        return new(earlier, counted.MeasuredSeconds, outage > Math.Max(detail.Clock.Interval / 2, 1e-7 * life) ? outage : 0);
    }

    private static double Noticeable(double seconds) => seconds > NegligibleSeconds ? seconds : 0;
}
