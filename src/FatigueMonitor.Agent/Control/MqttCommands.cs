using System.Buffers;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using FatigueMonitor.Agent.Mqtt;
using FatigueMonitor.Agent.Service;
using FatigueMonitor.Settings;
using MQTTnet;

namespace FatigueMonitor.Agent.Control;

/// <summary>Commands on the broker. Every subscriber can read them, so they carry a signature and never the token itself.</summary>
internal sealed class MqttCommands(AgentCore core, RemoteCommands commands) : ITopicHandler
{
    private const string Way = "MQTT";

    public string Topic { get; } = Topics.Of(core.Settings.Monitor.Turbine, "commands");

    public void Handle(MqttApplicationMessage message, Action<string, byte[]> publish)
    {
        // An empty message is how a retained one is cleared.
        if (message.Payload.IsEmpty)
        {
            return;
        }

        var (payload, retained) = (message.Payload.Length > CommandRequest.MaxBytes ? [] : message.Payload.ToArray(), message.Retain);
        if (commands.Work.TryRun(() => Answer(Execute(payload, retained))) is null)
        {
            Answer(commands.Refuse(RemoteCommands.Busy, Way));
        }

        CommandReply Answer(CommandReply reply)
        {
            publish(Topics.Of(core.Settings.Monitor.Turbine, "replies"), JsonSerializer.SerializeToUtf8Bytes(reply, CommandJson.Default.CommandReply));
            return reply;
        }
    }

    private CommandReply Execute(byte[] payload, bool retained) => retained
        ? commands.Refuse("A retained command is refused, since it would come again at every connect. Clear it, and send it without the retain flag.", Way)
        : commands.Execute(() => Verified(payload), Way);

    private CommandRequest Verified(byte[] payload)
    {
        var (request, signature) = Unwrap(payload);
        var expected = Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(core.Settings.Commands.Token!.Reveal()), request));
        if (!Credentials.Match(signature.ToLowerInvariant(), expected))
        {
            throw new InputException("The signature is wrong. It is the HMAC-SHA256, in hex, of the request exactly as written, keyed with the token.");
        }

        return CommandRequest.Parse(request) is { Turbine: not null, Id.Length: > 0, ExpiresAt: not null } whole
            ? whole
            : throw new InputException("On MQTT a command needs \"turbine\", \"id\" and \"expires_at\", so that a copy of it is worthless.");
    }

    private static (byte[] Request, string Signature) Unwrap(byte[] payload)
    {
        try
        {
            using var envelope = JsonDocument.Parse(payload);
            return (JsonMarshal.GetRawUtf8Value(envelope.RootElement.GetProperty("request")).ToArray(), envelope.RootElement.GetProperty("signature").GetString() ?? "");
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException)
        {
            throw new InputException($"Send {{ \"request\": {{ ... }}, \"signature\": \"...\" }}, in at most {CommandRequest.MaxBytes} bytes.", failure);
        }
    }
}
