using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using MathNet.Numerics;

namespace FatigueMonitor.Studies.Chaos;

/// <summary>The force F = X′ + K·X·|X| of a Gaussian sea whose velocity X and acceleration X′ both have unit variance (Sarkar, Gupta and Rychlik 2010, eq. 26).</summary>
/// <param name="Irregularity">α, the velocity's mean crossings per peak.</param>
/// <param name="Slope">The S-N slope k.</param>
internal sealed record MorisonForce(double Irregularity, double Slope)
{
    private const double Reach = 12;
    private const int Points = 96;

    public static MorisonForce Read(Section section) => new(
        section.Number("irregularity", "The velocity's mean crossings per peak.", Bounds.Between(0.05, 0.99)),
        section.Number("slope", "The S-N slope.", Bounds.Between(1, 14), 3));

    /// <summary>
    /// The narrow-band bound on Σ range^k per unit of time, ∫ 2k·(2u)^(k−1)·μ(u) du (eq. 17), with Rice's crossing rate μ (eq. 27).
    /// The level u is swapped for the acceleration, so that both integrals run over a standard normal density.
    /// </summary>
    public double DamageRate(double dragRatio)
    {
        // The spread of X″ at a given velocity.
        var jerk = Math.Sqrt(1 / (Irregularity * Irregularity) - 1);
        double AtVelocity(double velocity)
        {
            var drag = dragRatio * velocity * Math.Abs(velocity);
            return StandardNormal.Density(velocity) * Integrate.GaussLegendre(
                acceleration => StandardNormal.Density(acceleration) * 2 * Slope * Math.Pow(2 * Math.Max(0, acceleration + drag), Slope - 1)
                    * jerk * MeanPositivePart((2 * dragRatio * Math.Abs(velocity) * acceleration - velocity) / jerk),
                Math.Clamp(-drag, -Reach, Reach),
                Reach,
                Points);
        }

        return Integrate.GaussLegendre(velocity => AtVelocity(velocity) + AtVelocity(-velocity), 0, Reach, Points);
    }

    private static double MeanPositivePart(double mean) => StandardNormal.Density(mean) + mean * StandardNormal.Cdf(mean);
}
