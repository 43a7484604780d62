using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Cells placed so that each is one cache line and not parts of two. Should the collector move the array, only speed is lost,
/// and the large arrays for which it matters are not moved.
/// </summary>
internal readonly struct CellArray
{
    private const int SumsPerCell = 8;
    private const int PrefetchCycles = 8;
    private readonly double[] _sums;
    private readonly int _offset;

    public unsafe CellArray(int length)
    {
        _sums = new double[(length + 1) * SumsPerCell];
        fixed (double* first = _sums)
        {
            _offset = (int)(-(nint)first & 63) / sizeof(double);
        }
    }

    public Span<CellMoments> Span => MemoryMarshal.Cast<double, CellMoments>(_sums.AsSpan(_offset, _sums.Length - SumsPerCell));

    public ref CellMoments this[int index] => ref Span[index];

    /// <summary>Adds each cycle to the cell at its entry. The entries are not checked.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public unsafe void Add(ReadOnlySpan<long> entries, ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        var (counts, length) = (Vector128.Create(count), (nint)entries.Length);
        fixed (long* entry = entries)
        fixed (double* range = ranges, mean = means)
        fixed (CellMoments* cells = Span)
        {
            for (nint i = 0; i < length; i++)
            {
                if (Sse.IsSupported && i + PrefetchCycles < length)
                {
                    Sse.Prefetch0(cells + entry[i + PrefetchCycles]);
                }

                cells[entry[i]].Add(range[i], mean[i], counts);
            }
        }
    }

    /// <summary>A copy that is at least as long.</summary>
    public CellArray Resized(int length)
    {
        var copy = new CellArray(length);
        Span.CopyTo(copy.Span);
        return copy;
    }
}
