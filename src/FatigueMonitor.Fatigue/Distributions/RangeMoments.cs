namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>The first four moments of a set of cycle ranges. A model reads only as many as it has parameters.</summary>
/// <param name="Mean">In the unit of the ranges.</param>
/// <param name="StandardDeviation">In the unit of the ranges.</param>
/// <param name="Skewness">The mean cube of the standardised range; NaN when unknown.</param>
/// <param name="Kurtosis">The mean fourth power of the standardised range, which is 3 for a Gaussian; NaN when unknown.</param>
public readonly record struct RangeMoments(double Mean, double StandardDeviation, double Skewness = double.NaN, double Kurtosis = double.NaN)
{
    /// <summary>The moments of the ranges, weighted by their counts and not corrected for sample size. One that does not exist is NaN.</summary>
    public static RangeMoments Of(IEnumerable<Cycle> cycles)
    {
        Cycle[] all = [.. cycles];
        return Of(Array.ConvertAll(all, cycle => cycle.Range), Array.ConvertAll(all, cycle => cycle.Count));
    }

    internal static RangeMoments Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights)
    {
        double total = 0, sum = 0;
        for (var i = 0; i < values.Length; i++)
        {
            total += weights[i];
            sum += weights[i] * values[i];
        }

        double mean = sum / total, second = 0, third = 0, fourth = 0;
        for (var i = 0; i < values.Length; i++)
        {
            var deviation = values[i] - mean;
            var weighted = weights[i] * deviation * deviation;
            second += weighted;
            third += weighted * deviation;
            fourth += weighted * deviation * deviation;
        }

        var variance = second / total;
        return new(mean, Math.Sqrt(variance), third / second / Math.Sqrt(variance), fourth / second / variance);
    }
}
