using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Conditioning;

/// <summary>Turns raw readings into values in the channel's unit: gain, offset, cross-talk and temperature.</summary>
internal sealed class Calibrator
{
    /// <summary>The last temperature seen. It changes slowly and may come from another source, so it is held.</summary>
    public double? Temperature { get; set; }

    public static ChannelSamples? Find(SampleBlock block, string name)
    {
        for (var index = 0; index < block.Channels.Count; index++)
        {
            if (block.Channels[index].Name == name)
            {
                return block.Channels[index];
            }
        }

        return null;
    }

    /// <summary>Takes the temperature from a block that does not hold the channel itself.</summary>
    public void Observe(SensorSettings sensor, SampleBlock block)
    {
        if (sensor.Temperature is { } term && Find(block, term.Channel) is { } temperatures)
        {
            foreach (var temperature in temperatures.Values.Span)
            {
                Temperature = double.IsFinite(temperature) ? temperature : Temperature;
            }
        }
    }

    /// <summary>Fills <paramref name="values"/> from the block's samples at <paramref name="offset"/>.</summary>
    public void Apply(ChannelSettings channel, SampleBlock block, ChannelSamples samples, int offset, Span<double> values)
    {
        var sensor = channel.Sensor;
        var toChannelUnit = samples.Unit is { } stated && channel.Unit is { } configured ? stated.ToBase / configured.ToBase : 1;
        var raw = samples.Values.Span.Slice(offset, values.Length);
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = sensor.Gain * ((raw[index] * toChannelUnit) - sensor.Offset);
        }

        foreach (var term in sensor.CrossTalk)
        {
            var other = Find(block, term.Channel) is { } found ? found.Values.Span[offset..] : [];
            for (var index = 0; index < values.Length; index++)
            {
                values[index] += other.IsEmpty ? double.NaN : term.Gain * (other[index] - term.Offset);
            }
        }

        if (sensor.Temperature is { } thermal)
        {
            Compensate(thermal, Find(block, thermal.Channel) is { } found ? found.Values.Span[offset..] : [], values);
        }
    }

    private void Compensate(ChannelTerm thermal, ReadOnlySpan<double> temperatures, Span<double> values)
    {
        for (var index = 0; index < values.Length; index++)
        {
            Temperature = !temperatures.IsEmpty && double.IsFinite(temperatures[index]) ? temperatures[index] : Temperature;
            values[index] -= thermal.Gain * ((Temperature ?? thermal.Offset) - thermal.Offset);
        }
    }
}
