using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class ForecastCommands
{
    public static IEnumerable<Command> All => [];
}
