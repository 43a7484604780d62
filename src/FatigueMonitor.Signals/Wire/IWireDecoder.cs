namespace FatigueMonitor.Signals.Wire;

/// <summary>
/// Turns one connection's bytes into blocks. It never throws on bad input and holds a bounded amount of it.
/// Calls come from one thread at a time.
/// </summary>
internal interface IWireDecoder
{
    /// <summary>Takes the next bytes of a serial stream, cut anywhere.</summary>
    void DecodeStream(ReadOnlySpan<byte> bytes, IWireSink sink);

    /// <summary>Takes one whole MQTT message.</summary>
    void DecodeMessage(string topic, ReadOnlySpan<byte> payload, IWireSink sink);

    /// <summary>For protocols that talk back. Called on connecting and at every read after, with a steady clock.</summary>
    void Poll(TimeSpan now, IWireSink sink)
    {
    }

    /// <summary>
    /// Says that the node's samples before <paramref name="nextSequence"/> are on disk, so that it may drop them.
    /// Called after each commit, and on connecting when a position is stored.
    /// </summary>
    void Committed(string boot, long nextSequence, IWireSink sink)
    {
    }

    /// <summary>
    /// Ends a capture, which cannot answer a request: delivers what was held for a resend, gaps and all.
    /// Not for a lost connection, after which the node still resends.
    /// </summary>
    void Finish(IWireSink sink)
    {
    }
}

internal interface IWireSink
{
    /// <summary>The block and its arrays now belong to the sink.</summary>
    void Accept(SampleBlock block);

    /// <summary>A line, frame or payload was malformed or over a limit, and is skipped.</summary>
    void Reject(string reason);

    /// <summary>Sends bytes to the device: down the serial line when <paramref name="topic"/> is null, else to that MQTT topic.</summary>
    void Reply(string? topic, ReadOnlySpan<byte> bytes);
}
