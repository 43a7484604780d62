using System.Security;

namespace FatigueMonitor.Reports;

/// <summary>Keeps users' names and labels from being read as anything but text.</summary>
internal static class Escape
{
    /// <summary>One line with no control character, which a terminal would obey and XML forbids.</summary>
    public static string Line(string text) => string.Concat(text.Select(letter => char.IsControl(letter) || letter >= '\uFFFE' ? ' ' : letter));

    /// <summary>For the content or an attribute of an HTML or SVG element.</summary>
    public static string Markup(string text) => SecurityElement.Escape(Line(text));

    /// <summary>Applies <paramref name="escape"/> to each line, keeping the breaks.</summary>
    public static string EachLine(string text, Func<string, string> escape) => string.Join('\n', text.ReplaceLineEndings("\n").TrimEnd().Split('\n').Select(escape));
}
