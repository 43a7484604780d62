using System.CommandLine;
using System.Globalization;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>Turns the options of <c>simulate</c> into a <see cref="SimulationRun"/>.</summary>
internal sealed class SimulateCommand
{
    private const double UsualFileSeconds = 600;
    private const double MessagesPerSecond = 10;
    private const double LongestUsualBlockSeconds = 5;
    private static readonly Bounds Rates = Bounds.Between(0.1, 10_000);

    private readonly TurbineOptions _turbine = new();
    private readonly LinkOptions _link = new();
    private readonly Option<string> _duration = new("--duration")
    {
        Description = "The simulated time, such as 90 or 2h. The default is 10m to a file, and no end elsewhere.",
        HelpName = "TIME",
    };

    private readonly Option<string> _speed = new("--speed") { Description = "Times real time, or max. The default is max to a file, and 1 elsewhere.", HelpName = "N" };
    private readonly Option<string> _rate = new("--rate") { Description = $"Samples a second. The default is {NodeOptions.UsualRateHz}.", HelpName = "HZ" };
    private readonly Option<string> _block = new("--block") { Description = "The simulated time in one message. The default is 0.1 s times the speed, up to 5 s.", HelpName = "TIME" };
    private readonly Option<string> _flow = new("--flow") { Description = "Hold the mean flow at this speed. The default follows the site's weather.", HelpName = "M/S" };
    private readonly Option<string> _start = new("--start") { Description = "The first sample's date and time. The default is now, or 0 s in a file.", HelpName = "DATE" };

    public Command Create()
    {
        var command = new Command("simulate", "Be the sensor node of a simulated turbine, on a pseudo-terminal, a serial port, MQTT or to a file.");
        Option[] options = [_turbine.Scenario, .. _link.All, _duration, _speed, _rate, _block, _flow, _start, _turbine.Seed, _turbine.Inject];
        Array.ForEach(options, command.Options.Add);
        command.SetAction(async (parsed, cancellation) =>
        {
            var run = Read(parsed);
            using var signals = new StopSignals(cancellation);
            await run.RunAsync(parsed.InvocationConfiguration.Output, parsed.InvocationConfiguration.Error, signals.Token);
        });
        return command;
    }

    private SimulationRun Read(ParseResult parsed)
    {
        var settings = _link.ReadSettings(parsed);
        var scenario = _turbine.ReadScenario(parsed) ?? (settings is null ? Scenarios.Wind : ConfiguredLink.ScenarioFor(settings));
        var link = _link.Read(parsed, scenario, settings);
        if (settings?.Monitor.ChannelNames.Except(scenario.Channels).ToList() is [_, ..] absent)
        {
            parsed.InvocationConfiguration.Error.WriteLine($"warning: {settings.FileName} reads {string.Join(", ", absent)}, which the {scenario.Name} scenario does not have.");
        }

        var toFile = link.Kind == PortKind.File;
        var speed = parsed.GetValue(_speed) == "max" ? double.PositiveInfinity : parsed.Number(_speed, Bounds.AtLeast(0.01)) ?? (toFile ? double.PositiveInfinity : 1);
        var rate = parsed.Number(_rate, Rates) ?? link.RateHz ?? NodeOptions.UsualRateHz;
        if (!Rates.Contains(rate) || (link.Format == NodeFormat.Csv && rate != (link.RateHz ?? rate)))
        {
            throw new InputException($"The rate must be {Rates} Hz, and for text lines that of the source. Change rate_hz in {settings?.FileName}.");
        }

        var longestBlock = WireLimits.BlockSamples / (16 * rate);
        var options = new NodeOptions(scenario, link.Format)
        {
            Seed = _turbine.ReadSeed(parsed),
            RateHz = rate,
            BlockSeconds = parsed.Seconds(_block, new Bounds(0, longestBlock, MinExcluded: true)) ?? Math.Min(speed / MessagesPerSecond, LongestUsualBlockSeconds),
            DurationSeconds = parsed.Seconds(_duration, Bounds.AtLeast(1 / rate)) ?? (toFile ? UsualFileSeconds : double.PositiveInfinity),
            MeanFlow = parsed.Number(_flow, Bounds.Between(0, 2 * scenario.CutOutFlow)),
            Columns = link.Columns,
            Injections = _turbine.ReadInjections(parsed, scenario),
        };
        return options.Problem() is { } problem ? throw new InputException($"--inject: {problem}") : new(options, link, speed, ReadStart(parsed));
    }

    private DateTimeOffset? ReadStart(ParseResult parsed) => parsed.GetValue(_start) switch
    {
        null => null,
        var text when DateTimeOffset.TryParseExact(text, ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK"], CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var start)
            && start.Year is >= 1970 and < 3000 => start,
        _ => throw parsed.Error(_start, "write a date from 1970 on, as 2024-03-31 or 2024-03-31T12:00:00Z."),
    };
}
