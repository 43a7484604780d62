using FatigueMonitor.Reliability;

namespace FatigueMonitor.Studies.Chaos;

/// <summary>A damage rate expanded in one uncertain parameter.</summary>
/// <param name="Chaos">The expansion.</param>
/// <param name="Rate">The rate at a standard normal value: the model itself where there is one, else the expansion.</param>
/// <param name="Points">What it was made from: points of the model, or records.</param>
/// <param name="Records">The number of records in a regression; null for quadrature.</param>
internal sealed record Expansion(HermiteChaos Chaos, Func<double, double> Rate, IReadOnlyList<(double Z, double Rate)> Points, int? Records = null)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Gauss's error propagation: the Taylor coefficients of d(Z) ≈ d0 + d1·Z + d2·Z².</summary>
    public double[] Taylor()
    {
        const double Step = 0.01;
        var (below, centre, above) = (Rate(-Step), Rate(0), Rate(Step));
        return [centre, (above - below) / (2 * Step), (above - 2 * centre + below) / (2 * Step * Step)];
    }
}
