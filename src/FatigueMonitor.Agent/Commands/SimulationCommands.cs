using System.CommandLine;
using FatigueMonitor.Agent.Simulation;

namespace FatigueMonitor.Agent.Commands;

internal static class SimulationCommands
{
    public static IEnumerable<Command> All => [new SimulateCommand().Create()];
}
