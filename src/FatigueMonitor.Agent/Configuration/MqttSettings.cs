using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>How to reach a broker.</summary>
internal sealed record MqttSettings(string Host, int Port, string ClientId)
{
    private const int LargeWindow = 10_000;

    // MQTT 3.1.1 cannot ask for a window, and brokers commonly allow this many.
    private const int BrokersWindow = 20;

    public string? Username { get; init; }

    public Secret? Password { get; init; }

    public TlsSettings? Tls { get; init; }

    public bool IsVersion5 { get; init; } = true;

    /// <summary>How many messages the broker sends before it waits for acknowledgements.</summary>
    public int Window { get; init; } = LargeWindow;

    public string Address => $"{Host}:{Port}";

    public static string ClientIdOf(string turbine) => $"fatigue-monitor-{turbine}";

    public static MqttSettings Read(Section mqtt, string turbine)
    {
        var tls = mqtt.OptionalChild("tls", "Connect with TLS. An empty section trusts the system's authorities.", TlsSettings.Read);
        var isVersion5 = mqtt.Choice("protocol", "The MQTT version.", ["5", "3.1.1"], "5") == "5";
        var settings = new MqttSettings(
            mqtt.Text("host", "The broker's name or address.", "127.0.0.1"),
            mqtt.Integer("port", "Its port.", Bounds.Between(1, 65535), tls is null ? 1883 : 8883),
            mqtt.Text("client_id", "The name under which the broker keeps samples while the agent is away.", ClientIdOf(turbine)))
        {
            Tls = tls,
            IsVersion5 = isVersion5,
            Username = mqtt.OptionalText("username", "The user to log in as."),
            Password = Secret.Read(mqtt, "password", "That user's password."),
            Window = mqtt.Integer("window", "How many unacknowledged messages the broker allows. The agent commits early at half.", Bounds.Between(1, 65535), isVersion5 ? LargeWindow : BrokersWindow),
        };
        mqtt.RejectUnknownKeys();
        return Uri.CheckHostName(settings.Host) == UriHostNameType.Unknown ? throw mqtt.Error("host", "write only a name or an address here, with no scheme, port or user.")
            : settings is { Username: null, Password: not null } ? throw mqtt.Error("password", "a password needs a \"username\".")
            : settings;
    }
}
