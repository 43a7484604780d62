using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire;

/// <summary>Picks one series out of Influx's data model, which both the line protocol and Telegraf's JSON carry.</summary>
internal sealed record PointFilter(string Measurement, (string Key, string Value)[] Tags, (string Channel, string Place)[] Fields)
{
    public static PointFilter Read(Section source) => new(
        source.Text("measurement", "The measurement that holds the samples."),
        WireSettings.Pairs(source, "tags", "Tags that a point must have. Set them where several sensors share the measurement."),
        WireSettings.Fields(source, "For each channel, its field."));

    /// <summary>Chooses the commonest measurement, and its first series by the tags that tell its series apart.</summary>
    public static JsonObject? Suggest(IEnumerable<(string Measurement, Dictionary<string, string> Tags, IEnumerable<string> Fields)> points)
    {
        var commonest = points.GroupBy(point => point.Measurement).MaxBy(same => same.Count());
        if (commonest is null || WireSettings.SuggestFields(commonest.SelectMany(point => point.Fields)) is not { } settings)
        {
            return null;
        }

        var telling = commonest.First().Tags.Where(tag => commonest.Any(point => point.Tags.GetValueOrDefault(tag.Key) != tag.Value)).ToList();
        if (telling.Count > 0)
        {
            settings.Insert(0, "tags", new JsonObject(telling.Select(tag => KeyValuePair.Create(tag.Key, (JsonNode?)tag.Value))));
        }

        settings.Insert(0, "measurement", commonest.Key);
        return settings;
    }
}
