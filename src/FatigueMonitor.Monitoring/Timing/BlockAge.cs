namespace FatigueMonitor.Monitoring.Timing;

/// <summary>
/// Tells a backlog from the present when either clock may be wrong. There are two witnesses: the node's stamp against our
/// calendar, and its sample count against our steady clock. A backlog catches up; an age that holds still is a clock's error.
/// </summary>
internal sealed class BlockAge
{
    private const double JitterSeconds = 2;
    private const double PatienceSeconds = 15;
    private const double SlowestCatchUp = 0.1;

    private double _age;
    private (double Since, double Age)? _watch;

    /// <summary>What must be added to the node's stamps to agree with our calendar.</summary>
    public double SkewSeconds { get; set; }

    /// <summary>How old a block's last sample is. Negative when the node runs ahead, as a fast simulation does.</summary>
    /// <param name="steady">The steady clock now.</param>
    /// <param name="byStamp">Our calendar less the stamp of the block's end, when both can be believed.</param>
    /// <param name="fellBehind">For a block that continues the last one: the time that passed between them, less the time it holds.</param>
    /// <param name="streaming">Whether the last block arrived moments ago, on the same steady clock.</param>
    public double Estimate(double steady, double? byStamp, double? fellBehind, bool streaming)
    {
        var byCount = fellBehind is { } behind ? Math.Max(0, Math.Max(0, _age) + behind) : (double?)null;
        _age = byStamp - SkewSeconds ?? byCount ?? 0;
        if (streaming && byStamp is not null && byCount is { } counted && _age > counted + JitterSeconds)
        {
            // The stamps grew old while the samples kept pace, so a clock has stepped.
            Forgive(_age - counted, stamped: true);
        }

        if (!streaming || Math.Abs(_age) <= JitterSeconds)
        {
            _watch = null;
        }
        else if (_watch is not { } watch)
        {
            _watch = (steady, _age);
        }
        else if (steady - watch.Since >= PatienceSeconds)
        {
            if (Math.Abs(watch.Age - _age) < SlowestCatchUp * (steady - watch.Since))
            {
                Forgive(_age, byStamp is not null);
            }

            _watch = null;
        }

        return _age;
    }

    private void Forgive(double seconds, bool stamped)
    {
        SkewSeconds += stamped ? seconds : 0;
        _age -= seconds;
    }
}
