using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Tests.Rotors;

public sealed class RotorStudyTests : IDisposable
{
    private const string Tables = """ "blade": "blade.csv", "polar": "polar.csv" """;
    private static readonly string Blade = File.ReadAllText(Repository.PathOf("config/studies/river-rotor-blade.csv"));
    private static readonly string Polar = File.ReadAllText(Repository.PathOf("config/studies/rotor-polar.csv"));

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_shipped_tidal_rotor_holds_its_rated_power_and_warns_of_nothing()
    {
        var result = Study.Run(Repository.PathOf("config/studies/tidal-rotor.json"));
        var curve = result.Json["configuration"]!["power_curve"]!;

        Assert.Empty(result.Warnings);
        Assert.Equal((0.75, 5, 1200), ((double)curve["speed_m_s"]![0]!, (double)curve["speed_m_s"]![17]!, (double)curve["power_kw"]![17]!));
        Assert.Null(result.Json["configuration"]!["prior_loads"]!["parked_peak_mpa"]);
        Assert.Null(result.Json["waves"]![17]!["opposing"]);
        Assert.DoesNotContain("NaN", HtmlRenderer.Render(result.Report));
    }

    [Fact]
    public void At_a_fixed_tip_speed_ratio_the_river_rotor_has_the_load_of_Hu_and_Du_equation_23()
    {
        var json = Study.Run(Repository.PathOf("config/studies/river-rotor.json")).Json;
        var momentAtUnitFlow = (double)json["flows"]![0]!["root_moment_knm"]!;

        Assert.Equal(5, json["river"]!.AsArray().Count);
        Assert.All(json["river"]!.AsArray(), row =>
        {
            var discharge = (double)row!["discharge_m3_s"]!;
            var flowSquared = Math.Pow(2.71 * Math.Pow(discharge, 0.557) / (2 + (7.765 * Math.Pow(discharge, 0.216))), 4.0 / 3) * 4e-4 / (0.025 * 0.025);
            Near.Relative(momentAtUnitFlow * flowSquared, (double)row["root_moment_knm"]!, 1e-5);
        });
    }

    [Fact]
    public void A_long_wave_on_a_parked_plate_gives_the_range_of_quadratic_drag()
    {
        // A shallow-water wave moves every depth at (H/2)·√(g/h), and (U + u)² − (U − u)² = 4Uu.
        var json = Run(
            $$"""{{Tables}}, "control": { "cut_in_m_s": 9 }, "waves": { "depth_m": 3, "hub_above_bed_m": 1.4, "height_m": 0.2, "period_s": 60 }""",
            "r,chord,twist\n0.2,0.1,0\n1.2,0.1,0\n",
            "alpha,cl,cd\n-180,0,1.2\n180,0,1.2\n");
        var thrust = 500 * 1.2 * 0.1 * 4 * 2 * 0.1 * Math.Sqrt(9.80665 / 3) / 1000;

        Assert.All(new[] { json["waves"]![1]!["following"]!, json["waves"]![1]!["opposing"]! }, wave =>
        {
            Near.Relative(3 * thrust, (double)wave["thrust_range_kn"]!, 0.005);
            Near.Relative(thrust / 2, (double)wave["root_moment_range_knm"]!, 0.005);
        });
    }

    [Fact]
    public void Units_in_headers_row_order_and_a_list_of_one_foil_change_nothing()
    {
        var rows = Blade.Trim().Split('\n').Skip(1).Reverse().Select(line => line.Split(',').Select(double.Parse).ToArray());
        var other = "Twist (rad);R [mm];chord_cm\n" + string.Concat(rows.Select(row => $"{double.DegreesToRadians(row[2])};{1000 * row[0]};{100 * row[1]}\n".Replace('.', ',')));

        Near.Relative(Moment(Run(Tables)), Moment(Run(""" "blade": "blade.csv", "polars": [{ "from_radius_m": 0, "file": "polar.csv" }] """, other)), 1e-9);
    }

    [Fact]
    public void Each_foil_starts_at_its_radius_and_the_root_and_tip_extend_the_table()
    {
        _folder.Write("none.csv", "alpha,cl,cd\n-180,0,0\n180,0,0\n");
        var json = Run(
            """
            "blade": "blade.csv", "root_radius_m": 1, "tip_radius_m": 5, "elements": 400, "control": { "cut_in_m_s": 9 },
            "polars": [{ "from_radius_m": 3, "file": "polar.csv" }, { "from_radius_m": 0, "file": "none.csv" }]
            """,
            "r,c,theta\n2,1,0\n3,1,0\n4,1,0\n",
            "alpha,cl,cd\n-180,0,1\n180,0,1\n");

        // The drag rises from 0 at 2 m to 1 at 3 m, and holds to 5 m: 2.5 m of plate on each of three blades, at 1 m/s.
        Near.Relative(3 * 2.5 * 0.5, (double)json["flows"]![0]!["thrust_kn"]!, 1e-3);
    }

    [Fact]
    public void The_rated_power_is_electrical_and_a_fixed_speed_is_held()
    {
        var flows = Run($$"""{{Tables}}, "control": { "min_rotor_rpm": 50, "max_rotor_rpm": 50, "rated_power_kw": 9, "efficiency": 0.9 }""")["flows"]!.AsArray();

        Assert.All(flows, row => Near.Relative(50, (double)row!["rotor_rpm"]!, 1e-12));
        Near.Relative(9, (double)flows[2]!["power_kw"]!, 1e-6);
        Near.Relative(10_000 / (500 * Math.PI * 1.5 * 1.5 * 27), (double)flows[2]!["power_coefficient"]!, 1e-6);
    }

    [Theory]
    [InlineData(""" "control": { "tip_speed_ratio": 0.8 } """, "beyond the polar")]
    [InlineData(""" "control": { "cut_in_m_s": 9 } """, "no power")]
    [InlineData(""" "river": { "roughness": 0.03, "slope": 1e-3, "discharges_m3_s": [10, 5000] } """, "shallower")]
    public void A_result_that_cannot_be_trusted_says_so(string keys, string warning) =>
        Assert.Contains(Run($"{Tables}, {keys}")["warnings"]!.AsArray(), text => ((string)text!).Contains(warning, StringComparison.Ordinal));

    [Fact]
    public void Elements_too_coarse_for_the_blade_are_reported() =>
        Assert.Contains("Raise \"elements\"", (string)Run($$"""{{Tables}}, "elements": 4""", "r,c,theta\n0.5,0.1,9\n1.1,0.1,5\n1.2,0.3,5\n1.3,0.1,5\n1.5,0.1,5\n")["warnings"]!.AsArray()[^1]!);

    [Theory]
    [InlineData("r,chord,twist\n1,0.2,5\n", null, "two or more rows")]
    [InlineData("r,chord,twist\n0,0.2,5\n1,0.2,5\n", null, "line 2")]
    [InlineData("r,chord,twist\n1,0.2,5\n2,0.2,5\n1,0.1,5\n", null, "line 4")]
    [InlineData("r,chord,twist\n1,200,5\n2,100,5\n", null, "chord (mm)")]
    [InlineData("r,chord (furlong),twist\n1,0.2,5\n2,0.1,5\n", null, "furlong")]
    [InlineData("r,chord\n1,0.2\n2,0.1\n", null, "\"twist\"")]
    [InlineData("r,chord,twist\n1,0.2,5\n2,,5\n3,0.1,2\n", null, "has no value")]
    [InlineData(null, "alpha,cl,cd\n-0.2,-1,0.01\n0.2,1,0.01\n", "alpha (rad)")]
    [InlineData(null, "alpha,cl,cd\n-10,-1,0.01\n10,1,-0.01\n", "drag coefficient")]
    public void A_bad_table_is_refused_with_its_place(string? blade, string? polar, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Run(Tables, blade, polar)).Message);

    [Theory]
    [InlineData(""" "control": { "min_rotor_rpm": 9, "max_rotor_rpm": 8 } """, "above max_rotor_rpm")]
    [InlineData(""" "polars": [{ "from_radius_m": 0, "file": "polar.csv" }] """, "either")]
    [InlineData(""" "waves": { "depth_m": 10, "hub_above_bed_m": 9, "height_m": 1, "period_s": 6 } """, "from 1.5 to 8")]
    [InlineData(""" "waves": { "depth_m": 3, "hub_above_bed_m": 1.5, "height_m": 1, "period_s": 6 } """, "does not fit")]
    public void Settings_that_contradict_each_other_are_refused(string keys, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Run($"{Tables}, {keys}")).Message);

    private static double Moment(JsonObject json) => (double)json["max_root_moment_knm"]!;

    private JsonObject Run(string keys, string? blade = null, string? polar = null)
    {
        _folder.Write("blade.csv", blade ?? Blade);
        _folder.Write("polar.csv", polar ?? Polar);
        return Study.Run(_folder.Write("study.json", $$"""{ "study": "rotor", "fluid": "fresh-water", "flow": { "to_m_s": 3, "step_m_s": 1 }, {{keys}} }""")).Json;
    }
}
