using System.Text.Json;

namespace FatigueMonitor.Signals.Wire.Sparkplug;

/// <summary>What a Sparkplug host retains on <c>spBv1.0/STATE/host</c>.</summary>
internal sealed record HostState(bool Online, long TimestampMs)
{
    /// <summary>Null when the payload is not a host's state.</summary>
    public static HostState? Parse(ReadOnlySpan<byte> payload)
    {
        try
        {
            var state = JsonElement.Parse(payload, new() { MaxDepth = WireLimits.Nesting });
            return new(state.GetProperty("online").GetBoolean(), state.GetProperty("timestamp").GetInt64());
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException or FormatException)
        {
            return null;
        }
    }
}
