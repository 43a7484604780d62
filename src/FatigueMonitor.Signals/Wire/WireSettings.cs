using System.Text;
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

    /// <summary>A section that maps the user's channel names to places in the sensor's output.</summary>
    public static (string Channel, T Place)[] ChannelMap<T>(Section source, string key, string about, Func<Section, string, T> readPlace)
    {
        var map = source.Child(key, about, section => section.Keys.Select(name => (Channel: name, Place: readPlace(section, name))).ToArray());
        CheckNames(source, key, [.. map.Select(entry => entry.Channel)]);
        return map;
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
