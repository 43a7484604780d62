using System.Text;
using System.Text.Unicode;
using FatigueMonitor.Signals.Files.Time;

namespace FatigueMonitor.Signals.Files.Text;

internal enum CellKind
{
    Missing,
    Number,
    Stamp,
    Text,
}

/// <summary>Tells what a cell holds. It works on strings, for the top of a file and the odd cell.</summary>
internal static class CellText
{
    private const int LongestShown = 40;

    private static readonly HashSet<string> NoValue = new(StringComparer.OrdinalIgnoreCase)
    {
        "nan", "nan(ind)", "na", "n/a", "n.a.", "<na>", "nat", "null", "none", "missing", "inf", "infinity", "∞", "ovf", "1.#inf", "1.#ind", "1.#qnan",
        "#n/a", "#nv", "#div/0!", "#value!", "#wert!", "#num!", "#zahl!", "#ref!", "#name?", "#null!",
    };

    public static string Decode(ReadOnlySpan<byte> cell) =>
        (Utf8.IsValid(cell) ? Encoding.UTF8 : TextEncodings.Western).GetString(cell).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();

    /// <summary>Empty, a dash, a word for no value, a spreadsheet's error, or the asterisks of a Fortran field that overflowed.</summary>
    public static bool IsMissing(string cell) => !cell.AsSpan().ContainsAnyExcept("-–—*") || NoValue.Contains(cell.TrimStart('+', '-'));

    public static CellKind KindOf(string cell) =>
        IsMissing(cell) ? CellKind.Missing
        : NumberText.ParsePlain(cell, '.') is not null ? CellKind.Number
        : !cell.Any(char.IsDigit) ? CellKind.Text
        : Stamp.Parse(cell, compact: false) is not null ? CellKind.Stamp
        : NumberText.Parse(cell, '.') is not null || NumberText.Parse(cell, ',') is not null ? CellKind.Number
        : CellKind.Text;

    public static string Quoted(string cell) =>
        $"\"{string.Concat(cell.Take(LongestShown).Select(letter => char.IsControl(letter) ? '?' : letter))}{(cell.Length > LongestShown ? "…" : "")}\"";
}
