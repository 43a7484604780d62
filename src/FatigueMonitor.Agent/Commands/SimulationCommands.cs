using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class SimulationCommands
{
    public static IEnumerable<Command> All => [];
}
