using Google.Protobuf;
using static Google.Protobuf.WireFormat;

namespace FatigueMonitor.Signals.Wire.Sparkplug;

/// <summary>One field of a Protocol Buffers message, as it travels: a number's bits, or bytes.</summary>
internal readonly record struct ProtobufField(int Number, WireType Type, ulong Bits, byte[] Bytes)
{
    public static ProtobufField? Varint(int number, ulong? value) => value is null ? null : new(number, WireType.Varint, value.Value, []);

    public static ProtobufField? Delimited(int number, byte[]? bytes) => bytes is null ? null : new(number, WireType.LengthDelimited, 0, bytes);

    /// <summary>Throws <see cref="InvalidProtocolBufferException"/> or <see cref="InvalidDataException"/> when the message is malformed.</summary>
    public static IEnumerable<ProtobufField> ReadAll(byte[] message)
    {
        using var input = new CodedInputStream(message);
        for (uint tag; (tag = input.ReadTag()) != 0;)
        {
            var field = new ProtobufField(GetTagFieldNumber(tag), GetTagWireType(tag), 0, []);
            switch (field.Type)
            {
                case WireType.Varint:
                    yield return field with { Bits = input.ReadUInt64() };
                    break;
                case WireType.Fixed32:
                    yield return field with { Bits = input.ReadFixed32() };
                    break;
                case WireType.Fixed64:
                    yield return field with { Bits = input.ReadFixed64() };
                    break;
                case WireType.LengthDelimited:
                    yield return field with { Bytes = input.ReadBytes().ToByteArray() };
                    break;
                default:
                    throw new InvalidDataException("Sparkplug uses no other wire type.");
            }
        }
    }

    /// <summary>Writes the fields that are not null.</summary>
    public static byte[] WriteAll(IEnumerable<ProtobufField?> fields)
    {
        var message = new MemoryStream();
        using (var output = new CodedOutputStream(message, 256))
        {
            foreach (var field in fields.OfType<ProtobufField>())
            {
                field.WriteTo(output);
            }
        }

        return message.ToArray();
    }

    private void WriteTo(CodedOutputStream output)
    {
        output.WriteTag(Number, Type);
        switch (Type)
        {
            case WireType.Varint:
                output.WriteUInt64(Bits);
                break;
            case WireType.Fixed32:
                output.WriteFixed32((uint)Bits);
                break;
            case WireType.Fixed64:
                output.WriteFixed64(Bits);
                break;
            default:
                output.WriteBytes(ByteString.CopyFrom(Bytes));
                break;
        }
    }
}
