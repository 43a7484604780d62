namespace FatigueMonitor.Signals.Wire;

/// <summary>Keeps everything that a decoder gives, for input of a known, small size.</summary>
internal sealed class CollectingSink : IWireSink
{
    public List<SampleBlock> Blocks { get; } = [];

    public List<string> Rejections { get; } = [];

    public List<(string? Topic, byte[] Bytes)> Replies { get; } = [];

    /// <summary>The channels in the order first seen.</summary>
    public IEnumerable<string> ChannelNames => Blocks.SelectMany(block => block.Channels).Select(channel => channel.Name).Distinct();

    /// <summary>One channel's samples over all blocks.</summary>
    public double[] Values(string channel) =>
        [.. Blocks.SelectMany(block => block.Channels).Where(samples => samples.Name == channel).SelectMany(samples => samples.Values.ToArray())];

    public void Accept(SampleBlock block) => Blocks.Add(block);

    public void Reject(string reason) => Rejections.Add(reason);

    public void Reply(string? topic, ReadOnlySpan<byte> bytes) => Replies.Add((topic, bytes.ToArray()));
}
