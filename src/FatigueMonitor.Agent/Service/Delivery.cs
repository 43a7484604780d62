using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Agent.Service;

/// <summary>What decoders made of one read or one message. The pipeline takes it whole, so no commit splits it.</summary>
internal sealed class Delivery(Action<string?, byte[]> reply) : IWireSink
{
    /// <summary>The source whose decoder is at work.</summary>
    public required SourceSettings Source { get; set; }

    public List<(string Source, SampleBlock Block)> Blocks { get; } = [];

    public List<(string Source, string Reason)> Rejections { get; } = [];

    public bool IsEmpty => Blocks.Count + Rejections.Count == 0;

    public void Accept(SampleBlock block) => Blocks.Add((Source.Name, block.RateHz is null && Source.Format.RateHz is { } rate ? block with { RateHz = rate } : block));

    public void Reject(string reason) => Rejections.Add((Source.Name, reason));

    public void Reply(string? topic, ReadOnlySpan<byte> bytes) => reply(topic, bytes.ToArray());

    public void Clear()
    {
        Blocks.Clear();
        Rejections.Clear();
    }
}
