using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Channels;

/// <summary>What every channel stores. The property names of this and the other state classes are the stored format.</summary>
internal class ChannelState
{
    public ChannelClock Clock { get; set; } = new();

    public Conditioner Conditioner { get; set; } = new();

    public SensorQuality Quality { get; set; } = new();
}
