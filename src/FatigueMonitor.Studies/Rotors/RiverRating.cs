using System.Text.Json.Nodes;
using FatigueMonitor.Physics.Flows;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>The rotor in a river: each discharge gives a velocity, and that a load and a power.</summary>
internal sealed record RiverRating(RiverReach Reach, double[] Discharges)
{
    private const int MostDischarges = 200;

    public static RiverRating Read(Section river)
    {
        var reach = new RiverReach(
            river.Number("roughness", "Manning's n of the bed, in s/m^(1/3).", Bounds.Between(0.005, 0.3)),
            river.Number("slope", "The bed's fall per length, such as 4e-4.", Bounds.Between(1e-7, 0.2)),
            river.OptionalNumber("width_m", "The channel's width. Left out, width and depth follow a fit to North American rivers.", Bounds.Between(0.1, 1e5)));
        var discharges = river.Numbers("discharges_m3_s", "The discharges to tabulate.", Bounds.Between(1e-3, 1e6));
        river.RejectUnknownKeys();
        return discharges.Distinct().Count() is < 2 or > MostDischarges
            ? throw river.Error("discharges_m3_s", $"list from 2 to {MostDischarges} discharges, such as [1000, 2000].")
            : new(reach, [.. discharges.Distinct().Order()]);
    }

    public JsonArray Describe(RotorDesign design, Report report, RotorWarnings warnings)
    {
        var rows = Discharges.Select(discharge =>
        {
            var flow = Reach.VelocityMetresPerSecond(discharge);
            var loads = warnings.Check(design.At(flow));
            return (Discharge: discharge, Width: Reach.WidthMetres(discharge), Depth: Reach.DepthMetres(discharge), Flow: flow,
                Moment: loads.RootMomentNewtonMetres / 1000, Thrust: loads.ThrustNewtons / 1000, Power: design.PowerKilowatts(loads));
        }).ToList();
        if (rows.FindLast(row => row.Depth < 2 * design.Rotor.RadiusMetres) is { Depth: > 0 } shallow)
        {
            warnings.Add($"At {Numbers.Format(shallow.Discharge)} m³/s and below, the river is shallower than the rotor is tall. Those rows assume it submerged.");
        }

        report.Heading("River")
            .Table(
                ["Discharge (m³/s)", "Width (m)", "Depth (m)", "Flow (m/s)", "Root moment (kN·m)", "Thrust (kN)", "Power (kW)"],
                rows.Select(row => new Cell[] { row.Discharge, row.Width, row.Depth, row.Flow, row.Moment, row.Thrust, row.Power }))
            .Chart(new Chart("Flow against discharge", new("Discharge", "m³/s"), new("Flow", "m/s")).LineWithPoints("", rows.Select(row => (row.Discharge, row.Flow))))
            .Paragraph("For site.discharge in the agent's configuration:")
            .Code(Json.ToPaste(new()
            {
                ["velocity_curve"] = new JsonObject { ["discharge_m3_s"] = Json.Array(Discharges), ["speed_m_s"] = Json.Array(rows.Select(row => Numbers.Round(row.Flow, 4))) },
            }));
        return Json.Array(rows.Select(row => Json.Object(
        [
            ("discharge_m3_s", row.Discharge), ("width_m", row.Width), ("depth_m", row.Depth), ("flow_m_s", row.Flow),
            ("root_moment_knm", row.Moment), ("thrust_kn", row.Thrust), ("power_kw", row.Power),
        ])));
    }
}
