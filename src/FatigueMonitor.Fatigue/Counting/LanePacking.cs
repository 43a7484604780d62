using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace FatigueMonitor.Fatigue;

/// <summary>
/// What <see cref="Vector"/> lacks: moving chosen lanes to the back and the others to the front. Only this is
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

    /// <summary>Looked up by the lanes to send to the back.</summary>
    public static LanePacking* Table { get; } = MakeTable(Lanes.Width, chosen => chosen);

    /// <summary>A table that lives as long as the process. The back lanes come in reverse, so that stacking them downwards keeps neighbours together.</summary>
    public static LanePacking* MakeTable(int indexBits, Func<int, int> lanesToBack)
    {
        var table = (LanePacking*)NativeMemory.AlignedAlloc((nuint)sizeof(LanePacking) << indexBits, 64);
        for (var index = 0; IsSupported && index < 1 << indexBits; index++)
        {
            var (front, back) = (0, Lanes.Width);
            for (var lane = 0; lane < Lanes.Width; lane++)
            {
                // A lane is named by its two 32-bit halves on AVX2, and by its eight bytes elsewhere.
                ((long*)(table + index))[((lanesToBack(index) >> lane) & 1) == 0 ? front++ : --back] =
                    Lanes.Width == 4 ? 0x1_0000_0000 + (lane * 0x2_0000_0002) : 0x0706_0504_0302_0100 + (lane * 0x0808_0808_0808_0808);
            }

            (table[index].FrontBytes, table[index].BackBytes) = (front * sizeof(double), (Lanes.Width - front) * sizeof(double));
        }

        return table;
    }

    /// <summary>One bit for each lane in which a comparison held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Bits(Vector<long> comparison) =>
        Lanes.Width == 4 ? comparison.AsVector256().ExtractMostSignificantBits() : comparison.AsVector128().ExtractMostSignificantBits();

    /// <summary>The even lanes of two vectors, and the odd ones in the matching order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static (Vector<double> Evens, Vector<double> Odds) EvensAndOdds(Vector<double> a, Vector<double> b)
    {
        if (Lanes.Width == 4)
        {
            return (Avx.UnpackLow(a.AsVector256(), b.AsVector256()).AsVector(), Avx.UnpackHigh(a.AsVector256(), b.AsVector256()).AsVector());
        }

        var (first, second) = (a.AsVector128(), b.AsVector128());
        return AdvSimd.Arm64.IsSupported
            ? (AdvSimd.Arm64.ZipLow(first, second).AsVector(), AdvSimd.Arm64.ZipHigh(first, second).AsVector())
            : (Sse2.UnpackLow(first, second).AsVector(), Sse2.UnpackHigh(first, second).AsVector());
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Vector<double> Apply(Vector<double> values) =>
        Lanes.Width == 4 ? Avx2.PermuteVar8x32(values.AsVector256().AsInt32(), _halves).AsDouble().AsVector()
        : AdvSimd.Arm64.IsSupported ? AdvSimd.Arm64.VectorTableLookup(values.AsVector128().AsByte(), _bytes).AsDouble().AsVector()
        : Ssse3.Shuffle(values.AsVector128().AsByte(), _bytes).AsDouble().AsVector();
}
