namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>The node's calendar, with the injected faults. A fault with an end is mended then, as by a time server.</summary>
internal static class NodeClock
{
    private const double UsualStepSeconds = 3600;
    private const double UsualDriftPartsPerMillion = 1000;

    public static DateTimeOffset Read(DateTimeOffset start, double seconds, IReadOnlyList<Injection> injections)
    {
        var (origin, shown) = (start, seconds);
        foreach (var fault in injections.Where(fault => fault.Covers(seconds)).OrderBy(fault => fault.StartSeconds))
        {
            (origin, shown) = fault.Kind switch
            {
                EventKind.ClockStep => (origin, shown + (fault.Size ?? UsualStepSeconds)),
                EventKind.ClockDrift => (origin, shown + ((seconds - fault.StartSeconds) * (fault.Size ?? UsualDriftPartsPerMillion) / 1e6)),
                EventKind.Clock1970 => (DateTimeOffset.UnixEpoch, seconds - fault.StartSeconds),
                _ => (origin, shown),
            };
        }

        return origin.AddTicks((long)Math.Round(shown * 1e6) * TimeSpan.TicksPerMicrosecond);
    }
}
