using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace FatigueMonitor.Studies;

/// <summary>Builds and prints a study's JSON without reflection.</summary>
internal static class Json
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonArray Array(IEnumerable<double> numbers) => Array(numbers.Select(number => JsonValue.Create(number)));

    public static JsonArray Array(IEnumerable<JsonNode?> items) => new([.. items]);

    public static JsonObject Object(IEnumerable<(string Name, double Value)> members) =>
        new(members.Select(member => KeyValuePair.Create<string, JsonNode?>(member.Name, member.Value)));

    public static string ToText(JsonNode node) => node.ToJsonString(Indented);

    /// <summary>A copy in which every number that is not finite is null.</summary>
    public static JsonNode? Finite(JsonNode? node) => node switch
    {
        JsonObject members => new JsonObject(members.Select(member => KeyValuePair.Create(member.Key, Finite(member.Value)))),
        JsonArray items => Array(items.Select(Finite)),
        JsonValue value when value.TryGetValue<double>(out var number) && !double.IsFinite(number) => null,
        _ => node?.DeepClone(),
    };

    /// <summary>The members without their braces, each ending in a comma, so that they can be pasted among others.</summary>
    public static string ToPaste(JsonObject settings) => string.Join('\n', settings.Select(member => $"{Quoted(member.Key)}: {OneLine(member.Value)},"));

    private static string Quoted(string name) => ToText(JsonValue.Create(name));

    private static string OneLine(JsonNode? node) => node switch
    {
        null => "null",
        JsonObject members => $"{{ {string.Join(", ", members.Select(member => $"{Quoted(member.Key)}: {OneLine(member.Value)}"))} }}",
        JsonArray items => $"[{string.Join(", ", items.Select(OneLine))}]",
        _ => ToText(node),
    };
}
