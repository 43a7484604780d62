using FatigueMonitor.Physics.Rotors;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>Gathers what limits a rotor's results, so that each cause is told once, with the flows that it touches.</summary>
internal sealed class RotorWarnings
{
    /// <summary>The root of most blades is stalled, and carries almost nothing.</summary>
    private const double HarmlessShare = 0.05;

    private readonly List<string> _others = [];
    private readonly SortedSet<double> _unconverged = [];
    private readonly SortedSet<double> _beyondPolar = [];

    public void Add(string warning) => _others.Add(warning);

    public void CheckConverged(bool converged, OperatingPoint point)
    {
        if (!converged)
        {
            _unconverged.Add(point.FlowMetresPerSecond);
        }
    }

    public RotorLoads Check(RotorLoads loads)
    {
        CheckConverged(loads.Converged, loads.Point);
        static double Bending(ElementLoads element) => Math.Abs(element.NormalNewtonsPerMetre) * element.RadiusMetres * element.WidthMetres;
        if (loads.Point.RotorRadiansPerSecond > 0 && loads.Elements.Where(element => !element.InsidePolar).Sum(Bending) > HarmlessShare * loads.Elements.Sum(Bending))
        {
            _beyondPolar.Add(loads.Point.FlowMetresPerSecond);
        }

        return loads;
    }

    public IReadOnlyList<string> All() =>
    [
        .. new[]
        {
            At(_unconverged, "some elements found no momentum balance and were loaded by the undisturbed flow. Check the twist's sign, the polar and the rotor's speed."),
            At(_beyondPolar, $"over {Numbers.Percent(HarmlessShare)} of the bending comes from angles beyond the polar, where it fades into a flat plate's. Extend the polar."),
        }.OfType<string>(),
        .. _others.Distinct(),
    ];

    private static string? At(SortedSet<double> flows, string cause) => flows.Count switch
    {
        0 => null,
        1 => $"At {Numbers.Format(flows.Min)} m/s, {cause}",
        _ => $"At {flows.Count} flows from {Numbers.Format(flows.Min)} to {Numbers.Format(flows.Max)} m/s, {cause}",
    };
}
