using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// Sums over a group of cycles, of range r and mean m. They can be added and subtracted, and are read back as at most four
/// cycles with the same sums: two ranges by two means, each pair by Gauss's rule, which is exact for any cubic.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal record struct CellMoments(double R, double M, double R2, double M2, double R3, double M3, double Count, double RM)
{
    public void Add(double range, double mean, double count) => Add(range, mean, Vector128.Create(count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double range, double mean, Vector128<double> count)
    {
        // Two sums at a time: (R, M), (R2, M2), (R3, M3), then (Count, RM).
        ref var sums = ref Unsafe.As<CellMoments, Vector128<double>>(ref this);
        var cycle = Vector128.Create(range, mean);
        var first = cycle * count;
        var second = first * cycle;
        sums += first;
        Unsafe.Add(ref sums, 1) += second;
        Unsafe.Add(ref sums, 2) += second * cycle;
        Unsafe.Add(ref sums, 3) += count.WithElement(1, first.ToScalar() * mean);
    }

    public readonly CellMoments Plus(in CellMoments other, double sign) => new(
        R + (sign * other.R), M + (sign * other.M), R2 + (sign * other.R2), M2 + (sign * other.M2),
        R3 + (sign * other.R3), M3 + (sign * other.M3), Count + (sign * other.Count), RM + (sign * other.RM));

    /// <summary>Appends the equivalent cycles. The box binds only on the rounding that a removal leaves behind.</summary>
    public readonly void AppendTo(List<Cycle> cycles, in CellBox box)
    {
        var r = Nodes.Of(R / Count, R2 / Count, R3 / Count, box.LowRange, box.HighRange);
        var m = Nodes.Of(M / Count, M2 / Count, M3 / Count, box.LowMean, box.HighMean);

        // The share of the corner where both are high sets the covariance, and leaves the other sums alone.
        var area = (r.High - r.Low) * (m.High - m.Low);
        var both = (r.HighShare * m.HighShare) + (area > 0 ? ((RM / Count) - (R / Count * (M / Count))) / area : 0);
        both = Math.Min(Math.Max(both, Math.Max(0, r.HighShare + m.HighShare - 1)), Math.Min(r.HighShare, m.HighShare));
        Append(cycles, r.Low, m.Low, 1 - r.HighShare - m.HighShare + both);
        Append(cycles, r.Low, m.High, m.HighShare - both);
        Append(cycles, r.High, m.Low, r.HighShare - both);
        Append(cycles, r.High, m.High, both);
    }

    private readonly void Append(List<Cycle> cycles, double range, double mean, double share)
    {
        if (share > 1e-14)
        {
            cycles.Add(new(range, mean, share * Count));
        }
    }

    private readonly record struct Nodes(double Low, double High, double HighShare)
    {
        public static Nodes Of(double mean, double square, double cube, double lowest, double highest)
        {
            var variance = square - (mean * mean);

            // Below this spread the third moment is lost in rounding, and one node is as good as two.
            if (!(variance > 1e-9 * square && variance > 1e-100))
            {
                var only = Math.Clamp(mean, lowest, highest);
                return new(only, only, 0);
            }

            var sd = Math.Sqrt(variance);
            var halfSkewness = (cube - (3 * mean * variance) - (mean * mean * mean)) / (2 * variance * sd);
            var far = Math.Abs(halfSkewness) + Math.Sqrt(1 + (halfSkewness * halfSkewness));
            var above = halfSkewness > 0 ? far : 1 / far;
            return new(Math.Clamp(mean - (sd / above), lowest, highest), Math.Clamp(mean + (sd * above), lowest, highest), 1 / (1 + (above * above)));
        }
    }
}

/// <summary>The ranges and means between which a group's cycles lie.</summary>
internal readonly record struct CellBox(double LowRange, double HighRange, double LowMean, double HighMean);
