using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class ReportingCommands
{
    public static IEnumerable<Command> All => [];
}
