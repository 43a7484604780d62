namespace FatigueMonitor.Reports.Charts;

/// <summary>How one series is drawn. Dashes, marker shapes and fills differ along with colour, for grey print and colour-blind readers.</summary>
/// <param name="Index">The series' place in its chart, which picks the colour.</param>
/// <param name="Variant">Its place among the series of the same mark, which picks the dash, shape or fill.</param>
internal sealed record Pen(int Index, int Variant)
{
    // The palette of Okabe and Ito, without its yellow, which is too faint on white.
    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#1c2430", "#e69f00", "#56b4e9"];
    private static readonly string[] Dashes = ["none", "8 4", "2 3", "10 3 2 3", "4 4", "14 4", "8 3 2 3 2 3", "2 7"];
    private static readonly string[] Shapes =
    [
        "m-3.2,0a3.2,3.2 0 1 0 6.4,0a3.2,3.2 0 1 0 -6.4,0", "m0,-4.2l4,7.2h-8z", "m-3,-3h6v6h-6z", "m0,-4.4l4.4,4.4l-4.4,4.4l-4.4,-4.4z", "m0,4.2l4,-7.2h-8z",
    ];

    private static readonly string[] Opacities = ["0.9", "0.15", "0.5"];

    public string Colour => Colours[Index % Colours.Length];

    public string Stroke => $"fill=\"none\" stroke=\"{Colour}\" stroke-width=\"2\" stroke-linejoin=\"round\" stroke-dasharray=\"{Dashes[Variant % Dashes.Length]}\"";

    public string BarFill => $"stroke=\"{Colour}\" fill-opacity=\"{Opacities[Variant % Opacities.Length]}\"";

    public void DrawMarkers(Canvas canvas, IEnumerable<string> points)
    {
        var path = string.Concat(points.Distinct().Select(point => $"M{point}{Shapes[Variant % Shapes.Length]}"));
        canvas.Write($"<path d=\"{path}\" fill=\"{Colour}\" fill-opacity=\"0.45\" stroke=\"{Colour}\"/>");
    }
}
