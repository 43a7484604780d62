using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire.Sparkplug;

namespace FatigueMonitor.Agent.Sparkplug;

/// <summary>Under which name the status is published as a Sparkplug edge node.</summary>
internal sealed record SparkplugSettings(string Group, string EdgeNode, string? PrimaryHost)
{
    public static SparkplugSettings? Read(Section root, string turbine) => root.OptionalChild(
        "sparkplug",
        "Also publish the status as a Sparkplug B edge node, on the same broker.",
        section => new SparkplugSettings(
            SparkplugTopic.ReadId(section, "group", "The group that the node belongs to.", "FatigueMonitor"),
            SparkplugTopic.ReadId(section, "edge_node", "The node's name in the group.", turbine),
            SparkplugTopic.ReadOptionalId(section, "primary_host", "A host that must be online for the node to publish.")));
}
