using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class BenchCommands
{
    public static IEnumerable<Command> All => [];
}
