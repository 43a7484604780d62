using System.Globalization;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Signals.Files.Time;

/// <summary>A date, a time of day or both, taken apart but not yet interpreted: 03/05/2024 is still two possible days.</summary>
internal sealed partial class Stamp
{
    // English first, then the German, French, Spanish and Dutch names that start differently.
    private static readonly string[] Months = ["jan ene", "feb fév", "mar mär mrz mrt", "apr avr abr", "may mai mei", "jun juin", "jul juil", "aug aoû ago", "sep", "oct okt", "nov", "dec dez déc dic"];

    private readonly GroupCollection _parts;

    private Stamp(Match match) => _parts = match.Groups;

    public bool HasDate => _parts["a"].Success;

    public bool HasClock => _parts["minute"].Success;

    /// <summary>Minutes and seconds alone, which is how a spreadsheet saves a stamp with fractions of a second.</summary>
    public bool LacksHour => HasClock && !_parts["hour"].Success;

    /// <summary>Whether the spelling leaves open which number is the day.</summary>
    public bool NeedsOrder => HasDate && !_parts["name"].Success && _parts["a"].Length < 4 && _parts["mark"].Value != ".";

    public bool MayLeadWithYear => NeedsOrder && _parts["c"].Length == 2 && _parts["mark"].Value == "-";

    public string DateText => _parts["date"].Value;

    /// <summary>Where the seconds and their fraction stand in the text, if they do.</summary>
    public Range? SecondsAt => _parts["second"] is { Success: true } seconds ? seconds.Index..(seconds.Index + seconds.Length) : null;

    public long SecondTicks => SecondsAt is null ? 0 : (long)(decimal.Parse(_parts["second"].Value.Replace(',', '.').Replace(':', '.'), CultureInfo.InvariantCulture) * TimeSpan.TicksPerSecond);

    public long ClockTicks
    {
        get
        {
            var hour = _parts["half"].Success ? (Number("hour") % 12) + (_parts["half"].Value[0] is 'p' or 'P' ? 12 : 0) : Number("hour");
            return (hour * TimeSpan.TicksPerHour) + (Number("minute") * TimeSpan.TicksPerMinute) + SecondTicks;
        }
    }

    public TimeSpan? Offset => !_parts["zone"].Success ? null : new TimeSpan(Number("zoneHour"), Number("zoneMinute"), 0) * (_parts["zoneSign"].Value == "-" ? -1 : 1);

    /// <param name="text">A cell.</param>
    /// <param name="compact">Whether bare digits such as 202403051300 may be a date.</param>
    public static Stamp? Parse(string text, bool compact) =>
        text.Length > 64 ? null
        : Spelt().Match(text) is { Success: true, Length: > 0 } match && (!match.Groups["name"].Success || MonthNamed(match.Groups["name"].Value) > 0) ? new(match)
        : (compact || text.Contains('T')) && Compact().Match(text) is { Success: true } digits ? new(digits)
        : null;

    /// <summary>Null when there is no such day.</summary>
    public DateOnly? Date(DateOrder order)
    {
        var (a, b, c) = (Number("a"), _parts["name"].Success ? MonthNamed(_parts["name"].Value) : Number("b"), Number("c"));
        var (year, month, day) = (_parts["a"].Length == 4 ? DateOrder.Ymd : NeedsOrder ? order : DateOrder.Dmy) switch
        {
            DateOrder.Ymd => (a, b, c),
            DateOrder.Mdy => (c, a, b),
            _ => (c, b, a),
        };
        year += year < 70 ? 2000 : year < 100 ? 1900 : 0;
        return year is >= 1800 and < 2200 && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month) ? new(year, month, day) : null;
    }

    private static int MonthNamed(string name) =>
        Array.FindIndex(Months, starts => starts.Split(' ').Any(start => name.StartsWith(start, StringComparison.OrdinalIgnoreCase))) + 1;

    private int Number(string part) => _parts[part].Success ? int.Parse(_parts[part].ValueSpan, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        """
        ^((mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+)?
        (?<date>
            (?<a>[0-9]{4})(?<mark>[-/.])((?<b>[0-9]{1,2})|(?<name>\p{L}{3,9}))\k<mark>(?<c>[0-9]{1,2})
          | (?<a>[0-9]{1,2})(?<mark>[-/.])(?<b>[0-9]{1,2})\k<mark>(?<c>[0-9]{4}|[0-9]{2})
          | (?<a>[0-9]{1,2})\.?[-/\s]?(?<name>\p{L}{3,10})\.?[-/\s]?(?<c>[0-9]{4}|[0-9]{2})
          | (?<name>\p{L}{3,10})\.?\s(?<a>[0-9]{1,2}),?\s(?<c>[0-9]{4}))?
        ((?(date)(T|_|,?\s+))
            ((?<hour>[01]?[0-9]|2[0-4]):(?<minute>[0-5][0-9])(:(?<second>([0-5][0-9]|60)([.,][0-9]{1,12}|:[0-9]{3})?))?
              | (?(date)(?!))(?<minute>[0-5]?[0-9]):(?<second>[0-5][0-9][.,][0-9]{1,9}))
            (\s?(?<half>[ap])\.?m\.?)?
            (\s?(?<zone>Z|UTC|GMT|(UTC|GMT)?(?<zoneSign>[+-])(?<zoneHour>[01]?[0-9])(:?(?<zoneMinute>[0-5][0-9]))?))?)?$
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Spelt();

    [GeneratedRegex(
        @"^(?<date>(?<a>(19|20)[0-9]{2})(?<b>0[1-9]|1[0-2])(?<c>[0-3][0-9]))([T _]?(?<hour>[01][0-9]|2[0-4]):?(?<minute>[0-5][0-9])(:?(?<second>[0-5][0-9](\.[0-9]{1,9})?))?(?<zone>Z)?)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Compact();
}
