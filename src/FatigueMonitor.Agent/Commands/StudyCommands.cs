using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class StudyCommands
{
    public static IEnumerable<Command> All => [];
}
