namespace FatigueMonitor.Physics.Rotors;

/// <summary>How the rotor runs: the flow that reaches it, its speed, and the blades' pitch towards feather.</summary>
internal readonly record struct OperatingPoint(double FlowMetresPerSecond, double RotorRadiansPerSecond, double PitchDegrees)
{
    public double RotorRpm => RotorRadiansPerSecond * 30 / Math.PI;
}

/// <summary>The balance found at one element. The forces are on one blade, normal to the rotor plane and in it.</summary>
internal readonly record struct ElementLoads(
    double RadiusMetres,
    double WidthMetres,
    double AxialInduction,
    double TangentialInduction,
    double AttackDegrees,
    double NormalNewtonsPerMetre,
    double TangentialNewtonsPerMetre,
    bool InsidePolar,
    bool Converged);

/// <param name="Point">Where the rotor runs.</param>
/// <param name="ThrustNewtons">Of the whole rotor.</param>
/// <param name="TorqueNewtonMetres">Of the whole rotor.</param>
/// <param name="RootMomentNewtonMetres">One blade's bending moment out of the rotor plane, about its root.</param>
/// <param name="Elements">From root to tip.</param>
internal sealed record RotorLoads(
    OperatingPoint Point,
    double ThrustNewtons,
    double TorqueNewtonMetres,
    double RootMomentNewtonMetres,
    IReadOnlyList<ElementLoads> Elements)
{
    public double PowerWatts => TorqueNewtonMetres * Point.RotorRadiansPerSecond;

    public bool Converged => Elements.All(element => element.Converged);
}
