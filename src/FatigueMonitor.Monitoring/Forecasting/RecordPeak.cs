namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>The largest absolute stress of one record at one speed, as a Gumbel variable.</summary>
/// <param name="MeanMpa">Its mean.</param>
/// <param name="SdMpa">Its scatter from record to record.</param>
/// <param name="LogSd">The uncertainty of a factor on both, where they are modelled.</param>
internal readonly record struct RecordPeak(double MeanMpa, double SdMpa, double LogSd)
{
    public const double ScalePerSd = 0.7796968;
    private const double EulerGamma = 0.5772157;

    // Even a noiseless load varies over the width of a slice of speed.
    private const double LeastScatter = 0.003;

    public static RecordPeak Between(RecordPeak from, RecordPeak to, double share) =>
        new(double.Lerp(from.MeanMpa, to.MeanMpa, share), double.Lerp(from.SdMpa, to.SdMpa, share), double.Lerp(from.LogSd, to.LogSd, share));

    public RecordPeak Times(double factor) => new(MeanMpa * factor, SdMpa * factor, LogSd);

    /// <summary>−ln P(the peak stays under the level), which adds over records.</summary>
    public double Passes(double levelMpa)
    {
        var reduced = ((levelMpa - MeanMpa) / (ScalePerSd * Math.Max(SdMpa, LeastScatter * MeanMpa))) + EulerGamma;
        return reduced < 60 ? Math.Exp(Math.Min(-reduced, 60)) : 0;
    }
}
