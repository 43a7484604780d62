using FatigueMonitor.Monitoring.Configuration;

namespace FatigueMonitor.Monitoring.Conditioning;

/// <param name="Settled">The part of the buffer that is ready to count.</param>
/// <param name="Fault">What was wrong, if anything.</param>
/// <param name="Peak">The valid value furthest from zero, before filtering.</param>
/// <param name="ExcludedPeak">See <see cref="Screening.ExcludedPeak"/>.</param>
internal readonly record struct Cleaning(Range Settled, SensorFault Fault, double Peak, double ExcludedPeak);

/// <summary>The steps from a raw reading to a countable value, and all that they remember between blocks.</summary>
internal sealed class Conditioner
{
    public Calibrator Calibrator { get; set; } = new();

    public Screen Screen { get; set; } = new();

    public Despiker Despiker { get; set; } = new();

    public LowPass LowPass { get; set; } = new();

    /// <summary>Screens, despikes and filters calibrated values in place. They start at index 1 of <paramref name="buffer"/>.</summary>
    public Cleaning Clean(ChannelSettings channel, SpikeLimits spikes, ReadOnlySpan<double> raw, Span<double> buffer, double interval, bool mayRest, SensorQuality quality)
    {
        var screening = Screen.Apply(channel, raw, buffer[1..], interval, mayRest, quality);
        var spikesBefore = quality.Spikes;
        var settled = Despiker.Apply(buffer, spikes, quality);
        var peak = 0.0;
        foreach (var value in buffer[settled])
        {
            peak = Math.Abs(value) > Math.Abs(peak) ? value : peak;
        }

        Filter(channel, buffer[settled], interval);
        var fault = screening.Fault == SensorFault.None && quality.Spikes > spikesBefore ? SensorFault.Spike : screening.Fault;
        return new(settled, fault, peak, screening.ExcludedPeak);
    }

    public void Filter(ChannelSettings channel, Span<double> values, double interval)
    {
        if (channel.Sensor.LowPassHz is { } cutOffHz)
        {
            LowPass.Apply(values, cutOffHz, interval);
        }
    }
}
