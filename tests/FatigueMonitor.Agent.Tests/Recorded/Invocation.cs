using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Commands;

namespace FatigueMonitor.Agent.Tests.Recorded;

/// <summary>A command run in this process, as the executable would run it.</summary>
internal sealed record Invocation(int ExitCode, string Output, string Error)
{
    public static async Task<Invocation> Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return new(await CommandLine.RunAsync(arguments, output, error), output.ToString(), error.ToString());
    }

    public static async Task<JsonNode> Json(params string[] arguments)
    {
        var run = await Run([.. arguments, "--json"]);
        Assert.True(run.ExitCode == 0, run.Error);
        return JsonNode.Parse(run.Output)!;
    }

    public static async Task<string> Refusal(params string[] arguments)
    {
        var run = await Run(arguments);
        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        return run.Error;
    }
}
