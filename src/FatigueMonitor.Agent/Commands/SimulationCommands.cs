using System.CommandLine;
using FatigueMonitor.Agent.Demo;
using FatigueMonitor.Agent.Simulation;

namespace FatigueMonitor.Agent.Commands;

internal static class SimulationCommands
{
    public static IEnumerable<Command> All => [new DemoCommand().Create(), new SimulateCommand().Create()];
}
