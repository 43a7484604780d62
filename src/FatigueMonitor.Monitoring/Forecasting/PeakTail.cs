using FatigueMonitor.Monitoring.History;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>
/// The shape of the far tail of a record's peak. A Gumbel tail, exp(−y), fitted to two moments can be far out at one record in a million,
/// so it is bent to fall as y^k. The exponent is common to all bins, and is updated by Bayes's rule on the largest peak of each heavily loaded one.
/// </summary>
internal sealed class PeakTail
{
    // Of ln k, which is 0 for a Gumbel peak, 0.15 for the largest value of a Gaussian process, and 0.54 for a normal peak.
    private const double PriorLogMean = 0.15;
    private const double PriorLogSd = 0.15;
    private const double ReachSds = 4;
    private const double TellingShare = 0.05;
    private const int Steps = 32;

    // A bin's largest peak may have another cause, so no single bin is allowed to decide.
    private const double StrayShare = 0.01;

    // However many bins agree, the shape is a guess beyond the data.
    private const double ShapeLogSd = 0.02;
    private const double UnlikelyPasses = 1e-3;
    private const int FewestToJudge = 10;

    // Gauss-Legendre points across a bin's speeds, in standard deviations.
    private static readonly (double Sds, double Weight)[] AcrossBin = [(-1.569, 0.1185), (-0.933, 0.2393), (0, 0.2844), (0.933, 0.2393), (1.569, 0.1185)];

    private readonly List<RecordSums> _bins;
    private readonly double _logMean;
    private readonly double _logSd;

    public PeakTail(IEnumerable<RecordSums> bins)
    {
        _bins = [.. bins.Where(bin => bin.MeanPeakMpa > 0)];

        // The many bins of calm have a shape of their own, and will never break anything.
        var highest = _bins.Select(bin => bin.MeanPeakMpa).DefaultIfEmpty().Max();
        var telling = _bins.FindAll(bin => bin.MeanPeakMpa >= TellingShare * highest);
        double[] logs = [.. Enumerable.Range(-Steps, (2 * Steps) + 1).Select(step => PriorLogMean + (PriorLogSd * ReachSds * step / Steps))];
        var logWeights = Array.ConvertAll(logs, log => telling.Sum(bin => LogLikelihood(bin, Math.Exp(log))) - (Math.Pow((log - PriorLogMean) / PriorLogSd, 2) / 2));
        var weights = Array.ConvertAll(logWeights, logWeight => Math.Exp(logWeight - logWeights.Max()));
        _logMean = logs.Zip(weights, (log, weight) => log * weight).Sum() / weights.Sum();
        _logSd = double.Hypot(ShapeLogSd, Math.Sqrt(logs.Zip(weights, (log, weight) => Math.Pow(log - _logMean, 2) * weight).Sum() / weights.Sum()));
    }

    /// <summary>k, this many deviations towards a heavier tail.</summary>
    public double ExponentAt(double sds) => Math.Exp(_logMean - (sds * _logSd));

    /// <summary>Whether the records so far could well have reached this stress. One that did is left out, or its own scatter would explain it.</summary>
    public bool Explains(double stressMpa) =>
        _bins.Sum(bin => Passing(bin.LargestPeakMpa >= stressMpa && bin.Records >= FewestToJudge ? bin.WithoutLargest() : bin, stressMpa, ExponentAt(1)).Passes) > UnlikelyPasses;

    // The largest of a bin's records is under x with probability exp(−passes(x)).
    private static double LogLikelihood(RecordSums bin, double exponent)
    {
        if (bin.LargestPeakMpa is not (> 0 and var largest))
        {
            return 0;
        }

        var (passes, falling) = Passing(bin, largest, exponent);
        return Math.Log((falling * Math.Exp(-passes)) + (StrayShare / largest));
    }

    private static (double Passes, double FallingPerMpa) Passing(RecordSums bin, double stressMpa, double exponent)
    {
        var (peak, spread, passes, falling) = (RecordPeak.Of(bin), Math.Sqrt(bin.PeakVarianceBySpeed), 0.0, 0.0);
        foreach (var (sds, weight) in AcrossBin)
        {
            // The scatter grows with the mean across a bin. Left out, that would pass for a heavy tail.
            var there = peak.Times(Math.Max(0.1, 1 + (sds * spread / peak.MeanMpa)));
            var part = weight * bin.Records * there.Passes(stressMpa, exponent);
            (passes, falling) = (passes + part, falling + (part * there.DecayPerMpa(stressMpa, exponent)));
        }

        return (passes, falling);
    }
}
