using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Physics.Rotors;

/// <summary>A steady controller: a constant tip-speed ratio between the lowest and highest rotor speeds, then pitch towards feather to hold the rated power.</summary>
internal sealed record RotorControl(double TipSpeedRatio)
{
    public const double FeatheredDegrees = 90;

    /// <summary>The pitch below rated power.</summary>
    public double PitchDegrees { get; init; }

    public double MinRotorRpm { get; init; }

    public double MaxRotorRpm { get; init; } = double.PositiveInfinity;

    /// <summary>At the shaft. Null for a fixed-pitch rotor.</summary>
    public double? RatedPowerWatts { get; init; }

    public RotorLoads Operating(Rotor rotor, double flowMetresPerSecond)
    {
        var speed = Math.Clamp(TipSpeedRatio * flowMetresPerSecond / rotor.RadiusMetres, MinRotorRpm * Math.PI / 30, MaxRotorRpm * Math.PI / 30);
        RotorLoads Pitched(double degrees) => rotor.Solve(new(flowMetresPerSecond, speed, degrees));

        var fine = Pitched(PitchDegrees);
        if (RatedPowerWatts is not { } rated)
        {
            return fine;
        }

        // In a strong flow the blade stalls at fine pitch, so the search comes down from feather to the first pitch that gives the power.
        const double stepDegrees = 5;
        for (var upper = FeatheredDegrees; upper > PitchDegrees; upper -= stepDegrees)
        {
            var lower = Math.Max(upper - stepDegrees, PitchDegrees);
            if (Pitched(lower).PowerWatts > rated)
            {
                return Pitched(Brent.TryFindRoot(pitch => (Pitched(pitch).PowerWatts / rated) - 1, lower, upper, 1e-7, 100, out var root) ? root : upper);
            }
        }

        return fine;
    }

    /// <summary>Braked, and feathered if the blades can pitch.</summary>
    public RotorLoads Parked(Rotor rotor, double flowMetresPerSecond) =>
        rotor.Solve(new(flowMetresPerSecond, 0, RatedPowerWatts is null ? PitchDegrees : FeatheredDegrees));
}
