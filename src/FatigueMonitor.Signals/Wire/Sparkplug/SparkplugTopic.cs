using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Sparkplug;

/// <summary><c>spBv1.0/group/verb/node</c>, and <c>/device</c> for the verbs that start with D.</summary>
internal sealed record SparkplugTopic(string Group, string Verb, string Node, string? Device = null)
{
    public static SparkplugTopic? Parse(string topic) => topic.Split('/') switch
    {
        [SparkplugPayload.Namespace, var group, ['N', ..] verb, var node] => new(group, verb, node),
        [SparkplugPayload.Namespace, var group, ['D', ..] verb, var node, var device] => new(group, verb, node, device),
        _ => null,
    };

    /// <summary>Reads the identifier of a group, node, device or host.</summary>
    public static string ReadId(Section section, string key, string about, string? fallback = null) =>
        section.Text(key, about, fallback) is var id && !id.AsSpan().ContainsAny("+/#\0") ? id : throw section.Error(key, "a Sparkplug identifier cannot hold +, / or #.");

    public static string? ReadOptionalId(Section section, string key, string about) => section.OptionalText(key, about) is null ? null : ReadId(section, key, about);

    public override string ToString() => $"{SparkplugPayload.Namespace}/{Group}/{Verb}/{Node}{(Device is null ? "" : $"/{Device}")}";
}
