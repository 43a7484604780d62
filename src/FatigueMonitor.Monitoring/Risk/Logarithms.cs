namespace FatigueMonitor.Monitoring.Risk;

internal static class Logarithms
{
    /// <summary>ln(a + b) from ln a and ln b, which neither overflows nor underflows.</summary>
    public static double Sum(double first, double second) =>
        double.IsNegativeInfinity(Math.Min(first, second)) ? Math.Max(first, second) : Math.Max(first, second) + Math.Log(1 + Math.Exp(-Math.Abs(first - second)));
}
