using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Settings;

namespace FatigueMonitor.SystemTests.Operators;

/// <summary>The readers note each key that they ask for, so reading configurations that take them down every branch gives the whole schema.</summary>
internal static class ConfigurationSchema
{
    /// <summary>Stands in the samples for a key of the user's choosing.</summary>
    private const string AnyKey = "ANY";

    public static readonly JsonDocumentOptions AsUsersWrite = new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true };

    public static JsonObject Collect()
    {
        using var folder = new TempFolder();
        SelfSigned.WriteTo(folder);
        folder.Write("secret", WatchedTurbine.Token);
        folder.Write("url", "http://127.0.0.1:9000");
        var schema = new JsonObject { ["$schema"] = ShippedSchemas.Dialect, ["description"] = "The configuration of fatigue-monitor. The check command also applies the rules between keys.", ["type"] = "object" };
        foreach (var sample in Samples())
        {
            var file = SettingsFile.Parse(sample.ToJsonString(new() { WriteIndented = true }), "a sample of every-key.json", folder.Root);
            file.Schema = schema;
            AgentSettings.From(file);
        }

        Tidy(schema, "");
        return schema;
    }

    /// <summary>Each entry of the file, laid over the first.</summary>
    public static IEnumerable<JsonObject> Samples()
    {
        var entries = JsonNode.Parse(File.ReadAllText(Repository.PathOf("tests/FatigueMonitor.System.Tests/Operators/every-key.json")), null, AsUsersWrite)!.AsArray();
        return entries.Select(entry => new JsonObject(
            entry!.AsObject().UnionBy(entries[0]!.AsObject(), member => member.Key).Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone()))));
    }

    private static void Tidy(JsonObject schema, string place)
    {
        var types = schema["type"] is JsonArray list ? list.GetValues<string>().ToList() : [];
        Assert.False(types.Contains("object") && schema["properties"] is null, $"No sample in every-key.json has the section {place}. Add one.");
        if (types is [var only])
        {
            schema["type"] = only;
        }

        if (schema["items"] is JsonObject items)
        {
            Tidy(items, $"{place}[]");
        }

        if (schema["properties"] is JsonObject properties)
        {
            properties.ToList().ForEach(property => Tidy(property.Value!.AsObject(), $"{place}.{property.Key}"));
            if (properties[AnyKey] is { } any)
            {
                schema["additionalProperties"] = any.DeepClone();
                schema.Remove("properties");
            }
        }
    }
}
