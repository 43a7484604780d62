using System.Text.Json.Nodes;
using FatigueMonitor.Physics.Rotors;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Rotors;

/// <summary>A blade-element momentum rotor against flow, and the curves that it gives the agent for speeds not yet measured.</summary>
internal sealed class RotorStudy(RotorDesign design, double[] flows, PriorLoadModel? prior, RiverRating? river, WavesOnCurrent? waves) : IStudy
{
    private const int MostFlows = 200;

    /// <summary>The change, when the strips are halved, past which the user is told to ask for more.</summary>
    private const double CoarseShare = 0.01;

    public static IStudy Read(Section root)
    {
        var design = RotorDesign.Read(root);
        return new RotorStudy(
            design,
            root.Child("flow", "The flow speeds to tabulate, as { \"to_m_s\": 25, \"step_m_s\": 1 }.", ReadFlows),
            root.OptionalChild("prior_loads", "Also gives the agent the root stresses to expect at each flow.", PriorLoadModel.Read),
            root.OptionalChild("river", "Also tabulates the rotor against a river's discharge.", RiverRating.Read),
            root.OptionalChild("waves", "Also gives the load ranges under a regular wave.", waves => WavesOnCurrent.Read(waves, design.Rotor.RadiusMetres)));
    }

    public StudyResult Run(StudyContext context)
    {
        var (warnings, report) = (new RotorWarnings(), new Report("Blade-element momentum rotor"));
        RotorRow[] rows = [.. flows.Select((flow, index) =>
        {
            context.Progress("Solving the rotor", (double)index / flows.Length);
            return new RotorRow(design, warnings.Check(design.At(flow)));
        })];
        if (rows.All(row => row.PowerKilowatts == 0))
        {
            warnings.Add("The rotor gives no power at any of these flows. Check the cut-in speed, the tip-speed ratio, and that twist is measured from the rotor plane.");
        }

        var json = Summarise(rows, report, warnings);
        Tabulate(rows, report);
        json["flows"] = Json.Array(rows.Select(row => row.ToJson()));
        json["river"] = river?.Describe(design, report, warnings);
        json["waves"] = waves?.Describe(design, [.. rows.Select(row => row.Loads.Point)], report, warnings);
        return new(json, report, Configure([.. rows.Where(row => row.Loads.Point.RotorRadiansPerSecond > 0)], warnings))
        {
            Warnings = warnings.All(),
            PasteInto = prior is null ? "the top of the agent's configuration" : "the agent's configuration, power_curve at its top and prior_loads in the blade's entry of \"details\"",
        };
    }

    private static double[] ReadFlows(Section flow)
    {
        var speeds = Bounds.Between(0.01, 120);
        var last = flow.Number("to_m_s", "The highest speed.", speeds);
        var step = flow.Number("step_m_s", "The step between speeds.", speeds, Math.Max(speeds.Min, last / 20));
        var first = flow.Number("from_m_s", "The lowest speed. Left out, one step.", speeds, step);
        flow.RejectUnknownKeys();
        var count = Math.Floor(((last - first) / step) + 1e-9) + 1;
        return count is >= 2 and <= MostFlows
            ? [.. Enumerable.Range(0, (int)count).Select(index => Math.Round(first + (index * step), 9))]
            : throw flow.Error($"these make {Math.Max(0, count)} speeds. Choose from_m_s, to_m_s and step_m_s to make from 2 to {MostFlows}.");
    }

    private JsonObject? Configure(RotorRow[] running, RotorWarnings warnings)
    {
        if (running.Length < 2)
        {
            warnings.Add("The rotor runs at fewer than two of these flows, which is too few for the agent's curves. Raise flow.to_m_s.");
            return null;
        }

        var configuration = new JsonObject
        {
            ["power_curve"] = new JsonObject
            {
                ["speed_m_s"] = Json.Array(running.Select(row => row.Flow)),
                ["power_kw"] = Json.Array(running.Select(row => Numbers.Round(row.PowerKilowatts, 4))),
            },
        };
        if (prior is not null)
        {
            configuration["prior_loads"] = prior.Describe(design, running);
        }

        return configuration;
    }

    private JsonObject Summarise(RotorRow[] rows, Report report, RotorWarnings warnings)
    {
        var rotor = design.Rotor;
        var characteristic = RotorDesign.Characteristic(rotor, design.Control.PitchDegrees).Select(point => (point.Ratio, Power: rotor.PowerCoefficient(point.Loads))).ToList();
        var best = characteristic.MaxBy(point => point.Power);
        var worst = rows.MaxBy(row => Math.Abs(row.MomentKilonewtonMetres))!;
        var finer = rotor.WithElements(2 * worst.Loads.Elements.Count).Solve(worst.Loads.Point);
        var change = Math.Abs((worst.Loads.RootMomentNewtonMetres / finer.RootMomentNewtonMetres) - 1);
        if (change > CoarseShare)
        {
            warnings.Add($"The largest root moment moves by {Numbers.Percent(change, 2)} with twice the elements. Raise \"elements\".");
        }

        report.Facts(
                ("Blades", $"{rotor.Blades}, from {Numbers.Format(rotor.Blade.RootRadiusMetres)} to {Numbers.Format(rotor.RadiusMetres)} m"),
                ("Greatest power coefficient", $"{Numbers.Format(best.Power, 3)}, at a tip-speed ratio of {best.Ratio}"),
                ("Largest root moment", $"{Numbers.WithUnit(worst.MomentKilonewtonMetres, "kN·m")}, at {Numbers.Format(worst.Flow)} m/s"),
                ("Its change with twice the elements", Numbers.Percent(change, 2)))
            .Chart(new Chart("Power coefficient at fine pitch", new("Tip-speed ratio"), new("Power coefficient"))
                .Line("", characteristic.Where(point => point.Power > 0))
                .LimitY("Betz limit", 16.0 / 27));
        return Json.Object(
        [
            ("max_power_coefficient", best.Power), ("best_tip_speed_ratio", best.Ratio),
            ("max_root_moment_knm", worst.MomentKilonewtonMetres), ("max_root_moment_flow_m_s", worst.Flow), ("element_doubling_change", change),
        ]);
    }

    private static void Tabulate(RotorRow[] rows, Report report)
    {
        Chart Against(string quantity, string unit, Func<RotorRow, double> value, string name = "") =>
            new Chart($"{quantity} against flow", new("Flow", "m/s"), new(quantity, unit)).Line(name, rows.Select(row => (row.Flow, value(row))));

        var (moments, parks) = (Against("Root moment", "kN·m", row => row.MomentKilonewtonMetres, "Running"), rows[0].ParkedMomentKilonewtonMetres is not null);
        report.Heading("Against flow")
            .Table(
                ["Flow (m/s)", "Rotor (rpm)", "Root moment (kN·m)", "Thrust (kN)", "Power (kW)", parks ? "Parked moment (kN·m)" : "Pitch (°)"],
                rows.Select(row => new Cell[]
                {
                    row.Flow, row.Loads.Point.RotorRpm, row.MomentKilonewtonMetres, row.ThrustKilonewtons, row.PowerKilowatts,
                    row.ParkedMomentKilonewtonMetres ?? Math.Round(row.Loads.Point.PitchDegrees, 2),
                }))
            .Chart(parks ? moments.Line("Parked", rows.Select(row => (row.Flow, row.ParkedMomentKilonewtonMetres!.Value))) : moments)
            .Chart(Against("Thrust", "kN", row => row.ThrustKilonewtons))
            .Chart(Against("Power", "kW", row => row.PowerKilowatts));
    }
}
