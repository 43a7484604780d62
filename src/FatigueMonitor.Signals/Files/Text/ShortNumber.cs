using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>
/// Reads the commonest numbers, such as 7737.22, eight characters at a time. Each byte of a word holds one digit, the first in
/// the lowest, and three multiplications add them up. Most of the time of reading a large file would otherwise go here.
/// </summary>
internal static class ShortNumber
{
    private const ulong Zeros = 0x3030303030303030;

    /// <summary>Takes 4 to 15 characters without sign or exponent, and up to 7 decimals. The number is digits / 10^decimals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<byte> text, byte mark, out long digits, out int decimals)
    {
        (digits, decimals) = (0, 0);
        ulong head = 0, tail;
        if (text.Length is >= 4 and <= 8)
        {
            // The two halves overlap in a shorter number, and are the same where they do.
            var padding = 8 * (8 - text.Length);
            tail = ((ulong)(BinaryPrimitives.ReadUInt32LittleEndian(text[^4..]) ^ 0x30303030) << 32) | ((ulong)(BinaryPrimitives.ReadUInt32LittleEndian(text) ^ 0x30303030) << padding);
        }
        else if (text.Length is > 8 and < 16)
        {
            (head, tail) = ((BinaryPrimitives.ReadUInt64LittleEndian(text) ^ Zeros) << (8 * (16 - text.Length)), BinaryPrimitives.ReadUInt64LittleEndian(text[^8..]) ^ Zeros);
        }
        else
        {
            return false;
        }

        var (others, headWeight) = (NotDigits(tail), 100_000_000UL);
        if (others != 0)
        {
            var markBit = BitOperations.TrailingZeroCount(others) - 7;
            if ((others & (others - 1)) != 0 || (byte)(tail >> markBit) != (mark ^ '0'))
            {
                return false;
            }

            var before = (1UL << markBit) - 1;
            (tail, decimals, headWeight) = (((tail & before) << 8) | (tail & (~before << 8)), 7 - (markBit >> 3), 10_000_000);
        }

        digits = (long)(Sum(tail) + (head == 0 ? 0 : Sum(head) * headWeight));
        return NotDigits(head) == 0;
    }

    // The top bit of each byte above 9. A carry can only come from a byte that is itself marked.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong NotDigits(ulong word) => ((word + 0x7676767676767676) | word) & 0x8080808080808080;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Sum(ulong digits)
    {
        var pairs = ((digits * ((10 << 8) + 1)) >> 8) & 0x00FF00FF00FF00FF;
        var fours = ((pairs * ((100 << 16) + 1)) >> 16) & 0x0000FFFF0000FFFF;
        return (fours * ((10_000UL << 32) + 1)) >> 32;
    }
}
