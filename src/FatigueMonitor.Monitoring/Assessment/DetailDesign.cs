using FatigueMonitor.Materials;
using FatigueMonitor.Monitoring.Forecasting;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>What the configuration says of one detail's strength, and of its loads before they are measured.</summary>
internal sealed record DetailDesign(string Name, FatigueResistance Resistance)
{
    /// <summary>At the detail, so after the stress concentration. Null leaves out the overload mode.</summary>
    public RandomVariable? StrengthMpa { get; init; }

    /// <summary>Parked over operating stress at the same speed.</summary>
    public double? ParkedLoadFactor { get; init; }

    public PriorLoads? Prior { get; init; }

    public static DetailDesign Read(Section detail, string name, double? youngsModulusMpa) => new(name, FatigueResistance.Read(detail, youngsModulusMpa))
    {
        StrengthMpa = VariableSettings.ReadOptional(detail, "strength_mpa", "The static strength. It adds failure by overload to the probabilities.", positive: true),
        ParkedLoadFactor = detail.OptionalNumber("parked_load_factor", "Parked over operating stress, until parked records exist. Left out, 0.3 with a warning.", Bounds.Between(0, 10)),
        Prior = detail.OptionalChild("prior_loads", "The loads expected at each speed, used where none are measured.", PriorLoads.Read),
    };
}
