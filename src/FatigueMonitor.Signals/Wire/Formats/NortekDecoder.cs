using System.Globalization;
using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>Nortek current telemetry, formats 100 to 102: the horizontal speed of one cell, in m/s.</summary>
internal sealed class NortekDecoder(string channel, int cell) : SentenceDecoder
{
    private bool _alongBeams;
    private bool _instrumentFault;

    public static WireKind Kind { get; } = new("nortek", Read, Suggest);

    protected override IReadOnlyList<ChannelSamples> DecodeSentence(string[] fields)
    {
        // Format 102 is format 101 with a tag before each value.
        string[] values = [.. fields.Select(field => field[(field.IndexOf('=', StringComparison.Ordinal) + 1)..])];
        switch (fields[0])
        {
            case "PNORI" or "PNORI1" or "PNORI2":
                _alongBeams = Field(values, 7) is "2" or "BEAM";
                return [];
            case "PNORS" or "PNORS1" or "PNORS2":
                _instrumentFault = Field(values, 3).Any(digit => digit != '0');
                return [];
            case "PNORC" or "PNORC1" or "PNORC2" when Number(values, 3) == cell:
                return _alongBeams || Field(fields, 5).StartsWith("V1=", StringComparison.Ordinal)
                    ? throw new InvalidDataException("the velocities are along the beams: set the instrument to ENU or XYZ")
                    : [ChannelSamples.One(channel, _instrumentFault ? double.NaN : SpeedOf(values), Unit.MetresPerSecond)];
            case "PNORC3" or "PNORC4":
                throw new InvalidDataException("formats 103 and 104 have no cell numbers or components: set the instrument to format 100");
            default:
                return [];
        }
    }

    private static WireFormat Read(Section source)
    {
        var channel = WireSettings.Channel(source, "The channel that takes the current's speed.", "current");
        var cell = source.Integer("cell", "The cell at the rotor's depth. The one nearest the instrument is 1.", Bounds.Between(1, 1000));
        return new(() => new NortekDecoder(channel, cell)) { Channels = [channel] };
    }

    private static JsonObject? Suggest(WireCapture capture)
    {
        var cells = SentencesOf(capture).Where(fields => fields[0] is "PNORC" or "PNORC1" or "PNORC2")
            .Select(fields => int.TryParse(Field(fields, 3).Split('=')[^1], CultureInfo.InvariantCulture, out var number) ? number : (int?)null);
        return cells.Min() is { } nearest ? new() { ["channel"] = "current", ["cell"] = nearest } : null;
    }

    // An instrument out of water sends markers as components, and the speed of those markers (46.34 m/s) as if it were real.
    private static double SpeedOf(string[] values)
    {
        var statesSpeed = values[0] == "PNORC";
        var first = statesSpeed ? 4 : 5;
        var (east, north, up) = (Number(values, first), Number(values, first + 1), Number(values, first + 2));
        var speed = statesSpeed ? Number(values, 8) : double.Hypot(east, north);
        return double.IsNaN(east + north) || IsMarker(east) || IsMarker(north) || IsMarker(up) || speed < 0 ? double.NaN : speed;
    }

    private static bool IsMarker(double velocity) => velocity is -9 or -9.99 or -9.999 || Math.Abs(velocity) >= 32.76;
}
