using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Configuration;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>Exact sums over cycles. <paramref name="RangePowerSum"/> is at the detail's equivalent slope.</summary>
internal readonly record struct CycleSums(double Cycles, double Damage, double RangePowerSum)
{
    public static CycleSums operator +(CycleSums left, CycleSums right) =>
        new(left.Cycles + right.Cycles, left.Damage + right.Damage, left.RangePowerSum + right.RangePowerSum);

    /// <summary>The sums as a stored spectrum gives them, which is within 0.1% (1% with a mean-stress rule).</summary>
    public static CycleSums Of(DetailSettings detail, params LoadSpectrum[] spectra) => spectra.Aggregate(
        default(CycleSums),
        (sums, spectrum) => sums + new CycleSums(spectrum.Cycles, detail.Model.DamageOf(spectrum), spectrum.RangePowerSum(detail.EquivalentSlope)));

    public double? EquivalentLoad(double slope, double seconds) => seconds > 0 ? Math.Pow(RangePowerSum / seconds, 1 / slope) : null;
}

/// <summary>Takes cycles from a counter into a spectrum and into exact sums.</summary>
internal sealed class CycleTally(DetailSettings detail) : ICycleRecorder
{
    public LoadSpectrum Spectrum { get; set; } = new();

    public CycleSums Sums { get; set; }

    /// <summary>The mean of a cycle that lay at or past the static strength, until someone clears it.</summary>
    public double? StaticFailureMpa { get; set; }

    public void Record(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        if (double.IsFinite(detail.Model.MeanStress.Strength))
        {
            foreach (var mean in means)
            {
                StaticFailureMpa = detail.Model.IsStaticFailure(mean) ? mean : StaticFailureMpa;
            }
        }

        Spectrum.Record(ranges, means, count);
        Sums += new CycleSums(count * ranges.Length, count * detail.Model.DamageOf(ranges, means), count * RangePowers.Sum(ranges, detail.EquivalentSlope));
    }
}
