using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Wire.Framed;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>The framed protocol, with a resend buffer of an hour at the usual rate. A frame has no way to leave out a silent channel, so it is missing.</summary>
internal sealed class FramedProtocol(uint boot, IReadOnlyList<string> channels, double rateHz) : INodeProtocol
{
    private const int BufferRows = (int)(3600 * NodeOptions.UsualRateHz);

    private readonly FramedNode _node = new(boot, channels, rateHz, BufferRows);

    public double BufferShare => (double)_node.UnacknowledgedRows / BufferRows;

    public void Add(SampleBlock block, IReadOnlyCollection<string> silent) => _node.Add(block);

    public byte[]? NextMessage() => _node.NextFrame();

    public byte[]? Heartbeat() => _node.Heartbeat();

    public void Receive(ReadOnlySpan<byte> bytes) => _node.Receive(bytes);
}
