using System.Collections.Concurrent;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;

namespace FatigueMonitor.SystemTests.Operators;

internal static class ShippedSchemas
{
    public const string Dialect = "https://json-schema.org/draft/2020-12/schema";

    private static readonly ConcurrentDictionary<string, Lazy<JsonSchema>> Loaded = new();

    public static string PathOf(string name) => Repository.PathOf($"config/schemas/{name}.schema.json");

    public static List<string> Faults(string name, JsonNode document)
    {
        var schema = Loaded.GetOrAdd(name, _ => new(() => JsonSchema.FromText(File.ReadAllText(PathOf(name))))).Value;
        var result = schema.Evaluate(JsonElement.Parse(document.ToJsonString()), new() { OutputFormat = OutputFormat.List, RequireFormatValidation = true });
        return result.IsValid ? [] : [.. (result.Details ?? []).SelectMany(detail => detail.Errors?.Values.Select(error => $"{detail.InstanceLocation}: {error}") ?? []).DefaultIfEmpty("invalid")];
    }
}
