using System.CommandLine;
using System.IO.Ports;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Probing;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Commands;

internal sealed class ProbeCommand
{
    private const double UsualSeconds = 5;
    private const int UsualMqttPort = 1883;

    private readonly Argument<string?> _target = new("PORT|FILE") { Description = "A serial port, a recording or a saved capture. - is standard input.", Arity = ArgumentArity.ZeroOrOne };
    private readonly Option<string> _serial = RecordingFlags.Flag("--serial", "PORT", "A serial port whose name does not show that it is one.");
    private readonly Option<string> _baud = RecordingFlags.Flag("--baud", "N", "The port's speed. Left out, the usual ones are tried in turn.");
    private readonly Option<string> _parity = RecordingFlags.Flag("--parity", "none|even|odd", "The port's parity. Left out, none.");
    private readonly Option<string> _topic = RecordingFlags.Flag("--topic", "TOPIC", "An MQTT topic to listen to. + and # are wildcards.");
    private readonly Option<string> _broker = RecordingFlags.Flag("--mqtt", "HOST[:PORT]", "The topic's broker.");
    private readonly Option<string> _config = RecordingFlags.Flag("--config", "FILE", "Use this configuration's broker instead, with its TLS and password.");
    private readonly Option<string> _seconds = RecordingFlags.Flag("--seconds", "S", $"How long to listen. Left out, {UsualSeconds}.");
    private readonly Option<bool> _json = CommonOptions.Json();
    private readonly RecordingFlags _flags = new();

    public Command Create()
    {
        var command = _flags.AddTo(new("probe", "Show what a port, a topic or a file holds, and the configuration to paste.") { _target, _serial, _baud, _parity, _topic, _broker, _config, _seconds, _json });
        command.SetAction(async (parsed, cancellation) =>
        {
            var finding = await FindAsync(parsed, cancellation);
            parsed.InvocationConfiguration.Output.Write(parsed.GetValue(_json) ? $"{Json.ToText(finding.ToJson())}\n" : TextRenderer.Render(finding.ToReport()));
        });
        return command;
    }

    private static bool IsPort(string path) =>
        OperatingSystem.IsWindows() ? path.StartsWith("COM", StringComparison.OrdinalIgnoreCase) && path[3..].All(char.IsAsciiDigit)
        : path is not ("" or "/dev/stdin") && !path.StartsWith("/dev/fd/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal)
            && ((File.Exists(path) ? File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)?.FullName : null) ?? path).StartsWith("/dev/", StringComparison.Ordinal);

    private async Task<Finding> FindAsync(ParseResult parsed, CancellationToken cancellation)
    {
        var (target, port, topic) = (parsed.GetValue(_target), parsed.GetValue(_serial), parsed.GetValue(_topic));
        if (new[] { target, port, topic }.Count(given => given is not null) != 1)
        {
            throw new InputException("probe needs one thing to look at: a port such as /dev/ttyUSB0, a file, or --topic TOPIC with --mqtt HOST.");
        }

        var seconds = parsed.GetValue(_seconds) is { } text ? RecordingFlags.Number(_seconds.Name, text, "from 0.5 to 3600 seconds", s => s is >= 0.5 and <= 3600) : UsualSeconds;
        var log = parsed.InvocationConfiguration.Error;
        if (topic is not null)
        {
            return await TopicProbe.ListenAsync(Broker(parsed), topic, seconds, log, cancellation);
        }

        if (port is null && !IsPort(target!))
        {
            return FileProbe.Read(target!, _flags.Read(parsed), log);
        }

        var baud = parsed.GetValue(_baud) is { } speed ? (int)RecordingFlags.Number(_baud.Name, speed, "a speed such as 9600", n => double.IsInteger(n) && n is >= 50 and <= 12e6) : (int?)null;
        return PortProbe.Listen(port ?? target!, baud, RecordingFlags.Choice<Parity>(parsed, _parity) ?? Parity.None, seconds, log);
    }

    private MqttSettings Broker(ParseResult parsed)
    {
        switch (parsed.GetValue(_broker), parsed.GetValue(_config))
        {
            case (null, { } path):
                var settings = AgentSettings.Load(path);
                return settings.Mqtt ?? settings.Broker!.Client(settings.Monitor.Turbine);
            case ({ } text, null):
                return Uri.TryCreate(text.Contains("://", StringComparison.Ordinal) ? text : $"mqtt://{text}", UriKind.Absolute, out var address)
                    && address is { Scheme: "mqtt", PathAndQuery: "/", UserInfo: "", Port: not 0, Host.Length: > 0 } && !text.All(char.IsAsciiDigit)
                    ? new(address.IdnHost, address.IsDefaultPort ? UsualMqttPort : address.Port, "")
                    : throw new InputException($"--mqtt {text}: write HOST or HOST:PORT. For TLS or a password, use --config.");
            default:
                throw new InputException("--topic needs its broker. Give either --mqtt HOST[:PORT] or --config FILE.");
        }
    }
}
