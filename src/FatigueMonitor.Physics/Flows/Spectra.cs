using MathNet.Numerics;

namespace FatigueMonitor.Physics.Flows;

/// <summary>Kaimal's one-sided spectrum of turbulence along the flow: S(f) = σ²·(4L/U) / (1 + 6fL/U)^(5/3).</summary>
internal readonly record struct KaimalSpectrum(double MeanMetresPerSecond, double SdMetresPerSecond, double LengthScaleMetres)
{
    /// <summary>The length scale of IEC 61400-1 for hubs above 60 m.</summary>
    public const double WindLengthScaleMetres = 340.2;

    private double TimeScaleSeconds => LengthScaleMetres / MeanMetresPerSecond;

    /// <summary>The normal turbulence model of IEC 61400-1: σ = I·(0.75·U + 5.6 m/s).</summary>
    public static KaimalSpectrum NormalWind(double meanMetresPerSecond, double referenceIntensity) =>
        new(meanMetresPerSecond, referenceIntensity * ((0.75 * meanMetresPerSecond) + 5.6), WindLengthScaleMetres);

    /// <summary>In (m/s)² per hertz.</summary>
    public double Density(double hertz) => SdMetresPerSecond * SdMetresPerSecond * 4 * TimeScaleSeconds * Math.Pow(Stretch(hertz), -5.0 / 3);

    /// <summary>The integral of the density over a band.</summary>
    public double Variance(double fromHertz, double toHertz) =>
        SdMetresPerSecond * SdMetresPerSecond * (Math.Pow(Stretch(fromHertz), -2.0 / 3) - Math.Pow(Stretch(toHertz), -2.0 / 3));

    private double Stretch(double hertz) => 1 + (6 * hertz * TimeScaleSeconds);
}

/// <summary>The one-sided JONSWAP spectrum of the sea surface, scaled so that 4·√m₀ is the significant height. γ = 1 is Pierson-Moskowitz.</summary>
internal sealed class JonswapSpectrum(double significantHeightMetres, double peakPeriodSeconds, double peakedness = JonswapSpectrum.UsualPeakedness)
{
    public const double UsualPeakedness = 3.3;

    // The Pierson-Moskowitz shape integrates to 1/5, and the peak's enhancement has died away by twice the peak frequency.
    private readonly double _area = 0.2 + Enhancement(0.4, 1, peakedness) + Enhancement(1, 2, peakedness);

    /// <summary>In m² per hertz.</summary>
    public double Density(double hertz) =>
        hertz > 0 ? Math.Pow(significantHeightMetres / 4, 2) * peakPeriodSeconds * Shape(hertz * peakPeriodSeconds, peakedness) / _area : 0;

    private static double Enhancement(double from, double to, double gamma) =>
        Integrate.GaussLegendre(ratio => Shape(ratio, gamma) - Shape(ratio, 1), from, to, 64);

    private static double Shape(double ratio, double gamma)
    {
        var distance = (ratio - 1) / (ratio <= 1 ? 0.07 : 0.09);
        return Math.Exp((-1.25 / Math.Pow(ratio, 4)) - (5 * Math.Log(ratio))) * Math.Pow(gamma, Math.Exp(-distance * distance / 2));
    }
}
