using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Channels;

/// <summary>Logs 1 while the turbine operates and 0 while it is parked, so that a window's mean is the operating share.</summary>
internal sealed class OperatingChannel(OperatingSettings settings, ContextState state, double recordSeconds)
    : ContextChannel("operating", "", settings.Channel, state, recordSeconds)
{
    public ContextState State { get; } = state;

    /// <summary>As of the last sample, backlog included.</summary>
    public bool IsParked { get; private set; }

    protected override void Consume(Span<double> values, Placement placement, Cleaning cleaning, Intake intake)
    {
        if (placement.IsLate)
        {
            return;
        }

        foreach (ref var value in values)
        {
            if (!double.IsNaN(value))
            {
                IsParked = value <= settings.Above;
                value = IsParked ? 0 : 1;
            }
        }

        Log.Add(values, placement);
    }
}
