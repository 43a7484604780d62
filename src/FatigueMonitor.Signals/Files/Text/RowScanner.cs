using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>
/// Cuts text into rows and cells without copying it. Lines end in LF, CR or both. Unlike a strict CSV parser, it takes a quote
/// that does not close properly as a plain character, so that one torn line cannot swallow the rows after it.
/// </summary>
internal sealed class RowScanner(Stream stream, string name, byte separator)
{
    /// <summary>The separator that stands for any run of spaces and tabs.</summary>
    public const byte Blanks = (byte)' ';

    /// <summary>The separator of a file with one column.</summary>
    public const byte None = 0x1F;

    private const int MaxRowBytes = 256 << 10, MaxCells = 16384, LongestQuote = 16 << 10, Stride = 32;
    private const int PeekedCells = 2048, NeedsMore = -1;

    private readonly byte[] _buffer = new byte[MaxRowBytes + Stride];

    // Cell i lies between cut i and cut i + 1.
    private readonly int[] _cuts = new int[MaxCells + Stride + 2];
    private int _next, _end, _breaksInQuotes;
    private bool _exhausted;

    /// <summary>The line on which the row starts, from 1.</summary>
    public long Line { get; private set; }

    public int Count { get; private set; }

    /// <summary>Whether the row is the last, and has no line end.</summary>
    public bool IsUnterminated => _cuts[Count] == _end;

    public byte FirstByte => _buffer[_cuts[0] + 1];

    /// <summary>A cell without its padding and quotes. Beyond the row's end it is empty.</summary>
    public ReadOnlySpan<byte> this[int index]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            if (index >= Count)
            {
                return [];
            }

            var start = _cuts[index] + 1;
            return Cell(new(_buffer, start, _cuts[index + 1] - start));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<byte> Cell(ReadOnlySpan<byte> raw) => !raw.IsEmpty && (sbyte)raw[0] > '"' && raw[^1] > '"' ? raw : Bare(raw);

    /// <summary>Looks at the rows that come next, without taking them. It ends the present row.</summary>
    public PlainRows Peek(int width) => new(separator == Blanks || _next > _end ? [] : _buffer.AsSpan(_next.._end), separator, width, _cuts.AsSpan(0, Math.Min(_cuts.Length, PeekedCells + (16 * width))));

    public void Take(PlainRows peeked, int rows) => (_next, Line) = (_next + peeked.BytesOf(rows), Line + rows);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Next()
    {
        Line += 1 + _breaksInQuotes;
        while (_next < _end || !_exhausted)
        {
            (_cuts[0], _breaksInQuotes) = (_next - 1, 0);
            var stop = separator == Blanks ? ScanAligned() : ScanDelimited();
            if (stop != NeedsMore && (stop + 1 < _end || _exhausted))
            {
                _cuts[Count] = stop;
                _next = stop + (_buffer[stop] == '\r' && _buffer[stop + 1] == '\n' ? 2 : 1);
                return true;
            }

            Refill();
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<byte> Bare(ReadOnlySpan<byte> cell)
    {
        // Joined files have a byte-order mark in the middle too.
        cell = Trim(cell is [0xEF, 0xBB, 0xBF, .. var unmarked] ? unmarked : cell);
        return cell is [(byte)'"', .. var quoted, (byte)'"'] ? Trim(quoted) : cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ReadOnlySpan<byte> Trim(ReadOnlySpan<byte> cell)
    {
        var (start, end) = (0, cell.Length);
        while (start < end && cell[start] <= ' ')
        {
            start++;
        }

        while (start < end && cell[end - 1] <= ' ')
        {
            end--;
        }

        return cell[start..end];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Landmarks(Vector128<byte> text, byte separator) =>
        (Vector128.Equals(text, Vector128.Create(separator)) | Vector128.Equals(text, Vector128.Create((byte)'"'))
            | Vector128.Equals(text, Vector128.Create((byte)'\n')) | Vector128.Equals(text, Vector128.Create((byte)'\r'))).ExtractMostSignificantBits();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ScanDelimited()
    {
        var (buffer, cuts, count, mark) = (_buffer, _cuts, 1, separator);
        for (var from = _next; from < _end;)
        {
            var window = new ReadOnlySpan<byte>(buffer, from, Stride);
            var onward = from + Stride;
            for (var found = Landmarks(Vector128.Create(window), mark) | (Landmarks(Vector128.Create(window[16..]), mark) << 16); found != 0; found &= found - 1)
            {
                var at = from + BitOperations.TrailingZeroCount(found);
                if (buffer[at] == mark)
                {
                    cuts[count++] = at;
                }
                else if (buffer[at] != '"')
                {
                    Count = count;
                    return at;
                }
                else
                {
                    onward = PastQuote(cuts[count - 1] + 1, at);
                    break;
                }
            }

            from = count <= MaxCells ? onward : throw TooMany();
        }

        Count = count;
        return _exhausted ? _end : NeedsMore;
    }

    private int ScanAligned()
    {
        var (at, count, started) = (_next, 1, false);
        while (at < _end && _buffer[at] is not ((byte)'\n' or (byte)'\r'))
        {
            if (_buffer[at] > ' ')
            {
                var opens = at == _next || _buffer[at - 1] <= ' ';
                if (opens && started)
                {
                    _cuts[count <= MaxCells ? count++ : throw TooMany()] = at - 1;
                }

                (started, at) = (true, opens && _buffer[at] == '"' ? PastQuote(at, at) : at + 1);
            }
            else
            {
                at++;
            }
        }

        Count = count;
        return at < _end || _exhausted ? at : NeedsMore;
    }

    // Where the scan goes on after a quote: past its partner if it opens a quoted cell, else at the next character.
    private int PastQuote(int cellStart, int quote)
    {
        if (quote > cellStart && !Bare(_buffer.AsSpan(cellStart..quote)).IsEmpty)
        {
            return quote + 1;
        }

        var close = quote;
        do
        {
            var distance = _buffer.AsSpan((close + 1)..Math.Max(close + 1, Math.Min(_end, quote + LongestQuote))).IndexOf((byte)'"');
            if (distance < 0)
            {
                return _exhausted || _end >= quote + LongestQuote ? quote + 1 : _end;
            }

            close += distance + 2;
        }
        while (_buffer[close] == '"');

        var inside = _buffer.AsSpan((quote + 1)..(close - 1));
        if (inside.IndexOfAny((byte)'\n', (byte)'\r') is >= 0 and var lineEnd)
        {
            var closesCell = close == _end || _buffer[close] == separator || _buffer[close] is (byte)'\n' or (byte)'\r';
            var holdsRow = inside[lineEnd..].TrimStart("\r\n"u8) is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+', .. var rest] && rest.Contains(separator);
            if (!closesCell || holdsRow)
            {
                return quote + 1;
            }

            _breaksInQuotes += Math.Max(inside.Count((byte)'\n'), inside.Count((byte)'\r'));
        }

        return close;
    }

    private void Refill()
    {
        var kept = _end - _next;
        if (kept == MaxRowBytes)
        {
            throw new InputException($"{name}, line {Line}: the line is over {MaxRowBytes >> 10} kB long. Save the samples one to a row.");
        }

        _buffer.AsSpan(_next, kept).CopyTo(_buffer);
        _end = kept + stream.ReadAtLeast(_buffer.AsSpan(kept..MaxRowBytes), MaxRowBytes - kept, throwOnEndOfStream: false);
        (_next, _exhausted) = (0, _end < MaxRowBytes);
        _buffer.AsSpan(_end, Stride).Clear();
    }

    private InputException TooMany() => new($"{name}, line {Line}: the row has over {MaxCells} cells. Save the samples one to a row.");
}
