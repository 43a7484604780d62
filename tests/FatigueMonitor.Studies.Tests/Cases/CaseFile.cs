using System.Text.Json;
using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Tests.Cases;

/// <summary>A study file that a test changes and runs. Its JSON may use single quotes.</summary>
internal sealed class CaseFile(string json)
{
    private readonly JsonObject _root = Parse(json);

    public static CaseFile Shipped(string name) => new(File.ReadAllText(Repository.PathOf($"config/studies/{name}.json")));

    /// <summary>Replaces top-level keys; <c>null</c> removes one.</summary>
    public CaseFile With(string members)
    {
        foreach (var (key, value) in Parse($"{{ {members} }}"))
        {
            _root.Remove(key);
            if (value is not null)
            {
                _root[key] = value.DeepClone();
            }
        }

        return this;
    }

    public T Read<T>(Func<Section, T> read) => SettingsFile.Parse(_root.ToJsonString()).Read(root =>
    {
        Study.Read(root);
        return read(root);
    });

    /// <summary>The JSON as a user's script would read it. Both reports must render too.</summary>
    public JsonNode Run(StudyContext? context = null)
    {
        var result = Study.Run(SettingsFile.Parse(_root.ToJsonString()), context);
        Assert.DoesNotContain("NaN", TextRenderer.Render(result.Report) + HtmlRenderer.Render(result.Report));
        return JsonNode.Parse(Json.ToText(result.Json))!;
    }

    public string Refusal(StudyContext? context = null) => Assert.Throws<InputException>(() => Run(context)).Message;

    private static JsonObject Parse(string json) =>
        JsonNode.Parse(json.Replace('\'', '"'), documentOptions: new() { CommentHandling = JsonCommentHandling.Skip, AllowTrailingCommas = true })!.AsObject();
}

internal static class CaseOutput
{
    /// <summary>The number at a path such as <c>sweep.0.beta</c>.</summary>
    public static double At(this JsonNode node, string path) =>
        (double)path.Split('.').Aggregate(node, (parent, key) => parent is JsonArray list ? list[int.Parse(key, null)]! : parent[key]!);

    public static string WarningText(this JsonNode node) => string.Join('\n', node["warnings"]!.AsArray());

    /// <summary>The sampled value lies within 1.7 half-widths of its 95% interval, which a right one fails once in a thousand seeds.</summary>
    public static void AssertSampledNear(this JsonNode node, double expected, double ownUncertainty = 0)
    {
        var (lower, upper) = (node.At("pf_sampled_interval.0"), node.At("pf_sampled_interval.1"));
        Assert.Equal(expected, (lower + upper) / 2, 1.7 * (upper - lower) / 2 + ownUncertainty);
        Assert.InRange(upper / lower, 1, 1.4);
    }
}
