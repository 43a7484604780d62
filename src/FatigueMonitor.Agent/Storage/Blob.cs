using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;

namespace FatigueMonitor.Agent.Storage;

/// <summary>
/// A stored value: a CRC-32 of the rest, the plain length, then Brotli. SQLite checks its own structure but not the values,
/// and a flipped bit in one would be a wrong number that looks right.
/// </summary>
internal static class Blob
{
    private const int HeaderBytes = 8;
    private const int Quality = 2;
    private const int WindowBits = 18;

    public static byte[] Pack(ReadOnlySpan<byte> plain)
    {
        var packed = new byte[HeaderBytes + BrotliEncoder.GetMaxCompressedLength(plain.Length)];
        if (!BrotliEncoder.TryCompress(plain, packed.AsSpan(HeaderBytes), out var length, Quality, WindowBits))
        {
            throw new InvalidOperationException("Compression failed.");
        }

        BinaryPrimitives.WriteInt32LittleEndian(packed.AsSpan(4), plain.Length);
        BinaryPrimitives.WriteUInt32LittleEndian(packed, Crc32.HashToUInt32(packed.AsSpan(4, 4 + length)));
        return packed[..(HeaderBytes + length)];
    }

    public static byte[] Unpack(ReadOnlySpan<byte> packed)
    {
        var intact = packed.Length >= HeaderBytes && BinaryPrimitives.ReadUInt32LittleEndian(packed) == Crc32.HashToUInt32(packed[4..]);
        var plain = intact ? new byte[BinaryPrimitives.ReadInt32LittleEndian(packed[4..])] : null;
        return plain is not null && BrotliDecoder.TryDecompress(packed[HeaderBytes..], plain, out var length) && length == plain.Length
            ? plain
            : throw new InvalidDataException("A stored value fails its checksum.");
    }
}
