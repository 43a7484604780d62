using System.Text.Json.Nodes;
using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Physics.Rotors;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>The load ranges that one regular wave adds, as it travels with the current and against it.</summary>
internal sealed record WavesOnCurrent(double DepthMetres, double HubAboveBedMetres, double HeightMetres, double PeriodSeconds)
{
    /// <summary>Miche's limit: a wave breaks when its height passes this share of L·tanh kh.</summary>
    private const double BreakingSteepness = 0.142;

    public static WavesOnCurrent Read(Section waves, double rotorRadiusMetres)
    {
        var read = new WavesOnCurrent(
            waves.Number("depth_m", "The still water's depth.", Bounds.Between(0.1, 11_000)),
            waves.Number("hub_above_bed_m", "The height of the rotor's axis above the bed.", Bounds.Positive),
            waves.Number("height_m", "From trough to crest, on the current.", Bounds.Positive),
            waves.Number("period_s", "As seen from a fixed point.", Bounds.Between(0.5, 60)));
        waves.RejectUnknownKeys();
        var (lowest, highest) = (rotorRadiusMetres, read.DepthMetres - (read.HeightMetres / 2) - rotorRadiusMetres);
        return lowest > highest ? throw waves.Error("depth_m", $"a rotor of radius {rotorRadiusMetres} m does not fit between the bed and the wave's trough. Check the depth and the height.")
            : read.HubAboveBedMetres < lowest || read.HubAboveBedMetres > highest
                ? throw waves.Error("hub_above_bed_m", $"the blades would meet the bed or the wave's trough. Write from {lowest:G4} to {highest:G4}.")
            : read;
    }

    public JsonArray Describe(RotorDesign design, IReadOnlyList<OperatingPoint> points, Report report, RotorWarnings warnings)
    {
        var rows = points.Select(point => (Flow: point.FlowMetresPerSecond, With: Solve(design.Rotor, point, 1, warnings), Against: Solve(design.Rotor, point, -1, warnings))).ToList();
        static Cell[] Cells(Ranges? ranges) => [ranges?.OrbitalMetresPerSecond, ranges?.MomentKilonewtonMetres, ranges?.ThrustKilonewtons];
        report.Heading("Waves on the current")
            .Paragraph($"The ranges over one wave of {Numbers.Format(HeightMetres)} m and {Numbers.Format(PeriodSeconds)} s. The orbital speed is its amplitude at the hub. "
                + $"{Numbers.Unknown} marks a wave that the current blocks or breaks.")
            .Table(
                ["Flow (m/s)", "With: orbital (m/s)", "moment (kN·m)", "thrust (kN)", "Against: orbital (m/s)", "moment (kN·m)", "thrust (kN)"],
                rows.Select(row => (Cell[])[row.Flow, .. Cells(row.With), .. Cells(row.Against)]))
            .Chart(new Chart("Root moment range over a wave", new("Flow", "m/s"), new("Range", "kN·m"))
                .Line("With the current", rows.Select(row => (row.Flow, row.With?.MomentKilonewtonMetres ?? double.NaN)))
                .Line("Against it", rows.Select(row => (row.Flow, row.Against?.MomentKilonewtonMetres ?? double.NaN))));
        return Json.Array(rows.Select(row => new JsonObject { ["flow_m_s"] = row.Flow, ["following"] = row.With?.ToJson(), ["opposing"] = row.Against?.ToJson() }));
    }

    private Ranges? Solve(Rotor rotor, OperatingPoint point, int direction, RotorWarnings warnings)
    {
        if (LinearWave.OnCurrent(2 * Math.PI / PeriodSeconds, DepthMetres, direction * point.FlowMetresPerSecond) is not { } wave
            || HeightMetres > BreakingSteepness * wave.LengthMetres * Math.Tanh(wave.WaveNumberPerMetre * DepthMetres))
        {
            return null;
        }

        if (HeightMetres / 2 * wave.VelocityPerMetre(HubAboveBedMetres + rotor.RadiusMetres) >= point.FlowMetresPerSecond)
        {
            warnings.Add("In the slowest currents the wave reverses the flow at the blade's tip, where momentum theory does not hold. Those ranges are rough.");
        }

        var loads = WaveLoads.Of(rotor, point, wave, HeightMetres, HubAboveBedMetres);
        warnings.CheckConverged(loads.Converged, point);
        return new(
            wave.LengthMetres,
            HeightMetres / 2 * wave.VelocityPerMetre(HubAboveBedMetres),
            (loads.GreatestMomentNewtonMetres - loads.LeastMomentNewtonMetres) / 1000,
            (loads.GreatestThrustNewtons - loads.LeastThrustNewtons) / 1000);
    }

    private sealed record Ranges(double LengthMetres, double OrbitalMetresPerSecond, double MomentKilonewtonMetres, double ThrustKilonewtons)
    {
        public JsonObject ToJson() => Json.Object(
        [
            ("length_m", LengthMetres), ("orbital_amplitude_m_s", OrbitalMetresPerSecond),
            ("root_moment_range_knm", MomentKilonewtonMetres), ("thrust_range_kn", ThrustKilonewtons),
        ]);
    }
}
