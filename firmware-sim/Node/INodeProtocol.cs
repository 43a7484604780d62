using FatigueMonitor.Signals;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>One boot of the node's side of a wire format. Only a protocol that resends needs more than <see cref="Add"/> and <see cref="NextMessage"/>.</summary>
internal interface INodeProtocol
{
    /// <summary>The share of the resend buffer that waits for the agent's acknowledgement.</summary>
    double BufferShare => 0;

    /// <summary>Takes a block with its time and sequence, and names the channels that have fallen silent.</summary>
    void Add(SampleBlock block, IReadOnlyCollection<string> silent);

    byte[]? NextMessage();

    /// <summary>What to send when there is nothing to send.</summary>
    byte[]? Heartbeat() => null;

    void Receive(ReadOnlySpan<byte> bytes)
    {
    }
}
