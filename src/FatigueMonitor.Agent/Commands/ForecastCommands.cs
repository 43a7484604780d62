using System.CommandLine;
using FatigueMonitor.Agent.Planning;

namespace FatigueMonitor.Agent.Commands;

internal static class ForecastCommands
{
    public static IEnumerable<Command> All => [new WhatIfCommand().Create(), new ClimateCommand().Create()];
}
