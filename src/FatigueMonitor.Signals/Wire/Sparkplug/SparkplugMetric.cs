using System.Text;
using static Google.Protobuf.WireFormat;

namespace FatigueMonitor.Signals.Wire.Sparkplug;

/// <summary>One Sparkplug metric. After its birth it may come with an alias in place of its name, and without its type.</summary>
internal sealed record SparkplugMetric(string? Name, SparkplugType Type)
{
    private const ulong GoodQuality = 192;

    private enum Field
    {
        Name = 1,
        Alias = 2,
        Timestamp = 3,
        Datatype = 4,
        IsHistorical = 5,
        IsNull = 7,
        Properties = 9,
        IntValue = 10,
        LongValue = 11,
        FloatValue = 12,
        DoubleValue = 13,
        BooleanValue = 14,
        StringValue = 15,
        BytesValue = 16,
    }

    public ulong? Alias { get; init; }

    public ulong? TimestampMs { get; init; }

    public bool IsHistorical { get; init; }

    /// <summary>Whether its <c>Quality</c> property says bad or stale.</summary>
    public bool IsBad { get; init; }

    /// <summary>The field that holds the value; null for a null metric.</summary>
    public ProtobufField? Value { get; init; }

    public bool IsTrue => Value is { Number: (int)Field.BooleanValue, Bits: not 0 };

    public static SparkplugMetric Of(string name, bool value) => new(name, SparkplugType.Boolean) { Value = ProtobufField.Varint((int)Field.BooleanValue, value ? 1u : 0) };

    public static SparkplugMetric Of(string name, long? value, SparkplugType type = SparkplugType.Int64) =>
        new(name, type) { Value = ProtobufField.Varint((int)Field.LongValue, (ulong?)value) };

    public static SparkplugMetric Of(string name, double? value) => new(name, SparkplugType.Double)
    {
        Value = value is { } known && double.IsFinite(known) ? new((int)Field.DoubleValue, WireType.Fixed64, BitConverter.DoubleToUInt64Bits(known), []) : null,
    };

    public static SparkplugMetric Of(string name, string? value) => new(name, SparkplugType.String) { Value = ProtobufField.Delimited((int)Field.StringValue, Utf8(value)) };

    public static SparkplugMetric Parse(byte[] bytes)
    {
        var metric = new SparkplugMetric(null, SparkplugType.Unknown);
        var isNull = false;
        foreach (var field in ProtobufField.ReadAll(bytes))
        {
            isNull |= field is { Number: (int)Field.IsNull, Bits: not 0 };
            metric = (Field)field.Number switch
            {
                Field.Name when field.Bytes.Length > 0 => metric with { Name = Encoding.UTF8.GetString(field.Bytes) },
                Field.Alias => metric with { Alias = field.Bits },
                Field.Timestamp => metric with { TimestampMs = field.Bits },
                Field.Datatype => metric with { Type = (SparkplugType)field.Bits },
                Field.IsHistorical => metric with { IsHistorical = field.Bits != 0 },
                Field.Properties => metric with { IsBad = HasBadQuality(field.Bytes) },
                >= Field.IntValue and <= Field.BytesValue => metric with { Value = field },
                _ => metric,
            };
        }

        return isNull ? metric with { Value = null } : metric;
    }

    public byte[] Encode() => ProtobufField.WriteAll(
    [
        ProtobufField.Delimited((int)Field.Name, Utf8(Name)),
        ProtobufField.Varint((int)Field.Alias, Alias),
        ProtobufField.Varint((int)Field.Timestamp, TimestampMs),
        ProtobufField.Varint((int)Field.Datatype, Type == SparkplugType.Unknown ? null : (ulong)Type),
        ProtobufField.Varint((int)Field.IsHistorical, IsHistorical ? 1 : null),
        Value ?? ProtobufField.Varint((int)Field.IsNull, 1),
    ]);

    /// <summary>The value as samples, missing where it is null or bad. Null when it is not numeric, or not stored as its type says.</summary>
    public double[]? Samples()
    {
        double[]? samples = Value is not { } value ? [double.NaN] : (Field)value.Number switch
        {
            Field.IntValue or Field.LongValue when Type is >= SparkplugType.Int8 and <= SparkplugType.UInt64 && value.Type == WireType.Varint => [Type.ToNumber(value.Bits)],
            Field.FloatValue when value.Type == WireType.Fixed32 => [SparkplugType.Float.ToNumber(value.Bits)],
            Field.DoubleValue when value.Type == WireType.Fixed64 => [SparkplugType.Double.ToNumber(value.Bits)],
            Field.BooleanValue => [IsTrue ? 1 : 0],
            Field.BytesValue when Type.IsArray() => Type.ToNumbers(value.Bytes),
            _ => null,
        };
        return IsBad && samples is not null ? Array.ConvertAll(samples, _ => double.NaN) : samples;
    }

    private static byte[]? Utf8(string? text) => text is null ? null : Encoding.UTF8.GetBytes(text);

    // A property set lists its keys (field 1) and its values (field 2) side by side. A value keeps its integer in field 3.
    private static bool HasBadQuality(byte[] properties)
    {
        var keys = ProtobufField.ReadAll(properties).Where(field => field.Number == 1);
        var values = ProtobufField.ReadAll(properties).Where(field => field.Number == 2);
        return keys.Zip(values).Any(pair => pair.First.Bytes.AsSpan().SequenceEqual("Quality"u8)
            && ProtobufField.ReadAll(pair.Second.Bytes).Any(field => field is { Number: 3, Bits: not GoodQuality }));
    }
}
