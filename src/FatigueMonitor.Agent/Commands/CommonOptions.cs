using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class CommonOptions
{
    public static Option<string> Config() => new("--config") { Description = "The agent's configuration file.", HelpName = "FILE", Required = true };

    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document instead of a table." };
}
