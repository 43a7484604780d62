using System.Buffers.Binary;
using System.IO.Hashing;

namespace FatigueMonitor.Signals.Wire.Framed;

/// <summary>Finds frames in a byte stream. A flag never occurs inside a frame, so noise costs only the frames that it touches.</summary>
internal sealed class FrameReader
{
    private readonly byte[] _frame = new byte[WireLimits.FrameBytes];
    private int _length;
    private bool _escaped;
    private bool _overlong;

    /// <summary>Takes bytes from the front of <paramref name="bytes"/> up to the end of the next frame. False when they run out first.</summary>
    /// <param name="bytes">What is left to read.</param>
    /// <param name="body">The frame's body, valid until the next call; empty when the frame is damaged or too long.</param>
    public bool TryRead(ref ReadOnlySpan<byte> bytes, out ReadOnlySpan<byte> body)
    {
        body = default;
        for (var index = 0; index < bytes.Length; index++)
        {
            var next = bytes[index];
            if (next == FrameEncoder.Flag ? End(out body) : Add(next))
            {
                bytes = bytes[(index + 1)..];
                return true;
            }
        }

        bytes = default;
        return false;
    }

    /// <summary>Returns true once, at the byte that makes the frame too long.</summary>
    private bool Add(byte next)
    {
        if (_length == _frame.Length)
        {
            var first = !_overlong;
            _overlong = true;
            return first;
        }

        if (_escaped || next != FrameEncoder.Escape)
        {
            _frame[_length++] = _escaped ? (byte)(next ^ FrameEncoder.EscapeMask) : next;
        }

        _escaped = !_escaped && next == FrameEncoder.Escape;
        return false;
    }

    private bool End(out ReadOnlySpan<byte> body)
    {
        var frame = _frame.AsSpan(0, _overlong ? 0 : _length);
        (_length, _escaped, _overlong) = (0, false, false);
        var intact = frame.Length > FrameEncoder.ChecksumBytes
            && Crc32.HashToUInt32(frame[..^FrameEncoder.ChecksumBytes]) == BinaryPrimitives.ReadUInt32LittleEndian(frame[^FrameEncoder.ChecksumBytes..]);
        body = intact ? frame[..^FrameEncoder.ChecksumBytes] : default;
        return !frame.IsEmpty;
    }
}
