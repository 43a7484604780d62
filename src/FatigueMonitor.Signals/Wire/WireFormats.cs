using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire.Formats;
using FatigueMonitor.Signals.Wire.Framed;
using FatigueMonitor.Signals.Wire.Sparkplug;

namespace FatigueMonitor.Signals.Wire;

internal static class WireFormats
{
    /// <summary>Every format, the most distinctive first: a probe takes the first that fits.</summary>
    public static IReadOnlyList<WireKind> All { get; } =
    [
        FramedDecoder.Kind,
        SparkplugDecoder.Kind,
        NortekDecoder.Kind,
        NmeaDecoder.Kind,
        GillDecoder.Kind,
        JsonBlockDecoder.Kind,
        JsonFieldsDecoder.TelegrafKind,
        JsonFieldsDecoder.Kind,
        InfluxDecoder.Kind,
        LabelledDecoder.Kind,
        CsvDecoder.Kind,
        ModbusDecoder.Kind,
    ];

    /// <summary>Reads a source's <c>format</c> and that format's own keys.</summary>
    public static WireFormat Read(Section source)
    {
        var kind = source.Choice("format", "How the sensor writes its samples.", [.. All.Select(kind => (kind.Name, kind))]);
        return kind.Read(source) with { Name = kind.Name };
    }
}
