using FatigueMonitor.Physics.Flows;

namespace FatigueMonitor.Physics.Offshore;

/// <summary>The thrust of the 10 MW rotor from a fitted coefficient (Horn and Jensen 2016, eqs. 37 to 45 and Table V).</summary>
internal static class RotorThrust
{
    /// <summary>How slowly rotor speed and pitch follow the wind.</summary>
    public const double LagSeconds = 3;

    /// <summary>The wind's swing as each blade passes the tower, as a share of the wind.</summary>
    public const double BladePassingShare = 0.08;

    private const double RadiusMetres = 89.15;
    private const double RatedMetresPerSecond = 11.4;
    private const double BestTipSpeedRatio = 7.5;

    /// <summary>The polynomial peaks here, and means nothing beyond.</summary>
    private const double MaxTipSpeedRatio = 13.4;

    public static double RotorRadiansPerSecond(double laggedWind) => BestTipSpeedRatio * Math.Clamp(laggedWind, 0, RatedMetresPerSecond) / RadiusMetres;

    /// <param name="wind">The wind at the rotor, in m/s.</param>
    /// <param name="laggedWind">The wind that the controller has caught up with.</param>
    public static double Newtons(double wind, double laggedWind)
    {
        if (wind <= 0)
        {
            return 0;
        }

        var pitch = laggedWind > RatedMetresPerSecond ? (laggedWind - RatedMetresPerSecond) / ((1.8 * laggedWind) - 6.7) : 0;
        var ratio = Math.Min(RotorRadiansPerSecond(laggedWind) * RadiusMetres / wind, MaxTipSpeedRatio);
        return Nature.AirKgPerCubicMetre / 2 * Math.PI * RadiusMetres * RadiusMetres * wind * wind * Coefficient(double.RadiansToDegrees(pitch), ratio);
    }

    private static double Coefficient(double pitchDegrees, double ratio) =>
        -0.27127 + (0.19974 * ratio) - (0.007461 * ratio * ratio)
        + (pitchDegrees * (0.02822 - (0.0088 * ratio) - (9.822e-5 * ratio * ratio)))
        - (pitchDegrees * pitchDegrees * (5.875e-5 + (6.342e-5 * ratio)));
}
