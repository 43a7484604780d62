using System.Text;

namespace FatigueMonitor.Signals.Wire.Framed;

/// <summary>
/// The sensor node's side of the framed protocol. It keeps each frame until the agent acknowledges it or the buffer overflows,
/// and goes back when asked. The caller moves the bytes, and sends <see cref="Heartbeat"/> when a second passes without a frame.
/// </summary>
/// <param name="boot">Must differ from the node's earlier runs.</param>
/// <param name="channels">Their names, without commas.</param>
/// <param name="rateHz">Rows a second.</param>
/// <param name="capacityRows">The resend buffer's size. It should outlast a commit interval plus a restart of the agent.</param>
/// <param name="encoding">How samples travel.</param>
internal sealed class FramedNode(uint boot, IReadOnlyList<string> channels, double rateHz, int capacityRows, SampleEncoding encoding = SampleEncoding.Float64)
{
    private readonly string _names = string.Join(',', channels);
    private readonly FrameReader _reader = new();
    private readonly LinkedList<SampleFrame> _kept = [];
    private LinkedListNode<SampleFrame>? _unsent;

    /// <summary>Rows taken since the start.</summary>
    public long Sequence { get; private set; }

    /// <summary>Rows in the buffer. A node that can pause waits while this is near its capacity, and stops only at zero.</summary>
    public long UnacknowledgedRows => Sequence - Oldest;

    /// <summary>Rows pushed out of a full buffer before they were acknowledged.</summary>
    public long OverflowedRows { get; private set; }

    private long Oldest => _kept.First?.Value.Sequence ?? Sequence;

    /// <summary>Queues a block's channels, in the constructor's order, with its time. The node numbers the rows itself.</summary>
    public void Add(SampleBlock block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Channels.Count, channels.Count);
        var room = WireLimits.FrameBytes - SampleFrame.HeaderBytes - FrameEncoder.ChecksumBytes - Encoding.UTF8.GetByteCount(_names);
        var frameRows = room / (channels.Count * encoding.Bytes());
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frameRows);
        for (var first = 0; first < block.Length; first += frameRows)
        {
            var time = block.Time?.AddSeconds(first / rateHz) - DateTimeOffset.UnixEpoch;
            Keep(Frame(Sequence, Pack(block, first, Math.Min(frameRows, block.Length - first))) with { TimeMicroseconds = (time?.Ticks ?? 0) / 10 });
        }
    }

    /// <summary>The next frame to write to the line, or null when all are sent.</summary>
    public byte[]? NextFrame()
    {
        var frame = _unsent?.Value;
        _unsent = _unsent?.Next;
        return frame is null ? null : Encode(frame);
    }

    /// <summary>A frame without samples, from which the agent learns that it missed the last one.</summary>
    public byte[] Heartbeat() => Encode(Frame(_unsent?.Value.Sequence ?? Sequence, default));

    /// <summary>Takes bytes from the agent, cut anywhere.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        while (_reader.TryRead(ref bytes, out var body))
        {
            if (ControlFrame.Parse(body) is { } control && control.Boot == boot && control.Sequence <= Sequence)
            {
                Obey(control);
            }
        }
    }

    private void Obey(ControlFrame control)
    {
        if (control.Kind == ControlKind.Acknowledge)
        {
            while (_kept.First?.Value.End <= control.Sequence)
            {
                DropOldest();
            }

            return;
        }

        _unsent = null;
        for (var frame = _kept.Last; frame?.Value.End > control.Sequence; frame = frame.Previous)
        {
            _unsent = frame;
        }
    }

    private void Keep(SampleFrame frame)
    {
        var added = _kept.AddLast(frame);
        _unsent ??= added;
        Sequence = frame.End;
        while (UnacknowledgedRows > capacityRows && _kept.Count > 1)
        {
            OverflowedRows += _kept.First!.Value.Length;
            DropOldest();
        }
    }

    private void DropOldest()
    {
        _unsent = _unsent == _kept.First ? _unsent?.Next : _unsent;
        _kept.RemoveFirst();
    }

    private byte[] Pack(SampleBlock block, int firstRow, int rows)
    {
        var size = encoding.Bytes();
        var bytes = new byte[rows * channels.Count * size];
        for (var channel = 0; channel < channels.Count; channel++)
        {
            var values = block.Channels[channel].Values.Span.Slice(firstRow, rows);
            for (var row = 0; row < rows; row++)
            {
                encoding.Write(bytes.AsSpan(((row * channels.Count) + channel) * size), values[row]);
            }
        }

        return bytes;
    }

    private SampleFrame Frame(long sequence, ReadOnlyMemory<byte> rows) => new(boot, sequence, channels.Count, encoding, rows) { RateHz = (float)rateHz, Names = _names };

    private byte[] Encode(SampleFrame frame) => (frame with { Oldest = Oldest, Queued = Sequence - frame.End }).Encode();
}
