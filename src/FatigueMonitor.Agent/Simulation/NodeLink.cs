using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.FirmwareSim.Node;

namespace FatigueMonitor.Agent.Simulation;

internal enum PortKind
{
    File,
    PseudoTerminal,
    Serial,
    Mqtt,
}

/// <summary>How a simulated node reaches the agent, and hears its decision.</summary>
/// <param name="Kind">Where the samples go.</param>
/// <param name="Place">The file, link, port or topic. Null is standard output, or a pseudo-terminal with no link.</param>
/// <param name="Format">How they are written.</param>
internal sealed record NodeLink(PortKind Kind, string? Place, NodeFormat Format)
{
    public const int UsualBaud = 115200;

    public int Baud { get; init; } = UsualBaud;

    public MqttSettings? Broker { get; init; }

    /// <summary>Where the decision is published, if there is a broker.</summary>
    public string? DecisionTopic { get; init; }

    /// <summary>The rate that the agent expects.</summary>
    public double? RateHz { get; init; }

    /// <summary>The columns that the agent expects of text lines.</summary>
    public IReadOnlyList<string>? Columns { get; init; }
}
