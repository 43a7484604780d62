using System.CommandLine;
using System.Globalization;
using FatigueMonitor.FirmwareSim.Node;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Simulation;

/// <summary>Reads an option's text, with an error that names the option and the mend. Each gives null for an option that was left out.</summary>
internal static class OptionValues
{
    public static InputException Error(this ParseResult parsed, Option<string> option, string message) => new($"{option.Name} {parsed.GetValue(option)}: {message}");

    public static double? Number(this ParseResult parsed, Option<string> option, Bounds bounds) => parsed.GetValue(option) switch
    {
        null => null,
        var text when double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && bounds.Contains(number) => number,
        _ => throw parsed.Error(option, $"write a number that is {bounds}."),
    };

    public static int? Integer(this ParseResult parsed, Option<string> option, Bounds bounds) => parsed.Number(option, bounds) switch
    {
        null => null,
        { } number when double.IsInteger(number) => (int)number,
        _ => throw parsed.Error(option, "write a whole number."),
    };

    public static double? Seconds(this ParseResult parsed, Option<string> option, Bounds bounds) => parsed.GetValue(option) switch
    {
        null => null,
        var text when TimeText.Seconds(text) is { } seconds => bounds.Contains(seconds) ? seconds : throw parsed.Error(option, $"in seconds, it must be {bounds}."),
        var text => throw parsed.Error(option, TimeText.Mend(text)),
    };

    public static T? Choice<T>(this ParseResult parsed, Option<string> option, IReadOnlyList<(string Word, T Value)> choices) => parsed.GetValue(option) is { } word
        ? choices.Where(choice => choice.Word.Equals(word, StringComparison.OrdinalIgnoreCase)).ToList() is [var found]
            ? found.Value
            : throw parsed.Error(option, $"it is not known. {Spelling.Hint(word, [.. choices.Select(choice => choice.Word)])}")
        : default;
}
