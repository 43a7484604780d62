using System.Globalization;
using System.Text;

namespace FatigueMonitor.Reports.Charts;

/// <summary>Writes SVG elements. Styles are attributes, so a chart looks the same alone and inside any page.</summary>
internal sealed class Canvas
{
    public const string Ink = "#1c2430";
    public const string Muted = "#55606f";

    /// <summary>A generous width for one letter of 12 px text, since no font can be measured here.</summary>
    public const double LetterWidth = 7;
    private readonly StringBuilder _svg = new();

    public static string Shorten(string text, int letters) =>
        text.Length <= letters ? text : $"{text[..(char.IsHighSurrogate(text[letters - 2]) ? letters - 2 : letters - 1)]}…";

    public static string Point(double x, double y) => string.Create(CultureInfo.InvariantCulture, $"{x:0.#},{y:0.#}");

    public void Write(FormattableString element) => _svg.Append(element.ToString(CultureInfo.InvariantCulture)).Append('\n');

    public void Line(double x1, double y1, double x2, double y2, string colour, string attributes = "") =>
        Write($"<path d=\"M{Point(x1, y1)}L{Point(x2, y2)}\" stroke=\"{colour}\" {attributes}/>");

    public void Rectangle(double x1, double y1, double x2, double y2, string fill, string attributes = "") =>
        Write($"<path d=\"M{Point(x1, y1)}H{x2:0.#}V{y2:0.#}H{x1:0.#}Z\" fill=\"{fill}\" {attributes}/>");

    public void Text(double x, double y, string text, string anchor = "start", string colour = Ink, string attributes = "") =>
        Write($"<text x=\"{x:0.#}\" y=\"{y:0.#}\" text-anchor=\"{anchor}\" fill=\"{colour}\" {attributes}>{Escape.Markup(text)}</text>");

    /// <summary>Text that reads upwards, centred on the point.</summary>
    public void UprightText(double x, double y, string text) => Text(x, y, text, "middle", Ink, $"transform=\"rotate(-90 {Point(x, y)})\"");

    public override string ToString() => _svg.ToString();
}
