using System.Text.Json.Nodes;

namespace FatigueMonitor.Settings;

/// <summary>Grows the JSON Schema of one section from the keys that its reader asks for, so the two cannot disagree.</summary>
internal static class SchemaNotes
{
    /// <summary>Notes that <paramref name="key"/> takes a <paramref name="type"/>. A key asked for as two types takes both.</summary>
    public static JsonObject? Describe(JsonObject? section, string key, string about, string type)
    {
        if (section is null)
        {
            return null;
        }

        section["additionalProperties"] = false;
        var property = Part(Part(section, "properties"), key);
        property["description"] ??= about;
        AddDistinct(property, "type", [type]);
        return property;
    }

    public static JsonObject? Items(JsonObject? list, string type)
    {
        var items = list is null ? null : Part(list, "items");
        AddDistinct(items, "type", [type]);
        return items;
    }

    public static void AddDistinct(JsonObject? property, string keyword, IEnumerable<string> values)
    {
        if (property is not null)
        {
            var known = property[keyword]?.AsArray().GetValues<string>() ?? [];
            property[keyword] = new JsonArray([.. known.Union(values).Select(value => JsonValue.Create(value))]);
        }
    }

    public static void Limit(JsonObject? property, Bounds bounds)
    {
        if (property is not null && double.IsFinite(bounds.Min))
        {
            property[bounds.MinExcluded ? "exclusiveMinimum" : "minimum"] = bounds.Min;
        }

        if (property is not null && double.IsFinite(bounds.Max))
        {
            property[bounds.MaxExcluded ? "exclusiveMaximum" : "maximum"] = bounds.Max;
        }
    }

    private static JsonObject Part(JsonObject parent, string name) => (parent[name] ??= new JsonObject()).AsObject();
}
