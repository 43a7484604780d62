using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Status;

namespace FatigueMonitor.Agent.Demo;

/// <summary>What the demo shows at one moment.</summary>
/// <param name="Seconds">Simulated time since the live turbine started.</param>
/// <param name="Status">The agent's.</param>
/// <param name="IsLast">No frame follows.</param>
internal sealed record DemoFrame(double Seconds, TurbineStatus Status, bool IsLast)
{
    public string Clock => $"{(int)(Seconds / 60):00}:{(int)Seconds % 60:00}";

    public string State => Status.Decision.State switch
    {
        DecisionState.Run => "run",
        DecisionState.CutOut => "cut_out",
        _ => "unknown",
    };

    public string Flow => Status.Flow?.AverageMetresPerSecond is { } speed ? $"{speed:0.0#} m/s" : "n/a";
}
