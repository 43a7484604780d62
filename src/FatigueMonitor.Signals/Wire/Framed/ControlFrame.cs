using System.Buffers.Binary;

namespace FatigueMonitor.Signals.Wire.Framed;

internal enum ControlKind : byte
{
    /// <summary>The samples before the sequence are on disk: the node may drop them.</summary>
    Acknowledge = 0x81,

    /// <summary>The node is to go back and send everything from the sequence on.</summary>
    Resend = 0x82,
}

/// <summary>A frame from the agent to the node.</summary>
internal readonly record struct ControlFrame(ControlKind Kind, uint Boot, long Sequence)
{
    private const int BodyBytes = 13;

    public static ControlFrame? Parse(ReadOnlySpan<byte> body) => body.Length == BodyBytes && (ControlKind)body[0] is ControlKind.Acknowledge or ControlKind.Resend
        ? new((ControlKind)body[0], BinaryPrimitives.ReadUInt32LittleEndian(body[1..]), BinaryPrimitives.ReadInt64LittleEndian(body[5..]))
        : null;

    public byte[] Encode()
    {
        Span<byte> body = stackalloc byte[BodyBytes];
        body[0] = (byte)Kind;
        BinaryPrimitives.WriteUInt32LittleEndian(body[1..], Boot);
        BinaryPrimitives.WriteInt64LittleEndian(body[5..], Sequence);
        return FrameEncoder.Encode(body);
    }
}
