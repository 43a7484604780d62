using FatigueMonitor.Physics.Flows;

namespace FatigueMonitor.Physics.Rotors;

/// <summary>
/// The extremes of a submerged rotor's loads over one regular wave, taken as a row of steady states. The rotor keeps its speed and pitch,
/// since a wave passes faster than a controller acts. The root moment is that of the upright blade, which reaches nearest the surface.
/// </summary>
internal sealed record WaveLoads(double LeastMomentNewtonMetres, double GreatestMomentNewtonMetres, double LeastThrustNewtons, double GreatestThrustNewtons, bool Converged)
{
    /// <summary>From crest to trough. Stall can put an extreme between the two.</summary>
    private const int Phases = 13;

    public static WaveLoads Of(Rotor rotor, OperatingPoint point, LinearWave wave, double heightMetres, double hubAboveBedMetres)
    {
        double[] surfaces = [.. Enumerable.Range(0, Phases).Select(phase => heightMetres / 2 * double.CosPi(phase / (Phases - 1.0)))];
        RotorLoads[] upright = [.. surfaces.Select(surface => rotor.Solve(point, radius => surface * wave.VelocityPerMetre(hubAboveBedMetres + radius)))];
        RotorLoads[] level = [.. surfaces.Select(surface => rotor.Solve(point, _ => surface * wave.VelocityPerMetre(hubAboveBedMetres)))];
        return new(
            upright.Min(loads => loads.RootMomentNewtonMetres),
            upright.Max(loads => loads.RootMomentNewtonMetres),
            level.Min(loads => loads.ThrustNewtons),
            level.Max(loads => loads.ThrustNewtons),
            upright.Concat(level).All(loads => loads.Converged));
    }
}
