using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;

namespace FatigueMonitor.Monitoring.Risk;

/// <summary>
/// The stress at the gauge that breaks a detail at once: its strength over the stress concentration and the stress factor, given that it
/// has survived its largest stress. One strength holds for all years, so a year survived makes the next one safer.
/// </summary>
internal sealed class GaugeCapacity
{
    private const int Cells = 48;
    private const double UnlikelySurvival = 1e-3;

    private readonly double[] _weights;

    public GaugeCapacity(RandomVariable strength, FatigueResistance resistance, double survivedMpa)
    {
        var (factor, concentration) = (resistance.StressFactor, resistance.StressConcentration);
        var median = strength.Median / factor.Median / concentration;
        var low = Math.Max(survivedMpa, Math.Max(median / 50, strength.FromStandardNormal(-8) / factor.FromStandardNormal(8) / concentration));
        var high = Math.Max(1.2 * low, strength.FromStandardNormal(4) / Math.Max(factor.FromStandardNormal(-4), factor.Median / 10) / concentration);
        var survival = 1 - Below(survivedMpa);
        IsContradicted = survival < UnlikelySurvival;
        if (survival < 1e-9 || (strength.IsConstant && factor.IsConstant))
        {
            (LevelsMpa, _weights) = ([Math.Max(median, survivedMpa)], [1]);
            return;
        }

        // The cells are finest at the bottom, where the risk lies once a high stress has been survived.
        double[] below = [.. Enumerable.Range(0, Cells).Select(cell => Below(Level(cell))), 1];
        LevelsMpa = [.. Enumerable.Range(0, Cells).Select(cell => Level(cell + 0.5))];
        _weights = [.. Enumerable.Range(0, Cells).Select(cell => Math.Max(0, below[cell + 1] - below[cell]) / (1 - below[0]))];

        double Level(double cell) => low * Math.Pow(high / low, Math.Pow(cell / Cells, 1.5));

        // The narrower variable is summed over, so that the wider one smooths the steps.
        double Below(double gaugeMpa) => gaugeMpa <= 0 ? 0
            : factor.StandardDeviation / factor.Mean <= strength.StandardDeviation / strength.Mean
                ? Mean(factor, value => strength.Cdf(gaugeMpa * concentration * value))
                : Mean(strength, value => factor.Exceedance(value / (gaugeMpa * concentration)));
    }

    /// <summary>Rising.</summary>
    public double[] LevelsMpa { get; }

    /// <summary>The configured strength should hardly have survived what it has.</summary>
    public bool IsContradicted { get; }

    /// <summary>The cumulative hazard against the years from now: Pf(t) = E[1 − exp(−t·rate(capacity))].</summary>
    public Func<double, double> Hazard(IReadOnlyList<PeakRates> outcomes) => years =>
    {
        var probability = 0.0;
        foreach (var (weight, perYear) in outcomes)
        {
            for (var level = 0; level < _weights.Length; level++)
            {
                probability += weight * _weights[level] * Hazards.Probability(years * perYear[level]);
            }
        }

        return probability < 1e-8 ? probability : probability < 1 - 1e-12 ? -Math.Log(1 - probability) : years * Hazards.Certain;
    };

    private static double Mean(RandomVariable variable, Func<double, double> of)
    {
        const double Step = 0.5, Reach = 8;
        if (variable.IsConstant)
        {
            return of(variable.Mean);
        }

        var sum = 0.0;
        for (var u = -Reach; u <= Reach; u += Step)
        {
            sum += Step * StandardNormal.Density(u) * of(variable.FromStandardNormal(u));
        }

        return Math.Min(1, sum);
    }
}

/// <summary>How often a year the stress passes each level, in one outcome of the load model's error.</summary>
internal sealed record PeakRates(double Weight, double[] PerYear);
