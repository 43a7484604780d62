using System.CommandLine;

namespace FatigueMonitor.Agent.Commands;

internal static class RecordingCommands
{
    public static IEnumerable<Command> All => [new CountCommand().Create(), new ReplayCommand().Create()];
}
