namespace FatigueMonitor.Physics.Flows;

internal static class Nature
{
    public const double GravityMetresPerSecondSquared = 9.80665;
    public const double AirKgPerCubicMetre = 1.225;
    public const double FreshWaterKgPerCubicMetre = 1000;
    public const double SeaWaterKgPerCubicMetre = 1025;
}
