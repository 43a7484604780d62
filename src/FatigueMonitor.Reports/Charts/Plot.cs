namespace FatigueMonitor.Reports.Charts;

/// <summary>The area inside the axes, in pixels from its top left corner, and the marks drawn on it.</summary>
internal sealed class Plot(Canvas canvas, Scale xScale, Scale yScale, double width, double height)
{
    public const string BandFill = "fill-opacity=\"0.16\"";

    public double X(double value) => width * Bounded(xScale.Share(value));

    public double Y(double value) => height * (1 - Bounded(yScale.Share(value)));

    public void DrawLine(Series series, Pen pen)
    {
        var path = new List<string>();
        var run = new List<(double X, double Y)>();
        var alone = new List<string>();
        foreach (var point in series.Points.Append((X: double.NaN, Y: double.NaN)))
        {
            if (Shows(point))
            {
                run.Add((X(point.X), Y(point.Y)));
            }
            else if (run.Count > 0)
            {
                (run.Count == 1 ? alone : path).Add(string.Join('L', Thin(run).Select(pixel => Canvas.Point(pixel.X, pixel.Y))));
                run.Clear();
            }
        }

        canvas.Write($"<path d=\"{string.Concat(path.Select(part => $"M{part}"))}\" {pen.Stroke}/>");
        pen.DrawMarkers(canvas, alone);
    }

    public void DrawPoints(Series series, Pen pen) => pen.DrawMarkers(canvas, Pixels(series.Points));

    public void DrawBand(Series series, Pen pen)
    {
        // An edge at zero on a log axis lies on the floor, rather than cutting across the band.
        var outline = Pixels(series.Points.Select(point => point.Y <= 0 && !yScale.Shows(point.Y) ? (point.X, yScale.Min) : point));
        canvas.Write($"<polygon points=\"{string.Join(' ', outline)}\" fill=\"{pen.Colour}\" {BandFill}/>");
    }

    /// <summary>Draws this series' bar of each group of <paramref name="groupSize"/>, within <paramref name="spacing"/> around each x.</summary>
    public void DrawBars(Series series, Pen pen, double spacing, int groupSize)
    {
        foreach (var (x, y) in series.Points.Where(Shows))
        {
            var room = 0.84 * (X(x + (spacing / 2)) - X(x)) * 2;
            var left = X(x) + (room * (((double)pen.Variant / groupSize) - 0.5));
            canvas.Rectangle(left, Y(y), left + (room / groupSize), yScale.Shows(0) ? Y(0) : height, pen.Colour, pen.BarFill);
        }
    }

    public void DrawSideBars(Series series, Pen pen)
    {
        foreach (var (x, y) in series.Points.Where(Shows))
        {
            canvas.Rectangle(xScale.Shows(0) ? X(0) : 0, Y(y + 0.33), X(x), Y(y - 0.33), pen.Colour, pen.BarFill);
        }
    }

    public void DrawBox(Box box, string fill)
    {
        if (Shows((box.XTo, box.YTo)))
        {
            var (left, bottom) = (xScale.Shows(box.XFrom) ? X(box.XFrom) : 0, yScale.Shows(box.YFrom) ? Y(box.YFrom) : height);
            canvas.Rectangle(left, bottom, X(box.XTo), Y(box.YTo), fill, "shape-rendering=\"crispEdges\"");
        }
    }

    /// <summary>Upright labels are staggered by <paramref name="order"/>, so that close ones stay legible.</summary>
    public void DrawLimit(Limit limit, int order)
    {
        const string Dashed = "stroke-dasharray=\"5 3\" stroke-width=\"1.2\"";
        const string Halo = "stroke=\"#fff\" stroke-width=\"3\" paint-order=\"stroke\"";
        if (limit.Upright && xScale.Holds(limit.Value))
        {
            var x = X(limit.Value);
            canvas.Line(x, 0, x, height, Canvas.Ink, Dashed);
            canvas.Text(x + (x > width / 2 ? -5 : 5), 15 * (order + 1), limit.Label, x > width / 2 ? "end" : "start", Canvas.Ink, Halo);
        }
        else if (!limit.Upright && yScale.Holds(limit.Value))
        {
            var y = Y(limit.Value);
            canvas.Line(0, y, width, y, Canvas.Ink, Dashed);
            canvas.Text(order % 2 == 0 ? 6 : width - 6, y + (y < 20 ? 15 : -5), limit.Label, order % 2 == 0 ? "start" : "end", Canvas.Ink, Halo);
        }
    }

    // Far enough outside to be clipped, near enough for a renderer's single precision.
    private static double Bounded(double share) => Math.Clamp(share, -100, 100);

    /// <summary>Keeps the ends and the extremes of each pixel column, so that years of records stay a small file and lose no peak.</summary>
    private static IEnumerable<(double X, double Y)> Thin(List<(double X, double Y)> run)
    {
        for (int first = 0, next; first < run.Count; first = next)
        {
            var (lowest, highest) = (first, first);
            for (next = first; next < run.Count && Math.Floor(run[next].X) == Math.Floor(run[first].X); next++)
            {
                lowest = run[next].Y < run[lowest].Y ? next : lowest;
                highest = run[next].Y > run[highest].Y ? next : highest;
            }

            foreach (var index in new[] { first, lowest, highest, next - 1 }.Distinct().Order())
            {
                yield return run[index];
            }
        }
    }

    private bool Shows((double X, double Y) point) => xScale.Shows(point.X) && yScale.Shows(point.Y);

    private IEnumerable<string> Pixels(IEnumerable<(double X, double Y)> points) => points.Where(Shows).Select(point => Canvas.Point(X(point.X), Y(point.Y)));
}
