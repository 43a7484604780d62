using System.CommandLine;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>The options of <c>simulate</c> that say where the samples go, and in which format.</summary>
internal sealed class LinkOptions
{
    private const int UsualMqttPort = 1883;

    private readonly Option<string> _out = new("--out", "-o") { Description = "Write to this file. With no destination, samples go to standard output.", HelpName = "FILE" };
    private readonly Option<string> _pty = new("--pty")
    {
        Description = "Make a pseudo-terminal, and a symbolic link to it at LINK if given.",
        HelpName = "LINK",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _serial = new("--serial") { Description = "Write to this serial port.", HelpName = "PORT" };
    private readonly Option<string> _baud = new("--baud") { Description = $"The serial port's speed. The default is {NodeLink.UsualBaud}.", HelpName = "N" };
    private readonly Option<string> _mqtt = new("--mqtt")
    {
        Description = "The broker whose decision the turbine obeys. Samples go there too, unless they have another destination.",
        HelpName = "HOST[:PORT]",
    };

    private readonly Option<string> _topic = new("--topic") { Description = "The samples' topic. The default is sensors/<turbine>/node.", HelpName = "TOPIC" };
    private readonly Option<string> _turbine = new("--turbine") { Description = "The turbine's name in topics. The default is the scenario's.", HelpName = "NAME" };
    private readonly Option<string> _format = new("--format") { Description = "csv, json or framed. The default is json over MQTT, and csv elsewhere.", HelpName = "NAME" };

    private readonly Option<string> _config = new("--config")
    {
        Description = "Play a source of this agent's configuration, with its port or topic, format and broker. The samples will enter that agent's ledger.",
        HelpName = "FILE",
    };

    private readonly Option<string> _source = new("--source") { Description = "Which source to play, when the configuration has several.", HelpName = "NAME" };

    public IEnumerable<Option<string>> All => [_config, _source, .. Direct];

    private Option<string>[] Direct => [_out, _pty, _serial, _baud, _mqtt, _topic, _turbine, _format];

    /// <summary>The agent's configuration, if one is named.</summary>
    public AgentSettings? ReadSettings(ParseResult parsed) => (parsed.GetValue(_config), Direct.FirstOrDefault(option => parsed.GetResult(option) is not null)) switch
    {
        (null, _) => parsed.GetValue(_source) is null ? null : throw parsed.Error(_source, "it names a source of a configuration. Add --config FILE."),
        ({ } path, null) => AgentSettings.Load(path),
        var (_, option) => throw new InputException($"--config already says where the samples go, and how. Leave out {option!.Name}."),
    };

    public NodeLink Read(ParseResult parsed, Scenario scenario, AgentSettings? settings)
    {
        if (settings is not null)
        {
            return ConfiguredLink.Of(settings, parsed.GetValue(_source));
        }

        if (new[] { _out, _pty, _serial, _topic }.Where(option => parsed.GetResult(option) is not null).ToList() is [var first, var second, ..])
        {
            throw new InputException($"{first.Name} and {second.Name} are two destinations. Give one.");
        }

        var broker = ReadBroker(parsed);
        var turbine = ReadTopic(parsed, _turbine) ?? scenario.Name;
        var (kind, place) = parsed.GetResult(_pty) is not null ? (PortKind.PseudoTerminal, parsed.GetValue(_pty))
            : parsed.GetValue(_serial) is { } port ? (PortKind.Serial, port)
            : parsed.GetValue(_out) is { } file ? (PortKind.File, file == "-" ? null : file)
            : broker is not null ? (PortKind.Mqtt, ReadTopic(parsed, _topic) ?? $"sensors/{turbine}/node")
            : (PortKind.File, null);
        if (broker is null && (parsed.GetValue(_topic) ?? parsed.GetValue(_turbine)) is not null)
        {
            throw new InputException("--topic and --turbine name topics on a broker. Add --mqtt HOST:PORT.");
        }

        return new(kind, place, ReadFormat(parsed, kind, place))
        {
            Baud = parsed.Integer(_baud, Bounds.Between(50, 12_000_000)) ?? NodeLink.UsualBaud,
            Broker = broker,
            DecisionTopic = Topics.Of(turbine, "decision"),
        };
    }

    private static string? ReadTopic(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is { } text && (text.Length == 0 || text.AsSpan().ContainsAny('+', '#'))
        ? throw parsed.Error(option, "write a name without the wildcards + and #.")
        : parsed.GetValue(option);

    private NodeFormat ReadFormat(ParseResult parsed, PortKind kind, string? place)
    {
        var format = parsed.Choice<NodeFormat?>(_format, [("csv", NodeFormat.Csv), ("json", NodeFormat.Json), ("framed", NodeFormat.Framed)]);
        return (format ?? (kind == PortKind.Mqtt ? NodeFormat.Json : NodeFormat.Csv), kind) switch
        {
            (NodeFormat.Csv, PortKind.File) => NodeFormat.Recording,
            (NodeFormat.Framed, PortKind.Mqtt) => throw parsed.Error(_format, "it is for a serial line. Use json over MQTT, or add --pty."),
            (NodeFormat.Framed, PortKind.File) when place is null => throw parsed.Error(_format, "it is binary. Add --out FILE, --pty or --serial PORT."),
            var (chosen, _) => chosen,
        };
    }

    private MqttSettings? ReadBroker(ParseResult parsed) => parsed.GetValue(_mqtt) switch
    {
        null => null,
        var text when Uri.TryCreate(text.StartsWith("mqtt://", StringComparison.Ordinal) ? text : $"mqtt://{text}", UriKind.Absolute, out var address)
            && address is { PathAndQuery: "/", UserInfo: "", Port: not 0, HostNameType: not (UriHostNameType.Unknown or UriHostNameType.Basic) }
            && !text.All(char.IsAsciiDigit) =>
            new(address.IdnHost, address.IsDefaultPort ? UsualMqttPort : address.Port, ClientId: ""),
        _ => throw parsed.Error(_mqtt, "write HOST or HOST:PORT, such as 127.0.0.1:1883. For TLS or a password, use --config."),
    };
}
