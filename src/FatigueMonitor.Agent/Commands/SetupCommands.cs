using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class SetupCommands
{
    public static IEnumerable<Command> All => [];
}
