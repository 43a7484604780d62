namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>One sensor and its 16-bit converter: noise, steps, a rail at each end, and the faults injected into it.</summary>
/// <param name="name">The channel.</param>
/// <param name="countsPerUnit">The converter's steps in one of the channel's units.</param>
/// <param name="noiseCounts">The noise's standard deviation, in steps.</param>
internal sealed class SensorChannel(string name, double countsPerUnit, double noiseCounts)
{
    private const double TopCount = short.MaxValue;

    private double _last;

    public string Name => name;

    /// <summary>The highest reading; the lowest is its negative.</summary>
    public double Rail => TopCount / countsPerUnit;

    /// <param name="truth">What a perfect sensor would read.</param>
    /// <param name="faults">The faults in force on this channel.</param>
    /// <param name="random">Drawn on equally with and without a fault, so that a fault changes no other sample.</param>
    public double Read(double truth, List<Injection> faults, Random random)
    {
        // The difference of two uniform variables has a variance of 1/6.
        var noise = noiseCounts * Math.Sqrt(6) * (random.NextDouble() - random.NextDouble());
        double? forced = null;
        foreach (var fault in faults)
        {
            truth += fault.Kind switch
            {
                EventKind.Offset => fault.Size ?? (0.02 * Rail),
                EventKind.Spike => fault.Size ?? (0.6 * Rail),
                _ => 0,
            };
            forced = fault.Kind switch
            {
                EventKind.Stuck => _last,
                EventKind.Saturated => Rail,
                EventKind.OutOfRange => fault.Size ?? (Math.Round((-0.95 * TopCount) + noise) / countsPerUnit),
                EventKind.Nan or EventKind.Silent => double.NaN,
                _ => forced,
            };
        }

        // Adding zero turns a negative zero into a plain one.
        var reading = forced ?? ((Math.Clamp(Math.Round((truth * countsPerUnit) + noise), -TopCount, TopCount) / countsPerUnit) + 0.0);
        _last = double.IsNaN(reading) ? _last : reading;
        return reading;
    }
}
