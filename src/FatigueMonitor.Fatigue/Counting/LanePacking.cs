using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// The one operation that <see cref="Vector"/> lacks: moving chosen lanes to the back and the others to the front. Only this is
/// written for each processor. The rest is written once, and runs four lanes wide on AVX2 and two on NEON and SSSE3.
/// </summary>
[StructLayout(LayoutKind.Explicit, Size = 64)]
internal unsafe struct LanePacking
{
    /// <summary>How many lanes go to the front, and how many to the back, in bytes to save a shift in the innermost loops.</summary>
    [FieldOffset(32)]
    public nint FrontBytes;

    [FieldOffset(40)]
    public nint BackBytes;

    [FieldOffset(0)]
    private Vector256<int> _halves;

    [FieldOffset(0)]
    private Vector128<byte> _bytes;

    public static bool IsSupported => Lanes.Width == 4 ? Avx2.IsSupported : Lanes.Width == 2 && (Ssse3.IsSupported || AdvSimd.Arm64.IsSupported);

    /// <summary>One packing for each set of chosen lanes. It lives as long as the process.</summary>
    public static LanePacking* Table { get; } = MakeTable();

    /// <summary>The packing that sends to the back the lanes in which a comparison held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static LanePacking* Of(Vector<long> chosen, LanePacking* table) =>
        table + (Lanes.Width == 4 ? chosen.AsVector256().ExtractMostSignificantBits() : chosen.AsVector128().ExtractMostSignificantBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Apply(Vector<double> values) =>
        Lanes.Width == 4 ? Avx2.PermuteVar8x32(values.AsVector256().AsInt32(), _halves).AsDouble().AsVector()
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.VectorTableLookup(values.AsVector128().AsByte(), _bytes).AsDouble().AsVector()
        : Ssse3.Shuffle(values.AsVector128().AsByte(), _bytes).AsDouble().AsVector();

    private static LanePacking* MakeTable()
    {
        var table = (LanePacking*)NativeMemory.AlignedAlloc((nuint)sizeof(LanePacking) << Lanes.Width, 64);
        for (var chosen = 0; chosen < 1 << Lanes.Width; chosen++)
        {
            var backLanes = int.PopCount(chosen);
            var (front, back) = (0, Lanes.Width - backLanes);
            table[chosen] = new() { FrontBytes = back * sizeof(double), BackBytes = backLanes * sizeof(double) };
            for (var lane = 0; lane < Math.Min(Lanes.Width, 4); lane++)
            {
                // A lane is named by its two 32-bit halves on AVX2, and by its eight bytes elsewhere.
                ((long*)(table + chosen))[(chosen >> lane) % 2 == 0 ? front++ : back++] =
                    Lanes.Width == 4 ? 0x1_0000_0000 + (lane * 0x2_0000_0002) : 0x0706_0504_0302_0100 + (lane * 0x0808_0808_0808_0808);
            }
        }

        return table;
    }
}
