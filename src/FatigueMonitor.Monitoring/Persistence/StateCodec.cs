using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Persistence;

/// <summary>
/// The stored form of state. A stored member that no property takes is an error, so that renaming one fails the test of
/// the stored fixture instead of silently losing its value.
/// </summary>
[JsonSourceGenerationOptions(
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
    UseStringEnumConverter = true,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters = [typeof(SpectrumConverter), typeof(CounterConverter)])]
[JsonSerializable(typeof(MonitorState))]
[JsonSerializable(typeof(Dictionary<string, AlarmEntry>), TypeInfoPropertyName = "Alarms")]
[JsonSerializable(typeof(DetailState))]
[JsonSerializable(typeof(FlowState))]
[JsonSerializable(typeof(ContextState))]
[JsonSerializable(typeof(CoveredPeriods))]
[JsonSerializable(typeof(LoadRecord))]
[JsonSerializable(typeof(RecordSummary))]
[JsonSerializable(typeof(Waveform))]
internal sealed partial class StateJson : JsonSerializerContext;

internal static class StateCodec
{
    public static byte[] Encode<T>(T value, JsonTypeInfo<T> type) => JsonSerializer.SerializeToUtf8Bytes(value, type);

    public static T Decode<T>(byte[] bytes, JsonTypeInfo<T> type)
    {
        try
        {
            return JsonSerializer.Deserialize(bytes, type) ?? throw new InvalidDataException($"A stored {typeof(T).Name} is empty.");
        }
        catch (JsonException error)
        {
            throw new InvalidDataException($"A stored {typeof(T).Name} cannot be read: {error.Message}", error);
        }
    }

    public static byte[] Encode(Action<BinaryWriter> write)
    {
        using var stream = new MemoryStream();
        using (var writer = new BinaryWriter(stream))
        {
            write(writer);
        }

        return stream.ToArray();
    }

    public static T Decode<T>(byte[] bytes, Func<BinaryReader, T> read)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        return read(reader);
    }
}

internal sealed class SpectrumConverter : JsonConverter<LoadSpectrum>
{
    public override LoadSpectrum Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        StateCodec.Decode(reader.GetBytesFromBase64(), LoadSpectrum.Read);

    public override void Write(Utf8JsonWriter writer, LoadSpectrum value, JsonSerializerOptions options) => writer.WriteBase64StringValue(StateCodec.Encode(value.Write));
}

internal sealed class CounterConverter : JsonConverter<RainflowCounter>
{
    public override RainflowCounter Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        StateCodec.Decode(reader.GetBytesFromBase64(), RainflowCounter.Read);

    public override void Write(Utf8JsonWriter writer, RainflowCounter value, JsonSerializerOptions options) => writer.WriteBase64StringValue(StateCodec.Encode(value.Write));
}
