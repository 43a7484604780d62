using System.Text.Json.Nodes;
using FatigueMonitor.Reports;

namespace FatigueMonitor.Studies;

/// <param name="Json">The study's fields. A number that is not finite is printed as null.</param>
/// <param name="Report">The same results for people.</param>
/// <param name="Configuration">Settings to paste into the agent's configuration, where the study yields any.</param>
internal sealed record StudyResult(JsonObject Json, Report Report, JsonObject? Configuration = null)
{
    /// <summary>What limits the results. They appear in both the JSON and the report.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Tells the reader where <see cref="Configuration"/> goes.</summary>
    public string PasteInto { get; init; } = "an entry of \"details\" in the agent's configuration";
}
