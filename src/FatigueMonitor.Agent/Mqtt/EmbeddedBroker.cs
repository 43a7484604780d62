using System.Net;
using System.Net.Sockets;
using System.Runtime.CompilerServices;
using System.Security.Cryptography;
using System.Text;
using FatigueMonitor.Agent.Configuration;
using MQTTnet.Packets;
using MQTTnet.Protocol;
using MQTTnet.Server;

namespace FatigueMonitor.Agent.Mqtt;

/// <summary>The broker for a device that has none. It keeps nothing on disk, so what it holds dies with the agent.</summary>
internal sealed class EmbeddedBroker : IHostedService, IDisposable
{
    private const int MessagesForEachClient = 10_000;

    private readonly MqttServer _server;

    public EmbeddedBroker(BrokerSettings settings)
    {
        // Left to itself, the server listens on every interface of the other address family.
        var (address, isVersion4) = (settings.Listen.Address, settings.Listen.AddressFamily == AddressFamily.InterNetwork);
        var options = new MqttServerOptionsBuilder()
            .WithDefaultEndpoint()
            .WithDefaultEndpointPort(settings.Listen.Port)
            .WithDefaultEndpointBoundIPAddress(isVersion4 ? address : IPAddress.None)
            .WithDefaultEndpointBoundIPV6Address(isVersion4 ? IPAddress.None : address)
            .WithPersistentSessions()
            .WithMaxPendingMessagesPerClient(MessagesForEachClient)
            .Build();
        _server = new MqttServerFactory().CreateMqttServer(options);
        _server.ValidatingConnectionAsync += connection =>
        {
            if (settings.Password is { } password && !(connection.UserName == settings.Username & Matches(connection.RawPassword, password.Reveal())))
            {
                connection.ReasonCode = MqttConnectReasonCode.BadUserNameOrPassword;
            }

            // mosquitto_sub and many others leave it to the broker to name them.
            if (string.IsNullOrEmpty(connection.ClientId))
            {
                PacketOf(connection).ClientId = connection.AssignedClientIdentifier = Guid.NewGuid().ToString("N");
            }

            return Task.CompletedTask;
        };
    }

    public Task StartAsync(CancellationToken cancellationToken) => _server.StartAsync();

    public async Task StopAsync(CancellationToken cancellationToken)
    {
        // Subscribers get a moment to take the agent's last words.
        await Task.Delay(100, CancellationToken.None);
        await _server.StopAsync();
    }

    public void Dispose() => _server.Dispose();

    // The server applies an assigned name only under MQTT 5, and offers no other way to give one under 3.1.1.
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_connectPacket")]
    private static extern ref MqttConnectPacket PacketOf(ValidatingConnectionEventArgs connection);

    private static bool Matches(byte[]? given, string expected) =>
        CryptographicOperations.FixedTimeEquals(SHA256.HashData(given ?? []), SHA256.HashData(Encoding.UTF8.GetBytes(expected)));
}
