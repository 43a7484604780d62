using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire;

/// <summary>A source's format with its settings applied.</summary>
/// <param name="CreateDecoder">Makes the decoder for one connection.</param>
internal sealed record WireFormat(Func<IWireDecoder> CreateDecoder)
{
    public string Name { get; init; } = "";

    /// <summary>The configured sample rate. A block's own rate overrides it; with neither, samples are timed by their arrival.</summary>
    public double? RateHz { get; init; }

    /// <summary>The channels, when the configuration fixes them.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>Whether the node sends again what was not committed.</summary>
    public bool Resends { get; init; }
}

/// <summary>A format's registration.</summary>
/// <param name="Name">The value of a source's <c>format</c>.</param>
/// <param name="Read">Reads the format's own keys of a source.</param>
/// <param name="Suggest">The keys that would decode a capture, or null when it does not look like this format.</param>
internal sealed record WireKind(string Name, Func<Section, WireFormat> Read, Func<WireCapture, JsonObject?> Suggest);
