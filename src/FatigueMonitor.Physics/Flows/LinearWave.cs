using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Physics.Flows;

/// <summary>An Airy wave of unit amplitude on a uniform current, whose dispersion is (ω − kU)² = gk·tanh kh.</summary>
/// <param name="WaveNumberPerMetre">k.</param>
/// <param name="IntrinsicRadiansPerSecond">The frequency seen by one who drifts with the current.</param>
/// <param name="DepthMetres">h.</param>
internal readonly record struct LinearWave(double WaveNumberPerMetre, double IntrinsicRadiansPerSecond, double DepthMetres)
{
    private const double Gravity = Nature.GravityMetresPerSecondSquared;

    public double LengthMetres => 2 * Math.PI / WaveNumberPerMetre;

    public static LinearWave InStillWater(double radiansPerSecond, double depthMetres) => OnCurrent(radiansPerSecond, depthMetres, 0)!.Value;

    /// <summary>The wave that a fixed observer sees at a frequency. Null when an opposing current blocks it.</summary>
    /// <param name="radiansPerSecond">ω, at a fixed point.</param>
    /// <param name="depthMetres">h.</param>
    /// <param name="currentMetresPerSecond">U, positive along the wave's travel.</param>
    public static LinearWave? OnCurrent(double radiansPerSecond, double depthMetres, double currentMetresPerSecond)
    {
        double Intrinsic(double k) => Math.Sqrt(Gravity * k * Math.Tanh(k * depthMetres));
        double Excess(double k) => ((Intrinsic(k) + (k * currentMetresPerSecond)) / radiansPerSecond) - 1;

        // No wave is faster than √(gh), which bounds k from below. Against a current the excess peaks, and the first root is the wave.
        var lower = 0.9 * radiansPerSecond / (Math.Sqrt(Gravity * depthMetres) + Math.Abs(currentMetresPerSecond));
        for (var upper = 1.02 * lower; Excess(upper) > Excess(lower); (lower, upper) = (upper, 1.02 * upper))
        {
            if (Excess(upper) >= 0)
            {
                var number = Brent.FindRoot(Excess, lower, upper, 1e-13, 200);
                return new(number, Intrinsic(number), depthMetres);
            }
        }

        return null;
    }

    /// <summary>The horizontal orbital velocity per metre of amplitude, σ·cosh kz / sinh kh, written so that deep water cannot overflow.</summary>
    public double VelocityPerMetre(double heightAboveBedMetres)
    {
        var k = WaveNumberPerMetre;
        return IntrinsicRadiansPerSecond
            * (Math.Exp(k * (heightAboveBedMetres - DepthMetres)) + Math.Exp(-k * (heightAboveBedMetres + DepthMetres)))
            / (1 - Math.Exp(-2 * k * DepthMetres));
    }
}
