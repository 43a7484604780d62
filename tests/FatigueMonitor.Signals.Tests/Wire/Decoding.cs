using System.Text;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Signals.Tests.Wire;

/// <summary>Short ways to put text through a format.</summary>
internal static class Decoding
{
    public const double Missing = double.NaN;

    public static CollectingSink Port(this WireFormat format, string text) => WireContract.Decode(format, WireCapture.OfStream(Encoding.UTF8.GetBytes(text)));

    public static CollectingSink Messages(this WireFormat format, params string[] payloads) =>
        WireContract.Decode(format, WireCapture.OfMessages([.. payloads.Select(payload => ("sensors/a", Encoding.UTF8.GetBytes(payload)))]));

    /// <summary>Asserts that the input gave no sample, and was counted once for the reason.</summary>
    public static void AssertRefused(this CollectingSink sink, string reason)
    {
        Assert.Empty(sink.Blocks);
        Assert.Contains(reason, Assert.Single(sink.Rejections), StringComparison.Ordinal);
    }

    public static string ConfigurationError(string format, string keys) => Assert.Throws<InputException>(() => WireExample.Format(format, keys)).Message;
}
