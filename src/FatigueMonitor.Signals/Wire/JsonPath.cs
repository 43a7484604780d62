using System.Globalization;
using System.Text.Json;

namespace FatigueMonitor.Signals.Wire;

/// <summary>A place in a JSON document.</summary>
internal sealed class JsonPath(params string[] steps)
{
    /// <summary>Reads <c>a.b[0].c</c>, or an RFC 6901 pointer such as <c>/a/b.c/0</c> for keys that hold dots or brackets.</summary>
    public static JsonPath Parse(string text) => new(text.StartsWith('/')
        ? [.. text[1..].Split('/').Select(step => step.Replace("~1", "/", StringComparison.Ordinal).Replace("~0", "~", StringComparison.Ordinal))]
        : (text.StartsWith("$.", StringComparison.Ordinal) ? text[2..] : text).Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries));

    /// <summary>The path of every value that is not an object or an array of objects, with the value.</summary>
    public static IEnumerable<(JsonPath Path, JsonElement Value)> Leaves(JsonElement element, params string[] above) => element.ValueKind switch
    {
        JsonValueKind.Object => element.EnumerateObject().SelectMany(member => Leaves(member.Value, [.. above, member.Name])),
        JsonValueKind.Array when element.EnumerateArray().Any(item => item.ValueKind == JsonValueKind.Object) =>
            element.EnumerateArray().SelectMany((item, index) => Leaves(item, [.. above, index.ToString(CultureInfo.InvariantCulture)])),
        _ => [(new(above), element)],
    };

    public JsonElement? Find(JsonElement element)
    {
        foreach (var step in steps)
        {
            if (element.ValueKind == JsonValueKind.Object && element.TryGetProperty(step, out var member))
            {
                element = member;
            }
            else if (element.ValueKind == JsonValueKind.Array && int.TryParse(step, NumberStyles.None, CultureInfo.InvariantCulture, out var index) && index < element.GetArrayLength())
            {
                element = element[index];
            }
            else
            {
                return null;
            }
        }

        return element;
    }

    public override string ToString() => steps.Any(step => step is "" or "$" || step.AsSpan().ContainsAny(".[]/"))
        ? string.Concat(steps.Select(step => "/" + step.Replace("~", "~0", StringComparison.Ordinal).Replace("/", "~1", StringComparison.Ordinal)))
        : string.Join('.', steps);
}
