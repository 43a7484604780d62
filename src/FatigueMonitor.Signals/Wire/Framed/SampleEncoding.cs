using System.Buffers.Binary;

namespace FatigueMonitor.Signals.Wire.Framed;

/// <summary>How a frame stores a sample. A missing one is NaN, or the lowest integer.</summary>
internal enum SampleEncoding : byte
{
    Int16 = 1,
    Int32 = 2,
    Float32 = 3,
    Float64 = 4,
}

internal static class SampleEncodings
{
    /// <summary>Zero for an unknown encoding.</summary>
    public static int Bytes(this SampleEncoding encoding) => encoding switch
    {
        SampleEncoding.Int16 => 2,
        SampleEncoding.Int32 or SampleEncoding.Float32 => 4,
        SampleEncoding.Float64 => 8,
        _ => 0,
    };

    public static double Read(this SampleEncoding encoding, ReadOnlySpan<byte> bytes) => encoding switch
    {
        SampleEncoding.Int16 => BinaryPrimitives.ReadInt16LittleEndian(bytes) is var value and not short.MinValue ? value : double.NaN,
        SampleEncoding.Int32 => BinaryPrimitives.ReadInt32LittleEndian(bytes) is var value and not int.MinValue ? value : double.NaN,
        SampleEncoding.Float32 => WireText.FiniteOrMissing(BinaryPrimitives.ReadSingleLittleEndian(bytes)),
        _ => WireText.FiniteOrMissing(BinaryPrimitives.ReadDoubleLittleEndian(bytes)),
    };

    /// <summary>Integers are rounded, and stick at their limits as a converter's do.</summary>
    public static void Write(this SampleEncoding encoding, Span<byte> bytes, double value)
    {
        switch (encoding)
        {
            case SampleEncoding.Int16:
                BinaryPrimitives.WriteInt16LittleEndian(bytes, (short)Whole(value, short.MaxValue));
                break;
            case SampleEncoding.Int32:
                BinaryPrimitives.WriteInt32LittleEndian(bytes, Whole(value, int.MaxValue));
                break;
            case SampleEncoding.Float32:
                BinaryPrimitives.WriteSingleLittleEndian(bytes, (float)value);
                break;
            default:
                BinaryPrimitives.WriteDoubleLittleEndian(bytes, value);
                break;
        }
    }

    private static int Whole(double value, int max) => double.IsNaN(value) ? -max - 1 : (int)Math.Clamp(Math.Round(value), -max, max);
}
