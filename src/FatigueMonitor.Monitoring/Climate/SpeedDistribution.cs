using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Reliability;

namespace FatigueMonitor.Monitoring.Climate;

/// <summary>The share of the time that the flow spends in each slice of the <see cref="SpeedGrid"/>. Immutable.</summary>
internal sealed class SpeedDistribution
{
    // Three seconds in a thousand years. Rarer speeds are dropped, or a power law would find damage in winds that never blow.
    private const double NegligibleShare = 1e-10;
    private static readonly double SliceLogWidth = Math.Log(SpeedGrid.SliceEdge(2) / SpeedGrid.SliceEdge(1));

    private readonly double[] _shares;

    /// <param name="weights">One for each slice, in any unit, and not all zero. The array is taken over.</param>
    public SpeedDistribution(double[] weights)
    {
        _shares = weights;
        var total = weights.Sum();
        for (var slice = 0; slice < weights.Length; slice++)
        {
            _shares[slice] = weights[slice] / total is > NegligibleShare and var share ? share : 0;
            MeanMetresPerSecond += _shares[slice] * SpeedGrid.SliceMiddle(slice);
            Slices = _shares[slice] > 0 ? slice + 1 : Slices;
        }
    }

    public double MeanMetresPerSecond { get; }

    public double Cov => Math.Sqrt(_shares.Select((share, slice) => share * Math.Pow((SpeedGrid.SliceMiddle(slice) / MeanMetresPerSecond) - 1, 2)).Sum());

    /// <summary>The slices from this one on are empty.</summary>
    public int Slices { get; }

    public double this[int slice] => _shares[slice];

    /// <param name="exceedance">The share of the time above a speed.</param>
    public static SpeedDistribution Of(Func<double, double> exceedance)
    {
        var (weights, above) = (new double[SpeedGrid.Slices], 1.0);
        for (var slice = 0; slice < weights.Length; slice++)
        {
            var next = slice == weights.Length - 1 ? 0 : exceedance(SpeedGrid.SliceEdge(slice + 1));
            (weights[slice], above) = (Math.Max(0, above - next), next);
        }

        return new(weights);
    }

    public static SpeedDistribution Mix(IEnumerable<(SpeedDistribution Part, double Weight)> parts)
    {
        var weights = new double[SpeedGrid.Slices];
        foreach (var (part, weight) in parts)
        {
            for (var slice = 0; slice < part.Slices; slice++)
            {
                weights[slice] += weight * part[slice];
            }
        }

        return new(weights);
    }

    /// <summary>The speed that is passed for this share of the time.</summary>
    public double SpeedExceeded(double share)
    {
        var (slice, above) = (Slices - 1, 0.0);
        while (slice > 0 && above + _shares[slice] < share)
        {
            above += _shares[slice--];
        }

        return double.Lerp(SpeedGrid.SliceEdge(slice + 1), SpeedGrid.SliceEdge(slice), (share - above) / _shares[slice]);
    }

    /// <summary>With every speed times e^<paramref name="logFactor"/>.</summary>
    public SpeedDistribution Scaled(double logFactor)
    {
        var steps = Math.Clamp(logFactor / SliceLogWidth, -SpeedGrid.Slices, SpeedGrid.Slices);
        var whole = (int)Math.Floor(steps);
        return Convolved(whole, [1 - (steps - whole), steps - whole]);
    }

    /// <summary>With every speed times a lognormal variable of mean 1.</summary>
    public SpeedDistribution Spread(double logSd)
    {
        var sd = Math.Max(logSd / SliceLogWidth, 1e-3);
        var (centre, reach) = (-logSd * logSd / 2 / SliceLogWidth, (int)Math.Ceiling(4 * sd));
        var first = (int)Math.Round(centre) - reach;
        return Convolved(first, [.. Enumerable.Range(first, (2 * reach) + 1).Select(step => StandardNormal.Cdf((step + 0.5 - centre) / sd) - StandardNormal.Cdf((step - 0.5 - centre) / sd))]);
    }

    // Still water, in the first slice, stays still.
    private SpeedDistribution Convolved(int firstStep, ReadOnlySpan<double> kernel)
    {
        var weights = new double[SpeedGrid.Slices];
        for (var slice = 0; slice < Slices; slice++)
        {
            for (var step = 0; step < kernel.Length; step++)
            {
                weights[slice == 0 ? 0 : Math.Clamp(slice + firstStep + step, 0, weights.Length - 1)] += _shares[slice] * kernel[step];
            }
        }

        return new(weights);
    }
}
