using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Agent.Service;

/// <summary>The steady clock counts from this object's creation.</summary>
internal sealed class Clock(TimeProvider time)
{
    private readonly long _start = time.GetTimestamp();

    public double SteadySeconds => time.GetElapsedTime(_start).TotalSeconds;

    public Instant Now => new(SteadySeconds, time.GetUtcNow());
}
