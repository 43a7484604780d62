using System.CommandLine;
using FatigueMonitor.Agent.Demo;
using FatigueMonitor.Agent.Planning;
using FatigueMonitor.Agent.Simulation;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Commands;

/// <summary>The commands, and the rule for exit codes: 0 success, 2 bad input or configuration, 1 anything else.</summary>
internal static class CommandLine
{
    public static async Task<int> RunAsync(string[] arguments, TextWriter output, TextWriter error)
    {
        var root = new RootCommand("Counts a turbine's fatigue cycles, says how likely it is to fail, and advises on cut-out.");
        Command[] commands =
        [
            new DemoCommand().Create(), new SimulateCommand().Create(), .. ServiceCommands.All,
            new CountCommand().Create(), new ReplayCommand().Create(), new ProbeCommand().Create(), InitCommand.Create(),
            new WhatIfCommand().Create(), new ClimateCommand().Create(), .. ReportingCommands.All, .. OperatorCommands.All, .. BackupCommands.All,
            StudyCommand.Create(), BenchCommand.Create(),
        ];
        Array.ForEach(commands, root.Subcommands.Add);

        var parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            await error.WriteLineAsync($"error: {Explain(parsed)}");
            return 2;
        }

        try
        {
            // The host handles SIGTERM itself; the parser's handler would cut its last commit short.
            return await parsed.InvokeAsync(new InvocationConfiguration
            {
                Output = output,
                Error = error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
        }
        catch (Exception failure)
        {
            var expected = failure is InputException or IOException or UnauthorizedAccessException;
            await error.WriteLineAsync($"error: {(expected ? failure.Message : failure.ToString())}");
            return failure is InputException ? 2 : 1;
        }
    }

    private static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = command is RootCommand ? "See fatigue-monitor --help." : $"See fatigue-monitor {command.Name} --help.";
        if (parsed.UnmatchedTokens is not [var unknown, ..])
        {
            return $"{parsed.Errors[0].Message} {help}";
        }

        var nearest = Spelling.Nearest(unknown, command.Children.Select(child => child.Name));
        return $"\"{unknown}\" is not known here. {(nearest is null ? help : $"Did you mean \"{nearest}\"?")}";
    }
}
