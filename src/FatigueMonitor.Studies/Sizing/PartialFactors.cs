using FatigueMonitor.Fatigue;
using FatigueMonitor.Materials;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>The factors on stress with which Miner's rule gives exactly 1 for the characteristic curve and spectrum.</summary>
internal static class PartialFactors
{
    /// <summary>γ_m = 10^((−e* − 2σ) / m), which takes the characteristic curve to the design point's scatter.</summary>
    public static double Material(FatigueResistance resistance, double designScatter) =>
        Math.Pow(10, (-designScatter - (2 * resistance.Log10NSd)) / resistance.MeanCurve.Segments[0].Slope);

    /// <summary>γ_f, on the ranges of cycles in kN·m. Null when the damage jumps over 1, as it can at a cut-off.</summary>
    public static double? Load(FatigueResistance resistance, double materialFactor, IReadOnlyList<Cycle> cycles, double sectionModulusM3)
    {
        var curve = resistance.MeanCurve.WithLog10LifePlus(-2 * resistance.Log10NSd).WithStrengthTimes(1 / materialFactor);
        var model = BladeReliability.ForMoments(new(curve, resistance.MeanStress, resistance.AsConfigured.StressFactor), sectionModulusM3);
        return TargetSearch.Solve(factor => Math.Log(model.DamageOf(cycles.Select(cycle => cycle with { Range = factor * cycle.Range }))), 0, start: 1, reach: 1000);
    }
}
