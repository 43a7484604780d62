using System.Text.Json.Serialization;
using FatigueMonitor.Monitoring.Status;

namespace FatigueMonitor.Agent.Control;

/// <summary>Something that a person asks of the agent, by whichever way. The way in has checked the credential.</summary>
/// <param name="Command">acknowledge, shelve, reset, rezero, replace or strike.</param>
/// <param name="Who">For the audit trail.</param>
internal sealed record OperatorCommand(string Command, string Who)
{
    /// <summary>A command whose id was seen before is refused.</summary>
    public string? Id { get; init; }

    public string? Why { get; init; }

    /// <summary>For acknowledge (null means all) and shelve.</summary>
    public string? Alarm { get; init; }

    /// <summary>For reset (null means all), rezero, replace and strike.</summary>
    public string? Detail { get; init; }

    /// <summary>How long to shelve (zero unshelves), or to leave a gauge uncounted.</summary>
    public double? Seconds { get; init; }

    public DateTimeOffset? From { get; init; }

    public DateTimeOffset? To { get; init; }
}

/// <summary>What was done, or why not. <paramref name="Status"/> is the published JSON, when that was asked for.</summary>
internal sealed record ControlReply(bool Ok, string Message, string? Status = null);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower, Converters = [typeof(UtcTime)])]
[JsonSerializable(typeof(OperatorCommand))]
[JsonSerializable(typeof(ControlReply))]
internal sealed partial class ControlJson : JsonSerializerContext;
