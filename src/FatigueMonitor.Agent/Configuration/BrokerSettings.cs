using System.Net;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>The embedded broker.</summary>
internal sealed record BrokerSettings(IPEndPoint Listen, string? Username, Secret? Password)
{
    public static BrokerSettings Read(Section broker)
    {
        var settings = new BrokerSettings(
            ListenAddress.Read(broker, "127.0.0.1:1883"),
            broker.OptionalText("username", "The user that clients must log in as."),
            Secret.Read(broker, "password", "That user's password."));
        broker.RejectUnknownKeys();
        return settings switch
        {
            { Listen.Port: 0 } => throw broker.Error("listen", "clients need a port that they know. Give one above 0."),
            { Username: null, Password: not null } or { Username: not null, Password: null } => throw broker.Error("give both \"username\" and \"password\"."),
            { Username: null } when !IPAddress.IsLoopback(settings.Listen.Address) =>
                throw broker.Error("listen", "anyone on the network could then forge samples and decisions. Add \"username\" and \"password\", or listen on 127.0.0.1."),
            _ => settings,
        };
    }

    /// <summary>How the agent itself reaches it.</summary>
    public MqttSettings Client(string turbine)
    {
        var address = Listen.Address.Equals(IPAddress.Any) ? IPAddress.Loopback : Listen.Address.Equals(IPAddress.IPv6Any) ? IPAddress.IPv6Loopback : Listen.Address;
        return new(address.ToString(), Listen.Port, MqttSettings.ClientIdOf(turbine)) { Username = Username, Password = Password };
    }
}
