using FatigueMonitor.Fatigue;
using FatigueMonitor.Materials;

namespace FatigueMonitor.Monitoring.Risk;

/// <summary>
/// A few outcomes of a detail's random stress factor and slope. Cycles are evaluated once on each, which gives a
/// <see cref="DamageSet"/>; those add like damage, so the solver never has to go back to the cycles.
/// </summary>
internal sealed class DamageGrid
{
    /// <summary>The slope errors of the grid are this many standard deviations either side of none.</summary>
    public const double SlopeStepSds = 2;
    private const int SmoothFactors = 12;

    // Damage jumps where ranges pass a curve's cut-off.
    private const int FactorsWithCutOff = 48;

    // The curve as configured, then the mean curve at each factor for each slope error.
    private readonly DamageModel[] _models;

    public DamageGrid(FatigueResistance resistance)
    {
        Resistance = resistance;
        var factor = resistance.StressFactor;
        var (low, high) = (Math.Log(Math.Max(factor.FromStandardNormal(-2.5), factor.Median / 10)), Math.Log(factor.FromStandardNormal(6)));
        var factors = resistance.MeanCurve.CutOffRange > 0 ? FactorsWithCutOff : SmoothFactors;
        LogFactors = high - low > 1e-9 ? [.. Enumerable.Range(0, factors).Select(step => double.Lerp(low, high, step / (factors - 1.0)))] : [low];
        double[] slopeSds = resistance.SlopeSd > 0 ? [0, -SlopeStepSds, SlopeStepSds] : [0];
        _models = [resistance.AsConfigured, .. slopeSds.SelectMany(sds => LogFactors.Select(log => resistance.Realise(0, sds * resistance.SlopeSd, Math.Exp(log))))];
    }

    public FatigueResistance Resistance { get; }

    public double[] LogFactors { get; }

    /// <summary>That of the highest stresses.</summary>
    public double Slope => Resistance.MeanCurve.Segments[0].Slope;

    public DamageSet None() => new(new double[_models.Length]);

    public DamageSet DamageOf(IEnumerable<Cycle> cycles)
    {
        var damage = new double[_models.Length];
        foreach (var (range, mean, count) in cycles)
        {
            for (var model = 0; model < damage.Length; model++)
            {
                damage[model] += count * _models[model].DamageOf(range, mean);
            }
        }

        return new(damage);
    }
}

/// <summary>The damage of some cycles on each model of a <see cref="DamageGrid"/>.</summary>
internal readonly record struct DamageSet(double[] Values)
{
    public double AsConfigured => Values[0];

    /// <summary>On the harshest outcome. Past a curve's cut-off it can be above zero while <see cref="AsConfigured"/> is not.</summary>
    public double Largest => Values.Max();

    public DamageSet Times(double factor) => new(Array.ConvertAll(Values, value => value * factor));

    /// <summary>Changes this set.</summary>
    public void Add(DamageSet other, double weight)
    {
        for (var model = 0; model < Values.Length; model++)
        {
            Values[model] += weight * other.Values[model];
        }
    }
}
