using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class ServiceCommands
{
    public static IEnumerable<Command> All => [];
}
