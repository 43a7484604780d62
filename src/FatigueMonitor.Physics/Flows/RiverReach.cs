using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Physics.Flows;

/// <summary>
/// Mean velocity against discharge in a rectangular channel, by Manning's formula v = R^⅔·√S / n (Hu and Du 2012, eqs. 1 to 4).
/// </summary>
/// <param name="Roughness">Manning's n, in s/m^⅓.</param>
/// <param name="Slope">The bed's fall per length.</param>
/// <param name="FixedWidthMetres">
/// The channel's width, whose depth then follows from continuity. Null takes width and depth from Allen's fit to North American rivers.
/// </param>
internal sealed record RiverReach(double Roughness, double Slope, double? FixedWidthMetres = null)
{
    public double WidthMetres(double dischargeCubicMetresPerSecond) => FixedWidthMetres ?? 2.71 * Math.Pow(dischargeCubicMetresPerSecond, 0.557);

    public double DepthMetres(double dischargeCubicMetresPerSecond) => FixedWidthMetres is { } width
        ? Invert(depth => width * depth * Manning(width, depth), dischargeCubicMetresPerSecond)
        : 0.349 * Math.Pow(dischargeCubicMetresPerSecond, 0.341);

    public double VelocityMetresPerSecond(double dischargeCubicMetresPerSecond) =>
        dischargeCubicMetresPerSecond > 0 ? Manning(WidthMetres(dischargeCubicMetresPerSecond), DepthMetres(dischargeCubicMetresPerSecond)) : 0;

    private double Manning(double width, double depth) => Math.Pow(depth * width / ((2 * depth) + width), 2.0 / 3) * Math.Sqrt(Slope) / Roughness;

    private static double Invert(Func<double, double> rising, double value) =>
        Math.Exp(Brent.FindRoot(log => Math.Log(rising(Math.Exp(log)) / value), -60, 60, 1e-12, 200));
}
