using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Configuration;

/// <summary>One channel that the agent reads, and the factor from its unit to MPa or m/s.</summary>
internal sealed record ChannelSettings(string Name, Unit? Unit, double Scale, SensorSettings Sensor);

/// <summary>One structural detail that is watched.</summary>
internal sealed record DetailSettings(ChannelSettings Channel, DetailDesign Design, double? OverloadMpa, double GateMpa)
{
    private const double GaugeStuckSeconds = 120;

    public string Name => Design.Name;

    public DamageModel Model => Design.Resistance.AsConfigured;

    /// <summary>The slope at which equivalent loads are stated: that of the curve's highest stresses.</summary>
    public double EquivalentSlope => Design.Resistance.MeanCurve.Segments[0].Slope;

    /// <summary>The range at the gauge of which one cycle about zero does this much damage.</summary>
    public double RangeDoing(double damage)
    {
        var (low, high) = (1e-6, 1e15);
        for (var step = 0; step < 50; step++)
        {
            var middle = Math.Sqrt(low * high);
            (low, high) = Model.DamageOf(middle, 0) < damage ? (middle, high) : (low, middle);
        }

        return high;
    }

    public static DetailSettings Read(Section detail)
    {
        var name = Names.Read(detail, "name", "The detail's name in topics and reports. Its ledger is stored under it.");
        var channel = detail.Text("channel", "The channel that measures it.");
        var unit = Unit.Read(detail, "unit", "The channel's unit.", null, Quantity.Strain, Quantity.Stress, Quantity.Moment);
        const string AboutModulus = "Young's modulus, which turns strain into stress.";
        const string AboutSection = "The section modulus, which turns a bending moment into stress.";
        var youngsModulusMpa = detail.OptionalNumber("youngs_modulus_gpa", AboutModulus, new Bounds(0, 1500, MinExcluded: true)) * 1000;
        var sectionModulus = detail.OptionalNumber("section_modulus_m3", AboutSection, Bounds.Positive);
        var mpaPerUnit = unit.ToBase * unit.Quantity switch
        {
            Quantity.Strain => (youngsModulusMpa ?? throw detail.Missing("youngs_modulus_gpa", AboutModulus)) * 1e-6,
            Quantity.Moment => 1e-3 / (sectionModulus ?? throw detail.Missing("section_modulus_m3", AboutSection)),
            _ => 1,
        };
        var overload = detail.OptionalNumber("overload_mpa", "The guard's limit on absolute stress at the gauge. Passing it cuts out until a reset.", Bounds.Positive);
        var gate = detail.Number("gate_mpa", "Cycles with a smaller range are not counted.", Bounds.NotNegative, 0);
        var sensor = SensorSettings.Read(detail, GaugeStuckSeconds);
        var design = DetailDesign.Read(detail, name, youngsModulusMpa);
        if (Math.Max(-sensor.ValidMin, sensor.ValidMax) * mpaPerUnit <= overload)
        {
            throw detail.Error("overload_mpa", $"{overload} MPa lies outside sensor.valid_range, so an overload would look like a faulty gauge. Widen the range.");
        }

        return new DetailSettings(new ChannelSettings(channel, unit, mpaPerUnit, sensor), design, overload, gate);
    }
}
