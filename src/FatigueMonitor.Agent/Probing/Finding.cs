using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Probing;

/// <summary>What one channel has held so far.</summary>
internal sealed class ChannelSummary(string name, string? unit)
{
    private double _sum;

    public string Name => name;

    public string? Unit => unit;

    public long Samples { get; private set; }

    public long Missing { get; private set; }

    public double? RateHz { get; set; }

    public double? Min { get; private set; }

    public double? Max { get; private set; }

    public double? Mean => Samples > 0 ? _sum / Samples : null;

    public void Add(ReadOnlySpan<double> values)
    {
        foreach (var value in values)
        {
            if (double.IsNaN(value))
            {
                Missing++;
            }
            else
            {
                (Samples, _sum, Min, Max) = (Samples + 1, _sum + value, Math.Min(value, Min ?? value), Math.Max(value, Max ?? value));
            }
        }
    }
}

/// <summary>What a probe found.</summary>
/// <param name="Place">The port, topic or file.</param>
/// <param name="Format">The format's name.</param>
/// <param name="Channels">In the order first seen.</param>
/// <param name="Paste">Top-level keys of a configuration.</param>
/// <param name="Advice">What to do with them.</param>
/// <param name="Notes">What was skipped or assumed.</param>
internal sealed record Finding(string Place, string Format, IReadOnlyList<ChannelSummary> Channels, JsonObject Paste, string Advice, IReadOnlyList<string> Notes)
{
    /// <summary>For a dated recording: its first and last moments.</summary>
    public (DateTimeOffset From, DateTimeOffset To)? Period { get; init; }

    public Report ToReport()
    {
        var report = new Report(Place) { Subtitle = $"Format: {Format}{(Period is var (from, to) ? $". From {Numbers.Time(from)} to {Numbers.Time(to)}" : "")}" }.Table(
            ["Channel", "Unit", "Rate (Hz)", "Samples", "Missing", "Least", "Mean", "Greatest"],
            Channels.Select(channel => new Cell[] { channel.Name, channel.Unit, channel.RateHz, channel.Samples, channel.Missing, channel.Min, channel.Mean, channel.Max }));
        Notes.ToList().ForEach(note => report.Warning(note));
        report.Paragraph(Advice);
        return Paste.Count > 0 ? report.Code(Json.ToPaste(Paste)) : report;
    }

    public JsonNode ToJson() => Json.Finite(new JsonObject
    {
        ["place"] = Place,
        ["format"] = Format,
        ["from"] = Period is null ? null : Numbers.Time(Period.Value.From),
        ["to"] = Period is null ? null : Numbers.Time(Period.Value.To),
        ["channels"] = Json.Array(Channels.Select(channel => new JsonObject
        {
            ["name"] = channel.Name,
            ["unit"] = channel.Unit,
            ["rate_hz"] = channel.RateHz,
            ["samples"] = channel.Samples,
            ["missing_samples"] = channel.Missing,
            ["min"] = channel.Min,
            ["mean"] = channel.Mean,
            ["max"] = channel.Max,
        })),
        ["configuration"] = Paste.DeepClone(),
        ["notes"] = Json.Array(Notes.Select(note => JsonValue.Create(note))),
    })!;
}
