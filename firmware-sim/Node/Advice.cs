using System.Text.Json;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>How the simulated controller uses the agent's decision: it parks on <c>cut_out</c>, runs on <c>run</c>, and otherwise stays as it is.</summary>
internal static class Advice
{
    /// <summary>Whether to park. Null for a decision that is unknown, expired or unreadable.</summary>
    public static bool? ToPark(byte[] decision, DateTimeOffset now)
    {
        try
        {
            using var document = JsonDocument.Parse(decision);
            var root = document.RootElement;
            var age = now - root.GetProperty("issued_at").GetDateTimeOffset();
            return age.TotalSeconds > root.GetProperty("valid_for_s").GetDouble() ? null : root.GetProperty("state").GetString() switch
            {
                "cut_out" => true,
                "run" => false,
                _ => null,
            };
        }
        catch (Exception failure) when (failure is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }
}
