using System.IO.Ports;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>One sensor node, on either a serial port or an MQTT topic.</summary>
internal sealed record SourceSettings(string Name, SerialSettings? Serial, string? Topic, WireFormat Format)
{
    public static SourceSettings Read(Section source)
    {
        var settings = new SourceSettings(
            Names.Read(source, "name", "The source's name in alarms and the status."),
            source.OptionalChild("serial", "The serial port that it is plugged into.", SerialSettings.Read),
            source.OptionalChild("mqtt", "The MQTT topic that it publishes on.", ReadTopic),
            WireFormats.Read(source));
        source.RejectUnknownKeys();
        return settings.Serial is null == settings.Topic is null ? throw source.Error("give a source either \"serial\" or \"mqtt\".") : settings;
    }

    private static string ReadTopic(Section mqtt)
    {
        var topic = mqtt.Text("topic", "The topic. + stands for one level and a final # for any number.");
        var levels = topic.Split('/');
        var valid = !topic.Any(char.IsControl) && levels.Index().All(level => level.Item is "+" || (level.Item is "#" ? level.Index == levels.Length - 1 : level.Item.IndexOfAny(['+', '#']) < 0));
        return valid ? topic : throw mqtt.Error("topic", "a + must be a whole level, and a # the whole last level.");
    }
}

internal sealed record SerialSettings(string Port, int Baud, Parity Parity = Parity.None, int DataBits = 8, int StopBits = 1, double SilentSeconds = 30)
{
    public static SerialSettings Read(Section serial) => new(
        OperatingSystem.IsWindows() ? serial.Text("port", "The port, such as COM3.") : serial.FullPath("port", "The device. A name under /dev/serial/by-id survives replugging."),
        serial.Integer("baud", "The line's speed.", Bounds.Between(50, 12e6), 115200),
        serial.Choice("parity", "The parity bit.", [("none", Parity.None), ("even", Parity.Even), ("odd", Parity.Odd)], "none"),
        serial.Integer("data_bits", "Bits in a character.", Bounds.Between(7, 8), 8),
        serial.Integer("stop_bits", "Stop bits.", Bounds.Between(1, 2), 1),
        serial.Number("reopen_s", "After this long without a byte the port is opened anew, since an unplugged adapter may give no error.", Bounds.Between(0.5, 86400), 30));
}
