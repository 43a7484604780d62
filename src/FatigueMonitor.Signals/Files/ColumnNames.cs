using System.Globalization;
using System.Text.RegularExpressions;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Files;

/// <summary>Finds a column by a name as someone would type it.</summary>
internal static partial class ColumnNames
{
    private const int MostListed = 24;

    /// <summary>Tries the exact name, then any letter case, then without spacing and unit. A name that fits two columns is an error.</summary>
    public static int? Find(IReadOnlyList<RecordingColumn> columns, string file, string name)
    {
        Func<string, bool>[] tests =
        [
            candidate => candidate == name,
            candidate => candidate.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase),
            candidate => Plain(name).Length > 0 && Plain(candidate) == Plain(name),
            candidate => Plain(name).Length > 0 && Plain(SplitUnit(candidate).Stem) == Plain(name),
        ];
        foreach (var test in tests)
        {
            switch (Enumerable.Range(0, columns.Count).Where(index => test(columns[index].Name)).ToList())
            {
                case [var only]:
                    return only;
                case [var first, var second, ..]:
                    throw new InputException($"{file}: \"{name}\" fits both column {first + 1} and column {second + 1}. Use the number, or rename one of them.");
            }
        }

        return null;
    }

    /// <summary>As <see cref="Find"/>, and failing that a number from 1.</summary>
    public static int? FindOrNumber(IReadOnlyList<RecordingColumn> columns, string file, string name) =>
        Find(columns, file, name) ?? (int.TryParse(name, NumberStyles.None, CultureInfo.InvariantCulture, out var number) && number >= 1 && number <= columns.Count ? number - 1 : null);

    public static int Require(IReadOnlyList<RecordingColumn> columns, string file, string name) => FindOrNumber(columns, file, name) ?? throw Absent(columns, file, name);

    public static InputException Absent(IReadOnlyList<RecordingColumn> columns, string file, string name)
    {
        var hint = name.All(char.IsAsciiDigit) ? $"Columns number from 1 to {columns.Count}."
            : Spelling.Nearest(name, columns.Select(column => column.Name)) is { } nearest ? $"Did you mean \"{nearest}\"?"
            : $"It has {List(columns)}.";
        return new($"{file}: there is no column \"{name}\". {hint}");
    }

    public static string List(IEnumerable<RecordingColumn> columns)
    {
        var names = columns.Select(column => column.Name).ToList();
        return string.Join(", ", names.Take(MostListed)) + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");
    }

    /// <summary>Takes <c>Strain (µε)</c> apart. The number in <c>Strain(1)</c> is part of the name.</summary>
    public static (string Stem, string? Unit) SplitUnit(string name) =>
        UnitSuffix().Match(name) is { Success: true } match && !match.Groups[2].Value.All(letter => char.IsAsciiDigit(letter) || letter == ',')
            ? (match.Groups[1].Value.TrimEnd(), match.Groups[2].Value.Trim())
            : (name, null);

    private static string Plain(string name) => string.Concat(name.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('_' or '-')).Select(char.ToLowerInvariant));

    [GeneratedRegex(@"^([^(\[]+(?:\([\d,]+\)\s*)?)[(\[]([^()\[\]]+)[)\]]$")]
    private static partial Regex UnitSuffix();
}
