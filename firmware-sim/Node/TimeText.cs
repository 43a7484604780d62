using System.Globalization;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>A span of time as typed on a command line: <c>90</c>, <c>90s</c>, <c>10m</c>, <c>1.5h</c> or <c>2d</c>.</summary>
internal static class TimeText
{
    private const double LongestSeconds = 1e9;
    private static readonly (string Suffix, double Seconds)[] Units = [("ms", 1e-3), ("min", 60), ("s", 1), ("m", 60), ("h", 3600), ("d", 86400), ("", 1)];

    /// <summary>Null when the text is not a span of up to thirty years.</summary>
    public static double? Seconds(string text)
    {
        var (suffix, unit) = Units.First(known => text.EndsWith(known.Suffix, StringComparison.OrdinalIgnoreCase));
        var isNumber = double.TryParse(text[..^suffix.Length], NumberStyles.Float, CultureInfo.InvariantCulture, out var count);
        return isNumber && Math.Abs(count * unit) <= LongestSeconds ? count * unit : null;
    }

    public static string Mend(string text) => $"\"{text}\" is not a time. Write seconds, or a number with s, m, h or d, such as 90 or 10m.";
}
