using System.Globalization;
using System.Text.Json;
using System.Text.Json.Serialization;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Status;

/// <summary>The JSON that users read: snake_case, times in RFC 3339 UTC, and null for a number that is not finite.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    GenerationMode = JsonSourceGenerationMode.Metadata,
    Converters =
    [
        typeof(FiniteOrNull), typeof(UtcTime), typeof(SnakeCase<DecisionState>), typeof(SnakeCase<Severity>), typeof(SnakeCase<AlarmState>),
        typeof(SnakeCase<Transition>), typeof(SnakeCase<OperatingState>), typeof(SnakeCase<SensorFault>),
    ])]
[JsonSerializable(typeof(TurbineStatus))]
[JsonSerializable(typeof(Decision))]
[JsonSerializable(typeof(Alert))]
[JsonSerializable(typeof(Alarm))]
[JsonSerializable(typeof(RecordSummary))]
[JsonSerializable(typeof(Health))]
internal sealed partial class PublishedJson : JsonSerializerContext;

/// <summary>"up" or "down".</summary>
internal sealed record Health(string Status)
{
    public int Schema { get; init; } = 1;
}

internal sealed class SnakeCase<T>() : JsonStringEnumConverter<T>(JsonNamingPolicy.SnakeCaseLower)
    where T : struct, Enum;

internal sealed class FiniteOrNull : JsonConverter<double>
{
    public override double Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

    public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
    {
        if (double.IsFinite(value))
        {
            writer.WriteNumberValue(value);
        }
        else
        {
            writer.WriteNullValue();
        }
    }
}

internal sealed class UtcTime : JsonConverter<DateTimeOffset>
{
    public override DateTimeOffset Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) => reader.GetDateTimeOffset();

    public override void Write(Utf8JsonWriter writer, DateTimeOffset value, JsonSerializerOptions options) =>
        writer.WriteStringValue(value.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFF'Z'", CultureInfo.InvariantCulture));
}
