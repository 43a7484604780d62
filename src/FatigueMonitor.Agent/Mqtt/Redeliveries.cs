using System.IO.Hashing;

namespace FatigueMonitor.Agent.Mqtt;

/// <summary>
/// After a reconnect the broker sends again all that was not yet acknowledged, though it has been counted. Numbered blocks
/// expose that themselves; this does it for simple sensors, by packet id and content.
/// </summary>
internal sealed class Redeliveries
{
    private readonly System.Collections.Concurrent.ConcurrentDictionary<ushort, uint> _counted = new();

    public bool WasCounted(ushort packet, ReadOnlySpan<byte> payload) => _counted.TryGetValue(packet, out var hash) && hash == XxHash32.HashToUInt32(payload);

    public void Note(ushort packet, ReadOnlySpan<byte> payload) => _counted[packet] = XxHash32.HashToUInt32(payload);
}
