using FatigueMonitor.FirmwareSim.Node;

namespace FatigueMonitor.Agent.Demo;

/// <param name="Node">The live turbine.</param>
/// <param name="Speed">Simulated seconds in a real one.</param>
internal sealed record DemoPlan(NodeOptions Node, double Speed)
{
    /// <summary>Long enough to pass the averaged cut-out speed, and short enough for a restart inside the first minute.</summary>
    public const double StormSeconds = 26;

    /// <summary>Tells the user what to watch for.</summary>
    public required string? Story { get; init; }

    public required double HistorySeconds { get; init; }

    /// <summary>Null is the usual port if it is free; 0 is any free one.</summary>
    public required int? HttpPort { get; init; }

    /// <inheritdoc cref="HttpPort"/>
    public required int? MqttPort { get; init; }
}
