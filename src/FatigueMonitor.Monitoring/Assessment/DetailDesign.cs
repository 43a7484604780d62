using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Assessment;

internal sealed record DetailDesign(string Name, FatigueResistance Resistance, RandomVariable? StrengthMpa, double? ParkedLoadFactor, double MpaPerUnit)
{
    public static DetailDesign Read(Section detail, string name, double? youngsModulusMpa, double mpaPerUnit) => new(
        name,
        FatigueResistance.Read(detail, youngsModulusMpa),
        VariableSettings.ReadOptional(detail, "strength_mpa", "The static strength.", positive: true),
        detail.OptionalNumber("parked_load_factor", "Parked over operating stress, until parked records exist.", Bounds.NotNegative),
        mpaPerUnit);
}
