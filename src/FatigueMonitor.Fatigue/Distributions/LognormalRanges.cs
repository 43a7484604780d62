using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>Ranges whose excess over a threshold has a Gaussian logarithm.</summary>
internal sealed class LognormalRanges : RangeDistribution
{
    private readonly double _logMean;
    private readonly double _logSd;
    private readonly double _threshold;

    public LognormalRanges(double meanExcess, double sd, double threshold)
    {
        var logVariance = SpecialFunctions.Log1p(Math.Pow(sd / meanExcess, 2));
        (_logMean, _logSd, _threshold) = (Math.Log(meanExcess) - (logVariance / 2), Math.Sqrt(logVariance), threshold);
    }

    public override double Exceedance(double range) => range <= _threshold ? 1 : Normal.CDF(0, 1, (_logMean - Math.Log(range - _threshold)) / _logSd);

    public override double RangePower(double slope) => _threshold == 0 ? Math.Exp((slope * _logMean) + (Math.Pow(slope * _logSd, 2) / 2)) : base.RangePower(slope);

    internal override double RangeAt(Fractile fractile) => _threshold + Math.Exp(_logMean + (_logSd * fractile.Z));
}
