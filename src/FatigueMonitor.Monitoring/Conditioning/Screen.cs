using FatigueMonitor.Monitoring.Configuration;

namespace FatigueMonitor.Monitoring.Conditioning;

/// <param name="Fault">The last fault seen. A lone excluded sample is a <see cref="SensorFault.Spike"/>.</param>
/// <param name="ExcludedPeak">The greatest size that two samples running reached while one of them was excluded.</param>
internal readonly record struct Screening(SensorFault Fault, double ExcludedPeak);

/// <summary>Excludes readings that are saturated, out of range or stuck, and scales the rest to MPa or m/s.</summary>
internal sealed class Screen
{
    // Far beyond any load in any unit, yet small enough that its powers stay finite.
    private const double LargestValue = 1e15;

    public double LastRaw { get; set; } = double.NaN;

    public double UnchangedSeconds { get; set; }

    public double LastSize { get; set; }

    public bool LastExcluded { get; set; }

    public Screening Apply(ChannelSettings channel, ReadOnlySpan<double> raw, Span<double> values, double interval, bool mayRest, SensorQuality quality)
    {
        var (sensor, worst, excludedPeak) = (channel.Sensor, SensorFault.None, 0.0);
        for (var index = 0; index < values.Length; index++)
        {
            if (double.IsNaN(values[index]))
            {
                continue;
            }

            var fault = Judge(sensor, raw[index], values[index], interval, mayRest);
            var size = Math.Min(Math.Abs(values[index] * channel.Scale), LargestValue);
            var excluded = fault != SensorFault.None;
            if (excluded || LastExcluded)
            {
                // An overload can drive a gauge off its scale. One wild sample is a glitch; two running may be real.
                excludedPeak = Math.Max(excludedPeak, Math.Min(size, LastSize));
            }

            if (excluded)
            {
                quality.Count(fault);
                worst = LastExcluded || fault == SensorFault.Stuck ? fault : worst == SensorFault.None ? SensorFault.Spike : worst;
            }

            values[index] = excluded ? double.NaN : values[index] * channel.Scale;
            (LastSize, LastExcluded) = (size, excluded);
        }

        return new(worst, excludedPeak);
    }

    private SensorFault Judge(SensorSettings sensor, double raw, double value, double interval, bool mayRest)
    {
        // A parked turbine in calm weather can be truly still, but parking does not mend a gauge that had already stuck.
        var stuck = sensor.StuckSeconds > 0 && UnchangedSeconds + (interval / 2) >= sensor.StuckSeconds;
        UnchangedSeconds = raw != LastRaw ? 0 : mayRest && !stuck ? 0 : UnchangedSeconds + interval;
        LastRaw = raw;
        return raw <= sensor.SaturationMin || raw >= sensor.SaturationMax ? SensorFault.Saturated
            : value < sensor.ValidMin || value > sensor.ValidMax || Math.Abs(value) > LargestValue ? SensorFault.OutOfRange
            : stuck && UnchangedSeconds > 0 ? SensorFault.Stuck
            : SensorFault.None;
    }
}
