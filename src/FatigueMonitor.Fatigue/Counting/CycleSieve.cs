using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Takes nearly all the cycles out of a stretch of signal with no branch that depends on a sample, and leaves a few points for
/// the <see cref="Residue"/>. The four-point rule gives the same cycles in whatever order they are removed, so this is exact.
/// <para>
/// The turning points are packed together and dealt into a row of peaks and a row of valleys. A peak and the valley after it
/// are a cycle when the valley before is no higher and the peak after is no lower. One pass tests all such pairs, which never
/// overlap, and removes about a third of them. The next does the same for each valley and the peak after it. Passes stop when
/// they no longer pay, which keeps the time linear on any signal.
/// </para>
/// <para>A pause on a rising slope looks like a cycle of range 0. It is removed like any other, and not reported.</para>
/// </summary>
internal static unsafe class CycleSieve
{
    public const int MaxPoints = 2048;
    public const int MemoryLength = 4 * Row;

    /// <summary>Fewer samples, or fewer turning points, are quicker to give to the residue as they are.</summary>
    public const int Few = 24;

    /// <summary>The room for a row. Vectors are read and written whole, so they may reach past the last lane that counts.</summary>
    public const int Row = (MaxPoints / 2) + 72;

    private const int PrefetchSamples = 1024;

    /// <summary>Packs the turning points that lie strictly within the first <paramref name="taken"/> samples, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int FindTurns(ReadOnlySpan<double> samples, double* memory, out int taken)
    {
        var table = LanePacking.Table;
        var to = memory;
        var full = memory + MaxPoints - (4 * Lanes.Width);
        fixed (double* first = samples)
        {
            var at = first + 1;
            for (var last = first + samples.Length - 1 - (4 * Lanes.Width); at <= last && to <= full; at += 4 * Lanes.Width)
            {
                Prefetch(at + PrefetchSamples);
                to = PackTurns(at, table, to);
                to = PackTurns(at + Lanes.Width, table, to);
                to = PackTurns(at + (2 * Lanes.Width), table, to);
                to = PackTurns(at + (3 * Lanes.Width), table, to);
            }

            taken = (int)(at - first) + 1;
        }

        return (int)(to - memory);
    }

    /// <summary>Deals the turning points into two rows, and returns whether all of them are finite.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool Deal(double* memory, int length)
    {
        var oddLanes = 0b1010 % (1 << Lanes.Width);
        var evensFirst = LanePacking.Table + oddLanes;
        var oddsFirst = LanePacking.Table + (oddLanes >> 1);
        var differences = Vector<double>.Zero;
        var end = memory + length;
        differences.Store(end);
        for (var row = memory + (2 * Row); memory < end; memory += Lanes.Width, row += Lanes.Width / 2)
        {
            var points = Vector.Load(memory);
            evensFirst->Apply(points).Store(row);
            oddsFirst->Apply(points).Store(row + Row);

            // This is 0, except that it is NaN for a NaN or an infinity.
            differences |= points - points;
        }

        return differences == Vector<double>.Zero;
    }

    /// <summary>Removes cycles from the rows that <see cref="Deal"/> made, and returns the points that are left.</summary>
    public static ReadOnlySpan<double> RemoveCycles(double* memory, int length, bool peakFirst, ref CycleBatch closed)
    {
        var rows = memory + (2 * Row);
        for (var (odd, idle) = (0, 0); idle < 2 && length >= Few; odd ^= 1)
        {
            // Pairs start at the third point and at the second by turns. The points before them stay.
            var (lead, follow) = odd == 0 ? (1, Row) : (Row, 1 - Row);
            var pairs = (length - 3 + odd) / 2;
            closed.MakeRoom(pairs + Lanes.Width);
            var removed = peakFirst == (odd == 0)
                ? Pass<PeakFirst>(rows + lead, follow, pairs, ref closed)
                : Pass<ValleyFirst>(rows + lead, follow, pairs, ref closed);
            (length, idle) = (length - (2 * removed), removed > pairs / 16 ? 0 : idle + 1);
        }

        for (var i = 0; i < length; i += 2)
        {
            (memory[i], memory[i + 1]) = (rows[i >> 1], rows[(i >> 1) + Row]);
        }

        return new(memory, length);
    }

    // An x86 processor's own prefetcher stops at each page. An address past the end of the samples is harmless.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* samples)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(samples);
            Sse.Prefetch1(samples + 8);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* PackTurns(double* at, LanePacking* table, double* to)
    {
        // Both comparisons fail on a NaN, as they do at a peak, so no missing sample goes unseen.
        var here = Vector.Load(at);
        var packing = LanePacking.Of(Vector.LessThanOrEqual(here, Vector.Load(at - 1)) ^ Vector.LessThan(here, Vector.Load(at + 1)), table);
        packing->Apply(here).Store(to);
        return (double*)((byte*)to + packing->FrontBytes);
    }

    /// <summary>
    /// Moves the pairs that are cycles to the batch, closes up the rows, and returns how many went. The second point of a pair
    /// lies <paramref name="follow"/> places from the first. The type argument has the loop compiled once for each order.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Pass<TOrder>(double* at, nint follow, int pairs, ref CycleBatch closed)
        where TOrder : struct
    {
        var table = LanePacking.Table;
        var taken = closed.Latest;
        var kept = at;
        var before = Vector.Load(at + follow - 1);
        for (var last = at + pairs - Lanes.Width; at <= last; at += Lanes.Width)
        {
            var (first, second, after) = (Vector.Load(at), Vector.Load(at + follow), Vector.Load(at + 1));
            var cycles = typeof(TOrder) == typeof(PeakFirst)
                ? Vector.LessThanOrEqual(before, second) & Vector.LessThanOrEqual(first, after)
                : Vector.LessThanOrEqual(second, before) & Vector.LessThanOrEqual(after, first);
            var packing = LanePacking.Of(cycles, table);
            (first, second) = (packing->Apply(first), packing->Apply(second));

            // The stores may overwrite the point that the next vector looks back at.
            before = Vector.Load(at + follow + Lanes.Width - 1);
            first.Store(kept);
            second.Store(kept + follow);
            first.Store(taken - Lanes.Width);
            second.Store(taken - Lanes.Width + CycleBatch.Row);
            kept = (double*)((byte*)kept + packing->FrontBytes);
            taken = (double*)((byte*)taken - packing->BackBytes);
        }

        // The pairs that did not fill a vector stay, and so do the one or two points after the last pair.
        Vector.Load(at).Store(kept);
        Vector.Load(at + follow).Store(kept + follow);
        var removed = (int)(closed.Latest - taken);
        closed.Latest = taken;
        return removed;
    }

    private struct PeakFirst;

    private struct ValleyFirst;
}
