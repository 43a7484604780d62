namespace FatigueMonitor.Signals.Wire.Sparkplug;

/// <summary>Sparkplug's data types, as far as samples and a status use them.</summary>
internal enum SparkplugType
{
    Unknown = 0,
    Int8 = 1,
    Int16 = 2,
    Int32 = 3,
    Int64 = 4,
    UInt8 = 5,
    UInt16 = 6,
    UInt32 = 7,
    UInt64 = 8,
    Float = 9,
    Double = 10,
    Boolean = 11,
    String = 12,
    DateTime = 13,
    Int8Array = 22,
    Int16Array = 23,
    Int32Array = 24,
    Int64Array = 25,
    UInt8Array = 26,
    UInt16Array = 27,
    UInt32Array = 28,
    UInt64Array = 29,
    FloatArray = 30,
    DoubleArray = 31,
    BooleanArray = 32,
}

internal static class SparkplugTypes
{
    public static bool IsNumber(this SparkplugType type) => type is >= SparkplugType.Int8 and <= SparkplugType.Boolean;

    public static bool IsArray(this SparkplugType type) => type is >= SparkplugType.Int8Array and <= SparkplugType.BooleanArray;

    /// <summary>A negative integer travels as two's complement in a wider unsigned field, so it is cut to its declared width.</summary>
    public static double ToNumber(this SparkplugType type, ulong bits) => type switch
    {
        SparkplugType.Int8 => (double)(sbyte)bits,
        SparkplugType.Int16 => (short)bits,
        SparkplugType.Int32 => (int)bits,
        SparkplugType.Int64 => (long)bits,
        SparkplugType.Float => WireText.FiniteOrMissing(BitConverter.UInt32BitsToSingle((uint)bits)),
        SparkplugType.Double => WireText.FiniteOrMissing(BitConverter.UInt64BitsToDouble(bits)),
        _ => bits,
    };

    /// <summary>Unpacks a little-endian array. Null when the bytes are not whole values, or are more than a block may hold.</summary>
    public static double[]? ToNumbers(this SparkplugType arrayType, byte[] bytes)
    {
        if (arrayType == SparkplugType.BooleanArray)
        {
            return ToFlags(bytes);
        }

        var type = (SparkplugType)(arrayType - SparkplugType.Int8Array + 1);
        var size = type switch { SparkplugType.Float => 4, SparkplugType.Double => 8, _ => 1 << (((int)type - 1) % 4) };
        if (bytes.Length % size != 0 || bytes.Length / size > WireLimits.BlockSamples)
        {
            return null;
        }

        var values = new double[bytes.Length / size];
        for (var index = 0; index < values.Length; index++)
        {
            values[index] = type.ToNumber(LittleEndian(bytes.AsSpan(index * size, size)));
        }

        return values;
    }

    // A count in four bytes, then the bits, highest first.
    private static double[]? ToFlags(byte[] bytes) =>
        bytes.Length >= 4 && LittleEndian(bytes.AsSpan(0, 4)) is var count and <= WireLimits.BlockSamples && (int)count <= 8 * (bytes.Length - 4)
            ? [.. Enumerable.Range(0, (int)count).Select(index => (double)((bytes[4 + (index / 8)] >> (7 - (index % 8))) & 1))]
            : null;

    private static ulong LittleEndian(ReadOnlySpan<byte> bytes)
    {
        ulong bits = 0;
        for (var index = 0; index < bytes.Length; index++)
        {
            bits |= (ulong)bytes[index] << (8 * index);
        }

        return bits;
    }
}
