using System.CommandLine;
using FatigueMonitor.Agent.Simulation;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Demo;

/// <summary>Turns the options of <c>demo</c> into a <see cref="DemoPlan"/>.</summary>
internal sealed class DemoCommand
{
    private const double UsualHistorySeconds = 2 * 86400;
    private const double FirstStormSeconds = 8;
    private const double StormSpacingSeconds = 120;
    private const int Storms = 30;

    private readonly TurbineOptions _turbine = new();
    private readonly Option<string> _duration = new("--duration") { Description = "End after this much simulated time, such as 60 or 5m. The default is no end.", HelpName = "TIME" };
    private readonly Option<string> _speed = new("--speed") { Description = "Times real time. The default is 1.", HelpName = "N" };
    private readonly Option<string> _history = new("--history") { Description = "The simulated history to start with. The default is 2d.", HelpName = "TIME" };
    private readonly Option<string> _httpPort = new("--http-port") { Description = "The dashboard's port; 0 is any free one. The default is 8080 if it is free.", HelpName = "N" };
    private readonly Option<string> _mqttPort = new("--mqtt-port") { Description = "The broker's port; 0 is any free one. The default is 1883 if it is free.", HelpName = "N" };

    public Command Create()
    {
        var command = new Command("demo", "Run a simulated turbine, a broker, the agent and its dashboard on loopback, with no set-up.")
        {
            _turbine.Scenario, _duration, _speed, _history, _httpPort, _mqttPort, _turbine.Seed, _turbine.Inject,
        };
        command.SetAction(async (parsed, cancellation) =>
        {
            var plan = Read(parsed);
            using var signals = new StopSignals(cancellation);
            return await new DemoRun(plan, parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error).RunAsync(signals);
        });
        return command;
    }

    private DemoPlan Read(ParseResult parsed)
    {
        var scenario = _turbine.ReadScenario(parsed) ?? Scenarios.Wind;
        var speed = parsed.Number(_speed, Bounds.Between(0.1, 100)) ?? 1;
        var node = new NodeOptions(scenario, NodeFormat.Json)
        {
            Seed = _turbine.ReadSeed(parsed),
            MeanFlow = scenario.UsualFlow,
            BlockSeconds = speed / 10,
            DurationSeconds = parsed.Seconds(_duration, Bounds.AtLeast(1)) ?? double.PositiveInfinity,
            Injections = _turbine.ReadInjections(parsed, scenario),
        };
        if (node.Problem() is { } problem)
        {
            throw new InputException($"--inject: {problem}");
        }

        var storms = Enumerable.Range(0, Storms).Select(index => FirstStormSeconds + (index * StormSpacingSeconds))
            .Select(start => new Injection(EventKind.Storm, start, start + DemoPlan.StormSeconds));
        var ports = Bounds.Between(0, ushort.MaxValue);
        return new(node.Injections.Count > 0 ? node : node with { Injections = [.. storms] }, speed)
        {
            Story = node.Injections.Count > 0 ? null : $"A storm comes after {FirstStormSeconds} s. The agent cuts the turbine out, and restarts it when the storm has passed.",
            HistorySeconds = parsed.Seconds(_history, Bounds.Between(0, 365 * 86400)) ?? UsualHistorySeconds,
            HttpPort = parsed.Integer(_httpPort, ports),
            MqttPort = parsed.Integer(_mqttPort, ports),
        };
    }
}
