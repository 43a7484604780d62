using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Rivers;

/// <summary>A blade in a seasonal river (Hu and Du, 2012).</summary>
/// <param name="Root">Its strength and load.</param>
/// <param name="Flow">The river.</param>
/// <param name="LifeYears">The design life.</param>
/// <param name="ParkedLoadFactor">Parked over running load at the same speed.</param>
internal sealed record RiverBlade(BladeRoot Root, RiverFlow Flow, double LifeYears, double ParkedLoadFactor)
{
    public static RiverBlade Read(Section root) => new(
        BladeRoot.Read(root),
        RiverFlow.Read(root),
        root.Number("life_years", "The design life.", Bounds.Between(1, 1000), 20),
        root.Number("parked_load_factor", "Parked over running load at the same speed.", Bounds.Between(0, 1), 0));

    /// <summary>g = ln(failure speed / speed), for a point of <see cref="Model"/>.</summary>
    public double Margin(double month, ReadOnlySpan<double> x) => Root.LogFailureSpeed(x) - Flow.LogSpeed(x[^1]);

    /// <summary>The root's variables, then the discharge, given that the river stays below a speed (eq. 7).</summary>
    public ProcessModel Model(double truncatedAtMetresPerSecond = double.PositiveInfinity)
    {
        var (model, marginal, highest) = (new ProcessModel(Root.Variables), Flow.Discharge.Marginal, Flow.DischargeAt(truncatedAtMetresPerSecond));
        model.Add(
            RiverFlow.DischargeKey,
            double.IsFinite(truncatedAtMetresPerSecond) ? month => marginal(month).Truncated(double.NegativeInfinity, highest) : marginal,
            Flow.Discharge.CorrelationTime);
        return model;
    }
}
