using System.Text;
using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire;

/// <summary>Keys and rules that several formats share.</summary>
internal static class WireSettings
{
    public static double? Rate(Section source) => source.OptionalNumber(
        "rate_hz",
        "Samples a second on each channel, where the sensor does not say. Left out, samples are timed by their arrival.",
        Bounds.Between(WireLimits.MinRateHz, WireLimits.MaxRateHz));

    /// <summary>Refuses a format on a transport that cannot carry it.</summary>
    public static void NotOver(Section source, string transport, string mend)
    {
        if (source.Has(transport))
        {
            throw source.Error("format", $"this format does not work over \"{transport}\". {mend}");
        }
    }

    /// <summary>Reads <c>fields</c>, which maps the user's channel names to places in the sensor's output.</summary>
    public static (string Channel, T Place)[] Fields<T>(Section source, string about, Func<Section, string, T> readPlace)
    {
        var map = source.Child("fields", about, section => section.Keys.Select(name => (Channel: name, Place: readPlace(section, name))).ToArray());
        CheckNames(source, "fields", [.. map.Select(entry => entry.Channel)]);
        return map;
    }

    public static (string Channel, string Place)[] Fields(Section source, string about) => Fields(source, about, (section, name) => section.Text(name, about));

    /// <summary>An optional section of texts under the user's own keys.</summary>
    public static (string Key, string Value)[] Pairs(Section source, string key, string about) =>
        source.OptionalChild(key, about, section => section.Keys.Select(name => (name, section.Text(name, about))).ToArray()) ?? [];

    /// <summary>Suggests <c>fields</c> with each channel named after its place; null when there are no places.</summary>
    public static JsonObject? SuggestFields(IEnumerable<string> places, Func<string, string>? channelOf = null)
    {
        var fields = new JsonObject();
        foreach (var place in places.Distinct().Take(WireLimits.Channels))
        {
            var words = (channelOf?.Invoke(place) ?? place).Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : '_');
            fields.TryAdd(string.Concat(words).Trim('_'), place);
        }

        return fields.Count == 0 ? null : new() { ["fields"] = fields };
    }

    /// <summary>Reads <c>channel</c>, for a format that has only one.</summary>
    public static string Channel(Section source, string about, string fallback)
    {
        var channel = source.Text("channel", about, fallback);
        CheckNames(source, "channel", [channel]);
        return channel;
    }

    public static void CheckNames(Section source, string key, IReadOnlyList<string> names)
    {
        if (names.Count is 0 or > WireLimits.Channels)
        {
            throw source.Error(key, $"name from 1 to {WireLimits.Channels} channels here.");
        }

        if (names.Any(name => string.IsNullOrWhiteSpace(name) || Encoding.UTF8.GetByteCount(name) > WireLimits.NameBytes))
        {
            throw source.Error(key, $"give each channel a name of 1 to {WireLimits.NameBytes} bytes.");
        }

        if (names.GroupBy(name => name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw source.Error(key, $"\"{twice.Key}\" is here twice. Give each channel its own name.");
        }
    }
}
