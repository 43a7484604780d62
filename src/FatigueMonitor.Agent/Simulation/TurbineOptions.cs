using System.CommandLine;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>The options that <c>simulate</c> and <c>demo</c> share, and the reading of their values.</summary>
internal sealed class TurbineOptions
{
    public Option<string> Scenario { get; } = new("--scenario")
    {
        Description = $"The turbine and its site: {string.Join(", ", Scenarios.All.Select(scenario => scenario.Name))}. The default is wind.",
        HelpName = "NAME",
    };

    public Option<string> Seed { get; } = new("--seed") { Description = "The same seed gives the same samples. The default is 1.", HelpName = "N" };

    public Option<string[]> Inject { get; } = new("--inject")
    {
        Description = $"{Injection.Syntax}, such as storm@30 or stuck@2m+5m:blade1; may be repeated. "
            + $"The kinds: {string.Join(", ", EventSpelling.All.Select(spelling => spelling.Word))}.",
        HelpName = "EVENT",
    };

    public Scenario? ReadScenario(ParseResult parsed) => parsed.Choice(Scenario, [.. Scenarios.All.Select(scenario => (scenario.Name, scenario))]);

    public int ReadSeed(ParseResult parsed) => parsed.Integer(Seed, Bounds.Between(0, int.MaxValue)) ?? 1;

    public Injection[] ReadInjections(ParseResult parsed, Scenario scenario) => [.. (parsed.GetValue(Inject) ?? []).Select(text => Injection.Parse(text, scenario))];
}
