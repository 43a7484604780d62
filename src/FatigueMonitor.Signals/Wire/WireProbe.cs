using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire;

/// <param name="Settings">The keys to paste into a source, starting with <c>format</c>.</param>
/// <param name="Format">Those keys as read.</param>
/// <param name="Decoded">What they make of the capture.</param>
internal sealed record WireGuess(JsonObject Settings, WireFormat Format, CollectingSink Decoded);

internal static class WireProbe
{
    /// <summary>The first format that recognises the capture and whose suggested settings do decode samples from it; null when none does.</summary>
    public static WireGuess? Recognise(WireCapture capture) => WireFormats.All.Select(kind => Try(kind, capture)).FirstOrDefault(guess => guess is not null);

    private static WireGuess? Try(WireKind kind, WireCapture capture)
    {
        if (kind.Suggest(capture) is not { } settings)
        {
            return null;
        }

        settings.Insert(0, "format", kind.Name);
        try
        {
            var guess = new WireGuess(settings, SettingsFile.Parse(settings.ToJsonString()).Read(WireFormats.Read), new());
            capture.Play(guess.Format.CreateDecoder(), guess.Decoded);
            return guess.Decoded.Blocks.Count > 0 ? guess : null;
        }
        catch (InputException)
        {
            // Names taken from noise can break a rule of the configuration, which shows that the guess was wrong.
            return null;
        }
    }
}
