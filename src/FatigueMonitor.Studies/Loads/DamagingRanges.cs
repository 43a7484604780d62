using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Studies.Loads;

/// <summary>Parts the ranges that matter from the many small ones, which would otherwise steer a fit while doing no damage.</summary>
internal static class DamagingRanges
{
    /// <summary>Fewer cycles than this say little about a distribution.</summary>
    public const double FewestCycles = 30;

    private const double NeglectedShare = 0.01;

    /// <summary>The highest level whose smaller ranges do under 1% of the damage, and leave enough cycles to fit. 0 when there is none.</summary>
    public static double Threshold(IEnumerable<Cycle> cycles, double slope)
    {
        Cycle[] rising = [.. Merged(cycles)];
        double Damage(Cycle cycle) => cycle.Count * Math.Pow(cycle.Range / rising[^1].Range, slope);
        var (spareDamage, spareCycles, threshold) = (NeglectedShare * rising.Sum(Damage), rising.Sum(cycle => cycle.Count) - FewestCycles, 0.0);
        foreach (var (cycle, next) in rising.Zip(rising.Skip(1)))
        {
            (spareDamage, spareCycles) = (spareDamage - Damage(cycle), spareCycles - cycle.Count);
            if (spareDamage < 0 || spareCycles < 0)
            {
                break;
            }

            // A range stands for a class of ranges, whose edge lies halfway to the next.
            threshold = (cycle.Range + next.Range) / 2;
        }

        return threshold;
    }

    /// <summary>One cycle for each distinct range above the threshold, rising, without its mean.</summary>
    public static IEnumerable<Cycle> Merged(IEnumerable<Cycle> cycles, double threshold = 0) => cycles
        .Where(cycle => cycle.Range > threshold && cycle.Count > 0)
        .GroupBy(cycle => cycle.Range, (range, equal) => new Cycle(range, 0, equal.Sum(cycle => cycle.Count)))
        .OrderBy(cycle => cycle.Range);

    /// <summary>Each range with the number of cycles at or above it, falling, and thinned to what a plot can show.</summary>
    public static IEnumerable<(double Range, double Exceeding)> Exceedances(IEnumerable<Cycle> cycles)
    {
        Cycle[] falling = [.. Merged(cycles).Reverse()];
        var (exceeding, shown) = (0.0, (Range: double.PositiveInfinity, Exceeding: 0.0));
        foreach (var cycle in falling)
        {
            exceeding += cycle.Count;
            if (exceeding > 1.15 * shown.Exceeding || cycle.Range < 0.97 * shown.Range)
            {
                yield return shown = (cycle.Range, exceeding);
            }
        }
    }

    public static double PowerSum(IEnumerable<Cycle> cycles, double slope) => cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range, slope));
}
