using System.Text.Json.Nodes;
using System.Text.Json.Schema;
using System.Text.Json.Serialization.Metadata;
using FatigueMonitor.Agent.Control;
using FatigueMonitor.Monitoring.Status;

namespace FatigueMonitor.SystemTests.Operators;

/// <summary>The schemas of what is published, from the types that are. They allow more members, since later versions may add some.</summary>
internal static class PayloadSchemas
{
    public static IEnumerable<(string Name, JsonObject Schema)> All =>
    [
        ("health", Of(PublishedJson.Default.Health, "fatigue/<turbine>/health: \"up\", or \"down\" once the agent has stopped or is lost.")),
        ("decision", Of(PublishedJson.Default.Decision, "fatigue/<turbine>/decision: the advice to the controller, which holds for valid_for_s from issued_at.")),
        ("status", Of(PublishedJson.Default.TurbineStatus, "fatigue/<turbine>/status, GET /api/status and status --json.")),
        ("record", Of(PublishedJson.Default.RecordSummary, "fatigue/<turbine>/records/<detail>: one finished record.")),
        ("alert", Of(PublishedJson.Default.Alert, "fatigue/<turbine>/alerts and the webhook: a change of the decision or of an alarm. A repeat has the same id.")),
        ("alarm", Of(PublishedJson.Default.Alarm, "fatigue/<turbine>/alarms/<name>: an alarm's present state.")),
        ("reply", Of(CommandJson.Default.CommandReply, "fatigue/<turbine>/replies and the answer to POST /api/commands.")),
    ];

    private static JsonObject Of(JsonTypeInfo type, string about)
    {
        var schema = type.GetJsonSchemaAsNode(new() { TreatNullObliviousAsNonNullable = true, TransformSchemaNode = Describe }).AsObject();
        schema.Insert(0, "$schema", ShippedSchemas.Dialect);
        schema.Insert(1, "description", about);
        return schema;
    }

    // The exporter cannot see into custom converters, nor know that every member is always written.
    private static JsonNode Describe(JsonSchemaExporterContext context, JsonNode node)
    {
        var underlying = Nullable.GetUnderlyingType(context.TypeInfo.Type);
        var type = underlying ?? context.TypeInfo.Type;
        if (node is JsonObject members && members["properties"] is JsonObject properties)
        {
            members["required"] = new JsonArray([.. properties.Select(property => JsonValue.Create(property.Key))]);
        }

        return context.PropertyInfo?.Name == "schema" ? new JsonObject { ["const"] = 1 }
            : type == typeof(double) ? new JsonObject { ["type"] = new JsonArray("number", "null") }
            : type == typeof(DateTimeOffset) ? new JsonObject { ["type"] = underlying is null ? "string" : new JsonArray("string", "null"), ["format"] = "date-time" }
            : node;
    }
}
