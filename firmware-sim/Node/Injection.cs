using System.Globalization;
using System.Text.RegularExpressions;
using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Settings;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>A storm, an overload or a fault, at a time since the simulation began. A channel or size left out takes its kind's default.</summary>
internal sealed partial record Injection(EventKind Kind, double StartSeconds, double EndSeconds, string? Channel = null, double? Size = null)
{
    public const string Syntax = "KIND@TIME[+DURATION][:CHANNEL][=SIZE]";

    /// <summary>Thirty years, which keeps every stepped clock inside the calendar.</summary>
    private const double LargestSize = 1e9;

    public double DurationSeconds => EndSeconds - StartSeconds;

    /// <summary>Reads, for example, <c>stuck@2m+30s:blade1</c> or <c>clock-step@90=-1h</c>.</summary>
    public static Injection Parse(string text, Scenario scenario)
    {
        InputException Error(string message) => new($"--inject {text}: {message}");
        var parts = Parts().Match(text.Trim()) is { Success: true } match ? match.Groups : throw Error($"write {Syntax}, such as stuck@2m+30s:blade1.");
        string? Part(string name) => parts[name].Success ? parts[name].Value : null;
        double? Seconds(string name) => Part(name) is { } span ? TimeText.Seconds(span) is >= 0 and var seconds ? seconds : throw Error(TimeText.Mend(span)) : null;

        var spelling = EventSpelling.All.FirstOrDefault(known => known.Word.Equals(Part("kind"), StringComparison.OrdinalIgnoreCase))
            ?? throw Error($"\"{Part("kind")}\" is not known. {Spelling.Hint(Part("kind")!, [.. EventSpelling.All.Select(known => known.Word)])}");
        double? size = Part("size") is not { } sizeText ? null
            : spelling.Size is null ? throw Error($"{spelling.Word} has no size. Leave out ={sizeText}.")
            : ReadSize(spelling.Kind, sizeText) ?? throw Error($"the size must be a number: {spelling.Size}.");
        var start = Seconds("start")!.Value;
        var injection = new Injection(spelling.Kind, start, start + (Seconds("duration") ?? spelling.DefaultSeconds), Part("channel"), size);
        return injection.Problem(spelling, scenario) is { } problem ? throw Error(problem) : injection;
    }

    public bool Covers(double seconds) => seconds >= StartSeconds && seconds < EndSeconds;

    private static double? ReadSize(EventKind kind, string text) => kind is EventKind.ClockStep or EventKind.Late
        ? TimeText.Seconds(text)
        : double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var size) && double.IsFinite(size) ? size : null;

    private string? Problem(EventSpelling spelling, Scenario scenario)
    {
        string[] channels = [.. Kind == EventKind.Overload ? scenario.Channels.Take(2) : scenario.Channels];
        var sizes = Kind switch
        {
            EventKind.Storm => Bounds.Between(0, 2 * scenario.CutOutFlow),
            EventKind.Late => Bounds.Between(0, 3600),
            EventKind.ClockDrift => Bounds.Between(-500_000, 500_000),
            _ => Bounds.Between(-LargestSize, LargestSize),
        };
        return Channel is not null && !spelling.OnChannel ? $"{spelling.Word} strikes no single channel. Leave out :{Channel}."
            : Channel is not null && !channels.Contains(Channel) ? $"\"{Channel}\" is not a channel that it can strike. {Spelling.Hint(Channel, channels)}"
            : spelling.DefaultSeconds == 0 && DurationSeconds > 0 ? $"{spelling.Word} has no duration. Leave it out."
            : spelling.DefaultSeconds > 0 && DurationSeconds == 0 ? "the duration must be above 0."
            : Size is { } size && !sizes.Contains(size) ? $"the size must be {sizes}: {spelling.Size}."
            : null;
    }

    [GeneratedRegex(@"^(?<kind>[^@]+)@(?<start>[^+:=]+)(\+(?<duration>[^+:=]+))?(:(?<channel>[^=]+))?(=(?<size>.+))?$")]
    private static partial Regex Parts();
}
