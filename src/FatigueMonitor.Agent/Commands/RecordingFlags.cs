using System.CommandLine;
using System.Globalization;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Agent.Commands;

/// <summary>The options that settle what a file leaves open. They are the same for every command that reads one.</summary>
internal sealed class RecordingFlags
{
    private readonly Option<string> _rate = Flag("--rate", "HZ", "Samples per second, for a file without times.");
    private readonly Option<string> _time = Flag("--time", "COLUMN|none", "The time column, by name or number.");
    private readonly Option<string> _timeUnit = Flag("--time-unit", "s|ms|us|ns|min|h|days|spreadsheet", "What a numeric time column counts.");
    private readonly Option<string> _dates = Flag("--dates", "dmy|mdy|ymd", "The order in dates such as 03/05/2024.");
    private readonly Option<string> _offset = Flag("--utc-offset", "+HH:MM", "The zone of stamps that state none. Left out, UTC.");
    private readonly Option<string> _separator = Flag("--separator", "comma|semicolon|tab|space|CHARACTER", "What separates the cells.");
    private readonly Option<string> _decimal = Flag("--decimal", "point|comma", "The decimal mark.");
    private readonly Option<string> _header = Flag("--header-line", "LINE", "The line that names the columns, or 0 for none.");
    private readonly Option<string> _encoding = Flag("--encoding", "NAME", "The code page of the names, such as cp1251 or gbk.");
    private readonly Option<string> _format = Flag("--format", string.Join('|', Recordings.FormatNames), "The format, when the file's name does not show it.");
    private readonly Option<string[]> _missing = new("--missing") { HelpName = "NUMBER", Description = "A number that marks a missing sample, such as -9999. May be repeated." };
    private readonly Option<bool> _skip = new("--skip-bad-rows") { Description = "Pass over rows that cannot be read, and say how many." };

    /// <summary>Opens a file, or standard input for <c>-</c>.</summary>
    public static IRecording Open(string path, RecordingOptions options) =>
        path == "-" ? Recordings.Open(Console.OpenStandardInput(), "standard input", options) : Recordings.Open(path, options);

    public static double Number(string option, string text, string expected, Func<double, bool> fits) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number) && fits(number)
            ? number
            : throw new InputException($"{option} {text}: give {expected}.");

    public static T? Choice<T>(ParseResult parsed, Option<string> option)
        where T : struct, Enum =>
        Word(parsed, option, [.. Enum.GetNames<T>().Select(name => name.ToLowerInvariant())]) is { } word ? Enum.Parse<T>(word, ignoreCase: true) : null;

    public static Option<string> Flag(string name, string value, string about) => new(name) { HelpName = value, Description = about };

    public Command AddTo(Command command)
    {
        Option[] all = [_rate, _time, _timeUnit, _dates, _offset, _separator, _decimal, _header, _encoding, _missing, _skip, _format];
        Array.ForEach(all, command.Options.Add);
        return command;
    }

    public RecordingOptions Read(ParseResult parsed) => new()
    {
        FromCommandLine = true,
        RateHz = parsed.GetValue(_rate) is { } rate ? Number(_rate.Name, rate, "a rate from 1e-6 to 1e6 Hz", hertz => hertz is >= 1e-6 and <= 1e6) : null,
        TimeColumn = parsed.GetValue(_time),
        TimeUnit = Choice<TimeUnit>(parsed, _timeUnit),
        DateOrder = Choice<DateOrder>(parsed, _dates),
        UtcOffset = parsed.GetValue(_offset) is { } offset ? Offset(offset) : TimeSpan.Zero,
        Separator = parsed.GetValue(_separator) is { } separator ? Separator(separator) : null,
        DecimalMark = parsed.GetValue(_decimal) is [('.' or ',') and var mark] ? mark : Word(parsed, _decimal, ["point", "comma"]) is { } word ? (word == "comma" ? ',' : '.') : null,
        HeaderLine = parsed.GetValue(_header) is { } line ? (int)Number(_header.Name, line, "a line from 1 to 1000, or 0", number => double.IsInteger(number) && number is >= 0 and <= 1000) : null,
        Encoding = parsed.GetValue(_encoding) is { } name ? TextEncodings.Find(name) ?? throw new InputException($"--encoding {name}: give a code page such as cp1252, cp1251, gbk or utf-16.") : null,
        MissingMarkers = [.. (parsed.GetValue(_missing) ?? []).Select(marker => Number(_missing.Name, marker, "a number", _ => true))],
        SkipBadRows = parsed.GetValue(_skip),
        Format = Word(parsed, _format, [.. Recordings.FormatNames]),
    };

    private static string? Word(ParseResult parsed, Option<string> option, string[] words) =>
        parsed.GetValue(option)?.ToLowerInvariant() is not { } word ? null
        : words.Contains(word) ? word
        : throw new InputException($"{option.Name} {word}: use one of {string.Join(", ", words)}.");

    private static char Separator(string text) => text.ToLowerInvariant() switch
    {
        "comma" => ',',
        "semicolon" => ';',
        "tab" or "\\t" => '\t',
        "space" => ' ',
        [var letter] when letter is '\t' or (>= ' ' and <= '~' and not ('"' or '.' or '-' or '+')) && !char.IsLetterOrDigit(letter) => letter,
        _ => throw new InputException($"--separator {text}: use comma, semicolon, tab, space or one punctuation mark."),
    };

    private static TimeSpan Offset(string text) =>
        TimeSpan.TryParseExact(text.TrimStart('+', '-'), [@"h\:mm", "hhmm", "%h"], CultureInfo.InvariantCulture, out var offset) && offset.TotalHours <= 14
            ? (text[0] == '-' ? -offset : offset)
            : throw new InputException($"--utc-offset {text}: give hours and minutes east of Greenwich, such as +02:00 or -05:00.");
}
