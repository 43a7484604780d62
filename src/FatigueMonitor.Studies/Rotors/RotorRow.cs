using System.Text.Json.Nodes;
using FatigueMonitor.Physics.Rotors;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>The rotor at one steady flow, in the units of the report.</summary>
internal sealed class RotorRow(RotorDesign design, RotorLoads loads)
{
    public RotorLoads Loads => loads;

    public double Flow => loads.Point.FlowMetresPerSecond;

    public double MomentKilonewtonMetres => loads.RootMomentNewtonMetres / 1000;

    /// <summary>Null for a blade that feathers: its load then comes from flow off the axis, of which this theory knows nothing.</summary>
    public double? ParkedMomentKilonewtonMetres { get; } =
        design.Control.RatedPowerWatts is null ? design.Control.Parked(design.Rotor, loads.Point.FlowMetresPerSecond).RootMomentNewtonMetres / 1000 : null;

    public double ThrustKilonewtons => loads.ThrustNewtons / 1000;

    public double PowerKilowatts => design.PowerKilowatts(loads);

    public JsonObject ToJson() => Json.Object(
    [
        ("flow_m_s", Flow), ("rotor_rpm", loads.Point.RotorRpm), ("pitch_deg", loads.Point.PitchDegrees),
        ("root_moment_knm", MomentKilonewtonMetres), ("parked_root_moment_knm", ParkedMomentKilonewtonMetres ?? double.NaN),
        ("thrust_kn", ThrustKilonewtons), ("power_kw", PowerKilowatts),
        ("thrust_coefficient", design.Rotor.ThrustCoefficient(loads)), ("power_coefficient", design.Rotor.PowerCoefficient(loads)),
    ]);
}
