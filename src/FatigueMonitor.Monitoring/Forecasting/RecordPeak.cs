using FatigueMonitor.Monitoring.History;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>The largest absolute stress of one record at one speed, as a Gumbel variable with a bent tail.</summary>
/// <param name="MeanMpa">Its mean.</param>
/// <param name="SdMpa">Its scatter from record to record.</param>
/// <param name="LogSd">The uncertainty of a factor on both, where they are modelled.</param>
internal readonly record struct RecordPeak(double MeanMpa, double SdMpa, double LogSd)
{
    public const double ScalePerSd = 0.7796968;
    public const double UsualScatter = 0.05;
    private const double EulerGamma = 0.5772157;

    // Up to this reduced variate two moments fix the distribution. Bent from here, the tails of normal, lognormal and Gaussian-process peaks each keep one exponent.
    private const double Knee = 2.5;

    // Even a noiseless load varies over the width of a slice of speed.
    private const double LeastScatter = 0.003;

    private double ScaleMpa => ScalePerSd * Math.Max(SdMpa, LeastScatter * MeanMpa);

    /// <summary>A few records understate the scatter, so a usual one counts as two more.</summary>
    public static RecordPeak Of(RecordSums sums) =>
        new(sums.MeanPeakMpa, Math.Sqrt(((sums.Records * sums.PeakVariance) + (2 * Math.Pow(UsualScatter * sums.MeanPeakMpa, 2))) / Math.Max(2, sums.Records)), 0);

    public static RecordPeak Between(RecordPeak from, RecordPeak to, double share) =>
        new(double.Lerp(from.MeanMpa, to.MeanMpa, share), double.Lerp(from.SdMpa, to.SdMpa, share), double.Lerp(from.LogSd, to.LogSd, share));

    public RecordPeak Times(double factor) => new(MeanMpa * factor, SdMpa * factor, LogSd);

    /// <summary>−ln P(the peak stays under the level), which adds over records.</summary>
    /// <param name="levelMpa">The level.</param>
    /// <param name="tailExponent">As in <see cref="PeakTail"/>.</param>
    public double Passes(double levelMpa, double tailExponent)
    {
        var reduced = Reduced(levelMpa) is > Knee and var far ? Knee * Math.Pow(far / Knee, tailExponent) : Reduced(levelMpa);
        return reduced < 36 ? Math.Exp(Math.Min(-reduced, 60)) : 0;
    }

    /// <summary>How fast the logarithm of <see cref="Passes"/> falls with the level.</summary>
    public double DecayPerMpa(double levelMpa, double tailExponent) => (Reduced(levelMpa) is > Knee and var far ? tailExponent * Math.Pow(far / Knee, tailExponent - 1) : 1) / ScaleMpa;

    private double Reduced(double levelMpa) => ((levelMpa - MeanMpa) / ScaleMpa) + EulerGamma;
}
