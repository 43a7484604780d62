using FatigueMonitor.Fatigue.Distributions;

namespace FatigueMonitor.Fatigue.Spectral;

/// <summary>
/// The rainflow ranges expected each second of a stationary Gaussian signal. Each method is a mixture of Rayleigh and exponential ranges,
/// so it applies to any S-N curve. A spectrum with no power gives no cycles.
/// </summary>
public sealed class SpectralCycles
{
    private readonly (double RateHz, WeibullRanges Ranges)[] _parts;

    private SpectralCycles(params (double RateHz, double Scale, double Shape)[] parts) =>
        _parts = [.. parts.Where(part => part.Scale > 0 && Math.Abs(part.RateHz) > 0).Select(part => (part.RateHz, new WeibullRanges(part.Scale, part.Shape)))];

    /// <summary>One Rayleigh cycle for each upcrossing of the mean. On a one-slope curve it bounds the expected rainflow damage (Rychlik, 1993).</summary>
    public static SpectralCycles NarrowBand(PowerSpectrum spectrum)
    {
        var band = new Band(spectrum);
        return new(band.Rayleigh(band.Alpha2, 1));
    }

    /// <summary>Dirlik's (1985) fit to simulated rainflow counts: one exponential and two Rayleigh terms.</summary>
    public static SpectralCycles Dirlik(PowerSpectrum spectrum)
    {
        var band = new Band(spectrum);
        var (alpha2, meanFrequency) = (band.Alpha2, band.Alpha1 * band.Alpha2);
        var d1 = 2 * (meanFrequency - (alpha2 * alpha2)) / (1 + (alpha2 * alpha2));
        var rest = 1 - alpha2 - d1 + (d1 * d1);
        var r = (alpha2 - meanFrequency - (d1 * d1)) / rest;
        var d2 = rest / (1 - r);

        // Dirlik's Q = 1.25 (α2 − D3 − D2·R) / D1 reduces to 1.25·D1.
        return band.IsOneTone
            ? NarrowBand(spectrum)
            : new((d1 * band.PeakRateHz, 2 * band.Sd * 1.25 * d1, 1), band.Rayleigh(d2, Math.Abs(r)), band.Rayleigh(1 - d1 - d2, 1));
    }

    /// <summary>Benasciutti and Tovo's (2005) weighting of the narrow-band bound and the range count, which bounds from below.</summary>
    public static SpectralCycles TovoBenasciutti(PowerSpectrum spectrum)
    {
        var band = new Band(spectrum);
        var (alpha1, alpha2) = (band.Alpha1, band.Alpha2);
        var weight = (alpha1 - alpha2) * ((1.112 * (1 - alpha1) * (1 - alpha2) * Math.Exp(2.11 * alpha2)) + alpha1 - alpha2) / Math.Pow(1 - alpha2, 2);
        weight = band.IsOneTone ? 1 : Math.Clamp(weight, 0, 1);
        return new(band.Rayleigh(weight * alpha2, 1), band.Rayleigh(1 - weight, alpha2));
    }

    /// <summary>Cycles a second whose range is above <paramref name="range"/>.</summary>
    public double ExceedanceRateHz(double range) => _parts.Sum(part => part.RateHz * part.Ranges.Exceedance(range));

    /// <summary>The sum of range^slope over one second's cycles.</summary>
    public double RangePowerPerSecond(double slope) => _parts.Sum(part => part.RateHz * part.Ranges.RangePower(slope));

    /// <summary>One second's damage, given the damage of one cycle of each range.</summary>
    public double DamagePerSecond(Func<double, double> damageOfRange) => _parts.Sum(part => part.RateHz * part.Ranges.Expect(damageOfRange));

    /// <summary>The bandwidth parameters α1 = λ1/√(λ0·λ2) and α2 = λ2/√(λ0·λ4).</summary>
    private sealed class Band
    {
        public Band(PowerSpectrum spectrum)
        {
            ArgumentNullException.ThrowIfNull(spectrum);
            var (slopeSd, curvatureSd) = (Math.Sqrt(spectrum.Moment(2)), Math.Sqrt(spectrum.Moment(4)));
            Sd = Math.Sqrt(spectrum.Moment(0));
            (Alpha1, Alpha2) = (spectrum.Moment(1) / Sd / slopeSd, slopeSd / Sd * slopeSd / curvatureSd);
            PeakRateHz = curvatureSd / slopeSd / Math.Tau;
        }

        public double Sd { get; }

        public double Alpha1 { get; }

        public double Alpha2 { get; }

        public double PeakRateHz { get; }

        /// <summary>The wide-band formulas become 0/0 here, and their limit is the narrow band.</summary>
        public bool IsOneTone => Alpha2 > 1 - 1e-6;

        public (double RateHz, double Scale, double Shape) Rayleigh(double shareOfPeaks, double shareOfSd) => (shareOfPeaks * PeakRateHz, Math.Sqrt(8) * Sd * shareOfSd, 2);
    }
}
