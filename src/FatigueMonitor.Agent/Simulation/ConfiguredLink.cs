using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>Plays one source of an agent's configuration: its port or topic, its format, and the broker with its TLS and password.</summary>
internal static class ConfiguredLink
{
    private const string Level = "node";

    /// <summary>The scenario that has the most of the configuration's channels.</summary>
    public static Scenario ScenarioFor(AgentSettings settings) => Scenarios.All.MaxBy(scenario => scenario.Channels.Intersect(settings.Monitor.ChannelNames).Count())!;

    public static NodeLink Of(AgentSettings settings, string? sourceName)
    {
        string[] names = [.. settings.Sources.Select(source => source.Name)];
        var index = sourceName is null && names.Length == 1 ? 0 : Array.IndexOf(names, sourceName);
        var source = index >= 0 ? settings.Sources[index] : throw new InputException(
            names.Length == 0 ? $"{settings.FileName} has no source to play. Add one to \"sources\"."
            : sourceName is null ? $"{settings.FileName} has several sources. Add --source with one of: {string.Join(", ", names)}."
            : $"--source {sourceName}: {settings.FileName} has no such source. {Spelling.Hint(sourceName, names)}");
        var format = source.Format.Name switch
        {
            "csv" => NodeFormat.Csv,
            "json" => NodeFormat.Json,
            "framed" => NodeFormat.Framed,
            var other => throw new InputException($"{settings.FileName}: source \"{source.Name}\" has the format {other}. The simulator speaks csv, json and framed."),
        };
        var (kind, place) = source.Serial is { } serial ? (PortKind.PseudoTerminal, serial.Port) : (PortKind.Mqtt, source.Topic!.Replace("+", Level).Replace("#", Level));
        return new(kind, place, format)
        {
            Broker = settings.Mqtt ?? settings.Broker!.Client(settings.Monitor.Turbine),
            DecisionTopic = Topics.Of(settings.Monitor.Turbine, "decision"),
            RateHz = source.Format.RateHz,
            Columns = format == NodeFormat.Csv ? [.. settings.Understood["sources"]![index]!["columns"]!.AsArray().Select(column => (string)column!)] : null,
        };
    }
}
