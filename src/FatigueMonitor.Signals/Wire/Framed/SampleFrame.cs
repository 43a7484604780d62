using static System.Buffers.Binary.BinaryPrimitives;

namespace FatigueMonitor.Signals.Wire.Framed;

/// <summary>A frame from the node to the agent. With no rows it is a heartbeat, which only says where the node stands.</summary>
/// <param name="Boot">Names this run of the node.</param>
/// <param name="Sequence">The index of the first row since the node started.</param>
/// <param name="ChannelCount">Samples in a row.</param>
/// <param name="Encoding">How each is stored.</param>
/// <param name="Rows">The encoded samples, one row after another.</param>
internal sealed record SampleFrame(uint Boot, long Sequence, int ChannelCount, SampleEncoding Encoding, ReadOnlyMemory<byte> Rows)
{
    public const int HeaderBytes = 37;
    private const byte Type = 0x01;

    /// <summary>The oldest row that the node can still send.</summary>
    public long Oldest { get; init; } = Sequence;

    /// <summary>Rows that the node has taken after this frame's.</summary>
    public long Queued { get; init; }

    /// <summary>The first row's Unix time; zero when the node has no clock.</summary>
    public long TimeMicroseconds { get; init; }

    /// <summary>Zero when the node does not say.</summary>
    public float RateHz { get; init; }

    /// <summary>The channels' names parted by commas, or empty.</summary>
    public string Names { get; init; } = "";

    public int Length => Rows.Length / (ChannelCount * Encoding.Bytes());

    public long End => Sequence + Length;

    /// <summary>Null when the body is not a well-formed sample frame.</summary>
    public static SampleFrame? Parse(ReadOnlySpan<byte> body)
    {
        if (body.Length < HeaderBytes || body[0] != Type)
        {
            return null;
        }

        var (sequence, kept, rateHz) = (ReadInt64LittleEndian(body[5..]), ReadUInt32LittleEndian(body[13..]), ReadSingleLittleEndian(body[29..]));
        var (encoding, channels, rowsStart) = ((SampleEncoding)body[33], body[34], HeaderBytes + ReadUInt16LittleEndian(body[35..]));
        var rowBytes = channels * encoding.Bytes();
        var fits = rowBytes > 0 && rowsStart <= body.Length && (body.Length - rowsStart) % rowBytes == 0;
        if (!fits || sequence < kept || sequence > WireLimits.MaxSequence || !(rateHz == 0 || WireLimits.IsRate(rateHz)))
        {
            return null;
        }

        return new(ReadUInt32LittleEndian(body[1..]), sequence, channels, encoding, body[rowsStart..].ToArray())
        {
            Oldest = sequence - kept,
            Queued = ReadUInt32LittleEndian(body[17..]),
            TimeMicroseconds = ReadInt64LittleEndian(body[21..]),
            RateHz = rateHz,
            Names = System.Text.Encoding.UTF8.GetString(body[HeaderBytes..rowsStart]),
        };
    }

    public byte[] Encode()
    {
        var names = System.Text.Encoding.UTF8.GetBytes(Names);
        Span<byte> body = [.. new byte[HeaderBytes], .. names, .. Rows.Span];
        body[0] = Type;
        WriteUInt32LittleEndian(body[1..], Boot);
        WriteInt64LittleEndian(body[5..], Sequence);
        WriteUInt32LittleEndian(body[13..], checked((uint)(Sequence - Oldest)));
        WriteUInt32LittleEndian(body[17..], checked((uint)Queued));
        WriteInt64LittleEndian(body[21..], TimeMicroseconds);
        WriteSingleLittleEndian(body[29..], RateHz);
        (body[33], body[34]) = ((byte)Encoding, checked((byte)ChannelCount));
        WriteUInt16LittleEndian(body[35..], checked((ushort)names.Length));
        return FrameEncoder.Encode(body);
    }

    /// <summary>One channel's samples, from row <paramref name="firstRow"/> of this frame on.</summary>
    public double[] Samples(int channel, int firstRow)
    {
        var values = new double[Length - firstRow];
        var rows = Rows.Span;
        var size = Encoding.Bytes();
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = Encoding.Read(rows[((((firstRow + index) * ChannelCount) + channel) * size)..]);
        }

        return values;
    }
}
