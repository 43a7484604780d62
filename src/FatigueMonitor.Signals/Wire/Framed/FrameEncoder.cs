using System.Buffers.Binary;
using System.IO.Hashing;

namespace FatigueMonitor.Signals.Wire.Framed;

/// <summary>The outer layer of the framed protocol, the same in both directions: a flag, the escaped body and its CRC-32, a flag.</summary>
internal static class FrameEncoder
{
    public const byte Flag = 0x7E;
    public const byte Escape = 0x7D;
    public const byte EscapeMask = 0x20;
    public const int ChecksumBytes = 4;

    public static byte[] Encode(ReadOnlySpan<byte> body)
    {
        Span<byte> checksum = stackalloc byte[ChecksumBytes];
        BinaryPrimitives.WriteUInt32LittleEndian(checksum, Crc32.HashToUInt32(body));
        var frame = new List<byte>(body.Length + (body.Length / 16) + 16) { Flag };
        AddEscaped(frame, body);
        AddEscaped(frame, checksum);
        frame.Add(Flag);
        return [.. frame];
    }

    private static void AddEscaped(List<byte> frame, ReadOnlySpan<byte> bytes)
    {
        for (int special; (special = bytes.IndexOfAny(Flag, Escape)) >= 0; bytes = bytes[(special + 1)..])
        {
            frame.AddRange(bytes[..special]);
            frame.Add(Escape);
            frame.Add((byte)(bytes[special] ^ EscapeMask));
        }

        frame.AddRange(bytes);
    }
}
