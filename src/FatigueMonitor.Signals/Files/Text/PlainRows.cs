using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>
/// Some hundred rows of the usual width, cut in one sweep so that each column can be read in a tight loop. Nearly all of a
/// large file goes this way. The sweep ends before anything unusual, which <see cref="RowScanner"/> then takes row by row.
/// </summary>
internal readonly ref struct PlainRows
{
    public const int Stride = 64;

    private readonly ReadOnlySpan<byte> _text;
    private readonly ReadOnlySpan<int> _cuts;
    private readonly int _width;

    /// <param name="text">Starts with a row.</param>
    /// <param name="separator">Between cells.</param>
    /// <param name="width">The cells in a row.</param>
    /// <param name="cuts">Room for the positions of the separators and line ends, which bounds the sweep.</param>
    public PlainRows(ReadOnlySpan<byte> text, byte separator, int width, Span<int> cuts)
    {
        _text = text;
        _cuts = cuts;
        _width = width;
        Count = RowsOfWidth(text, cuts[..Sweep(text, separator, cuts)], width);
    }

    public int Count { get; }

    public ReadOnlySpan<byte> this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            var cut = (row * _width) + column;
            return RowScanner.Cell(_text[(_cuts[cut] + 1).._cuts[cut + 1]]);
        }
    }

    public int BytesOf(int rows) => _cuts[rows * _width] + 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Where(ReadOnlySpan<byte> window, byte letter)
    {
        if (Vector256.IsHardwareAccelerated)
        {
            var wide = Vector256.Create(letter);
            return Vector256.Equals(Vector256.Create(window), wide).ExtractMostSignificantBits() | ((ulong)Vector256.Equals(Vector256.Create(window[32..]), wide).ExtractMostSignificantBits() << 32);
        }

        var found = 0UL;
        for (var at = 0; at < Stride; at += 16)
        {
            found |= (ulong)Vector128.Equals(Vector128.Create(window[at..]), Vector128.Create(letter)).ExtractMostSignificantBits() << at;
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Sweep(ReadOnlySpan<byte> text, byte separator, Span<int> cuts)
    {
        cuts[0] = -1;
        var (count, returnCarried, quoteCarried) = (1, 0UL, 0UL);
        for (var from = 0; from + Stride <= text.Length && count + Stride <= cuts.Length; from += Stride)
        {
            var window = text.Slice(from, Stride);
            var (feeds, returns, quoted) = (Where(window, (byte)'\n'), Where(window, (byte)'\r'), Where(window, (byte)'"'));
            var found = feeds | Where(window, separator);

            // Each bit becomes the parity of the quotes up to it, which marks what lies between them.
            for (var shift = 1; quoted != 0 && shift < Stride; shift *= 2)
            {
                quoted ^= quoted << shift;
            }

            quoted ^= quoteCarried;
            if ((found & quoted) != 0 || (((returns << 1) | returnCarried) & ~feeds) != 0)
            {
                break;
            }

            (returnCarried, quoteCarried) = (returns >> 63, (ulong)((long)quoted >> 63));

            // Writing eight at a time, needed or not, is faster than a branch for each.
            for (var (at, end) = (count, count += BitOperations.PopCount(found)); at < end; at += 8)
            {
                var next = cuts.Slice(at, 8);
                (next[0], next[1], next[2], next[3]) = (from + Take(ref found), from + Take(ref found), from + Take(ref found), from + Take(ref found));
                (next[4], next[5], next[6], next[7]) = (from + Take(ref found), from + Take(ref found), from + Take(ref found), from + Take(ref found));
            }
        }

        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref ulong bits)
    {
        var lowest = BitOperations.TrailingZeroCount(bits);
        bits &= bits - 1;
        return lowest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int RowsOfWidth(ReadOnlySpan<byte> text, ReadOnlySpan<int> cuts, int width)
    {
        var rows = 0;
        for (var end = width; end < cuts.Length && text[cuts[end]] == '\n'; end += width)
        {
            rows++;
        }

        // Two short lines can end where one whole row would.
        while (text[..(cuts[rows * width] + 1)].Count((byte)'\n') != rows)
        {
            rows /= 2;
        }

        return rows;
    }
}
