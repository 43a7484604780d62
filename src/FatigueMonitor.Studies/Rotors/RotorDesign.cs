using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Physics.Rotors;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>A rotor and its controller, as a study file gives them.</summary>
/// <param name="Rotor">The blades in their fluid.</param>
/// <param name="Control">Its rated power is at the shaft.</param>
/// <param name="Efficiency">Electrical power over shaft power.</param>
/// <param name="CutInMetresPerSecond">Below it the rotor is parked.</param>
internal sealed record RotorDesign(Rotor Rotor, RotorControl Control, double Efficiency, double CutInMetresPerSecond)
{
    private const double HighestRatio = 16;
    private const double RatioStep = 0.1;

    private static readonly (string, double)[] Fluids =
        [("air", Nature.AirKgPerCubicMetre), ("fresh-water", Nature.FreshWaterKgPerCubicMetre), ("sea-water", Nature.SeaWaterKgPerCubicMetre)];

    public static RotorDesign Read(Section root)
    {
        var usualDensity = root.Choice("fluid", "What drives the rotor.", Fluids);
        var rotor = new Rotor(
            BladeTables.Read(root),
            root.Integer("blades", "How many blades the rotor has.", Bounds.Between(1, 24), 3),
            root.Number("density_kg_m3", "The fluid's density.", Bounds.Between(0.1, 2000), usualDensity),
            root.Integer("elements", "The strips into which the blade is cut.", Bounds.Between(4, 1000), 40));
        return root.ChildOrDefaults("control", "How the rotor is run.", control => ReadControl(control, rotor));
    }

    /// <summary>The rotor in a unit flow at fine pitch, from a standstill to a runaway.</summary>
    public static IEnumerable<(double Ratio, RotorLoads Loads)> Characteristic(Rotor rotor, double pitchDegrees) =>
        Enumerable.Range(1, (int)(HighestRatio / RatioStep))
            .Select(step => Math.Round(step * RatioStep, 6))
            .Select(ratio => (ratio, rotor.Solve(new(1, ratio / rotor.RadiusMetres, pitchDegrees))));

    public RotorLoads At(double flowMetresPerSecond) =>
        flowMetresPerSecond < CutInMetresPerSecond ? Control.Parked(Rotor, flowMetresPerSecond) : Control.Operating(Rotor, flowMetresPerSecond);

    /// <summary>What the generator gives. It does not drive a rotor that the flow cannot.</summary>
    public double PowerKilowatts(RotorLoads loads) => Math.Max(0, Efficiency * loads.PowerWatts / 1000);

    private static RotorDesign ReadControl(Section control, Rotor rotor)
    {
        var pitch = control.Number("pitch_deg", "The pitch below rated power, towards feather.", Bounds.Between(-30, 60), 0);
        var ratio = control.OptionalNumber("tip_speed_ratio", "Tip speed over flow speed. Left out, the ratio of greatest power.", Bounds.Between(0.1, 30));
        var slowest = control.Number("min_rotor_rpm", "The lowest running speed. Set it equal to the highest for a fixed-speed rotor.", Bounds.Between(0, 1e5), 0);
        var fastest = control.OptionalNumber("max_rotor_rpm", "The highest running speed.", new Bounds(0, 1e5, MinExcluded: true)) ?? double.PositiveInfinity;
        var rated = control.OptionalNumber("rated_power_kw", "The blades pitch to hold this electrical power. Left out, the pitch is fixed.", Bounds.Positive);
        var efficiency = control.Number("efficiency", "Electrical power over shaft power.", new Bounds(0, 1, MinExcluded: true), 1);
        var cutIn = control.Number("cut_in_m_s", "The rotor is parked below this flow.", Bounds.NotNegative, 0);
        control.RejectUnknownKeys();
        return slowest > fastest
            ? throw control.Error("min_rotor_rpm", "it is above max_rotor_rpm. Lower it.")
            : new(rotor, new(ratio ?? Characteristic(rotor, pitch).MaxBy(point => point.Loads.PowerWatts).Ratio)
            {
                PitchDegrees = pitch,
                MinRotorRpm = slowest,
                MaxRotorRpm = fastest,
                RatedPowerWatts = 1000 * rated / efficiency,
            }, efficiency, cutIn);
    }
}
