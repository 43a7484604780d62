using System.Text.Json;
using System.Text.Json.Serialization;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Control;

/// <summary>A command as it arrives over HTTP or MQTT. An unknown key is refused, or a misspelt "detail" would reset them all.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CommandRequest(
    string? Command, string? Who, string? Why, string? Alarm, string? Detail, double? Seconds, string? Turbine, string? Id, string? ExpiresAt)
{
    public const int MaxBytes = 8192;

    public static CommandRequest Parse(ReadOnlySpan<byte> json)
    {
        const string Form = "A command is one JSON object with command, who, why, alarm, detail, seconds, turbine, id and expires_at.";
        try
        {
            return JsonSerializer.Deserialize(json, CommandJson.Default.CommandRequest) ?? throw new InputException(Form);
        }
        catch (JsonException failure)
        {
            throw new InputException($"{Form} This one cannot be read at {failure.Path}.", failure);
        }
    }
}

/// <summary>What was done, or why not, as published.</summary>
internal sealed record CommandReply(string? Id, bool Ok, string Message)
{
    public int Schema { get; init; } = 1;
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, AllowDuplicateProperties = false)]
[JsonSerializable(typeof(CommandRequest))]
[JsonSerializable(typeof(CommandReply))]
internal sealed partial class CommandJson : JsonSerializerContext;
