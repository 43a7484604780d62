using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Takes nearly all the cycles out of a stretch of signal with no branch that depends on a sample, and leaves a few points for
/// the <see cref="Residue"/>. The four-point rule gives the same cycles in whatever order they are removed, so this is exact.
/// <para>
/// The turning points are packed together, peaks at the even places. Say that a point <i>climbs</i> if the next of its kind is
/// no lower. A peak and the valley after it are a cycle if the peak and the point before it both climb; a valley and the peak
/// after it are one if neither the valley nor the point before it does. Such pairs never overlap, so a pass removes them all at
/// once: two thirds of the points, on noise. Passes stop when they no longer pay, which keeps the time linear on any signal.
/// </para>
/// <para>A pause on a rising slope looks like a cycle of range 0. It is removed like any other, and not reported.</para>
/// </summary>
internal static unsafe class CycleSieve
{
    public const int MaxPoints = 1024;

    /// <summary>Vectors are read and written whole, so they may reach past the last point.</summary>
    public const int MemoryLength = MaxPoints + 16;

    /// <summary>Fewer samples, or fewer turning points, are quicker to give to the residue as they are.</summary>
    public const int Few = 20;

    private const int PrefetchSamples = 1024;

    // Looked up by which of a vector's points climb, with the two points before them in the lowest bits.
    private static readonly LanePacking* CyclesToBack = LanePacking.MakeTable(Lanes.Width + 2, climbs =>
    {
        var (both, neither) = (climbs & (climbs << 1), ~climbs & (~climbs << 1));
        var starts = (both & 0b01_0100) | (neither & 0b10_1010);
        return (starts | (starts << 1)) >> 2;
    });

    // These follow the last point. The peaks never climb and the valleys always do, so they start no cycle and complete none.
    private static ReadOnlySpan<double> Padding =>
        [double.NaN, double.PositiveInfinity, double.NaN, double.PositiveInfinity, double.NaN, double.PositiveInfinity, double.NaN];

    /// <summary>
    /// Packs the turning points among the first <paramref name="taken"/> samples, starting with a peak and leaving out the last
    /// sample. Returns how many there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static int FindTurns(ReadOnlySpan<double> samples, double* points, out int taken)
    {
        var table = LanePacking.Table;
        points[0] = samples[0];
        var to = points + (samples[1] > samples[0] ? 0 : 1);
        var full = points + MaxPoints - (4 * Lanes.Width);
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

        return (int)(to - points);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static bool AreFinite(double* points, int length)
    {
        // A value times 0 is 0, unless it is NaN or infinite.
        var (zero, products) = (Vector<double>.Zero, Vector<double>.Zero);
        var end = points + length;
        zero.Store(end);
        zero.Store(end + Lanes.Width);
        for (; points < end; points += 2 * Lanes.Width)
        {
            products |= (zero * Vector.Load(points)) | (zero * Vector.Load(points + Lanes.Width));
        }

        return products == zero;
    }

    /// <summary>Removes cycles from the finite points that <see cref="FindTurns"/> packed, and returns those that are left.</summary>
    public static ReadOnlySpan<double> RemoveCycles(double* points, int length, ref CycleBatch closed)
    {
        for (var removed = length; length >= Few && removed > length / 8; length -= removed)
        {
            Padding.Slice(length % 2, 6).CopyTo(new(points + length, 6));
            closed.MakeRoom(length + Lanes.Width);
            var latest = Pass(points, points + length, closed.Latest);
            removed = (int)(closed.Latest - latest);
            closed.Latest = latest;
        }

        return new(points, length);
    }

    /// <summary>Closes up the points that stay, and stacks the others downwards from <paramref name="cycles"/>. Returns the top of that stack.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static double* Pass(double* at, double* end, double* cycles)
    {
        var table = CyclesToBack;
        var kept = at;

        // As if the points before the first were such that it is in no cycle.
        for (nuint earlier = 0b01; at < end; at += Lanes.Width)
        {
            var here = Vector.Load(at);
            nuint climbs = LanePacking.Bits(Vector.LessThanOrEqual(here, Vector.Load(at + 2)));
            var packing = table + (earlier + (4 * climbs));
            earlier = climbs >> (Lanes.Width - 2);
            here = packing->Apply(here);
            here.Store(kept);
            here.Store(cycles - Lanes.Width);
            kept = (double*)((byte*)kept + packing->FrontBytes);
            cycles = (double*)((byte*)cycles - packing->BackBytes);
        }

        return cycles;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double* PackTurns(double* at, LanePacking* table, double* to)
    {
        // Both comparisons fail on a NaN, as they do at a peak, so no missing sample goes unseen.
        var here = Vector.Load(at);
        var packing = table + LanePacking.Bits(Vector.LessThanOrEqual(here, Vector.Load(at - 1)) ^ Vector.LessThan(here, Vector.Load(at + 1)));
        packing->Apply(here).Store(to);
        return (double*)((byte*)to + packing->FrontBytes);
    }

    // An x86 processor's own prefetcher stops at each page. An address past the end of the samples is harmless.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* samples)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(samples);
            if (Lanes.Width == 4)
            {
                Sse.Prefetch1(samples + 8);
            }
        }
    }
}
