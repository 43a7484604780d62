namespace FatigueMonitor.Reports.Charts;

/// <summary>Lays a chart out as an SVG image, which serves as a file of its own or inside a page.</summary>
internal sealed class SvgChart
{
    private const double Width = 800;
    private const double Top = 40;
    private const double LegendRow = 20;
    private const int MaxLabelLetters = 44;
    private readonly Canvas _canvas = new();
    private readonly Chart _chart;
    private readonly Scale _x;
    private readonly Scale _y;
    private readonly Plot _plot;
    private readonly double _barSpacing;
    private readonly double _left;
    private readonly double _plotWidth;
    private readonly double _plotHeight;

    private SvgChart(Chart chart)
    {
        _chart = chart;
        double[] barPlaces = [.. PointsOf(Mark.Bars).Select(point => point.X).Where(double.IsFinite).Distinct().Order()];
        _barSpacing = barPlaces.Zip(barPlaces.Skip(1), (from, to) => to - from).DefaultIfEmpty(chart.X.IsTime ? 86_400 : 1).Min();
        var points = chart.Series.SelectMany(series => series.Points).Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y)).ToList();
        _x = new(chart.X, [
            .. points.Select(point => point.X), .. barPlaces.SelectMany(x => new[] { x - (_barSpacing / 2), x + (_barSpacing / 2) }),
            .. chart.Boxes.SelectMany(box => new[] { box.XFrom, box.XTo }), .. Anchors(upright: true, Mark.SideBars)]);
        _y = new(chart.Y, [.. points.Select(point => point.Y), .. chart.Boxes.SelectMany(box => new[] { box.YFrom, box.YTo }), .. Anchors(upright: false, Mark.Bars)]);
        _left = 40 + (Canvas.LetterWidth * Math.Clamp(_y.Ticks.Select(tick => tick.Label.Length).DefaultIfEmpty().Max(), 3, MaxLabelLetters));
        _plotWidth = Width - _left - (chart.Shade is null ? 40 : 120);
        _plotHeight = PointsOf(Mark.SideBars).Count() is > 0 and var bars ? 12 + (26 * bars) : 300;
        _plot = new(_canvas, _x, _y, _plotWidth, _plotHeight);
    }

    public static string Render(Chart chart) => new SvgChart(chart).Draw();

    /// <summary>From pale yellow to dark blue, darkening steadily so that the order survives grey print.</summary>
    private static string ShadeColour(double share)
    {
        ReadOnlySpan<int> stops = [0xf3f0b8, 0x8fd1a8, 0x35a0b8, 0x25589f, 0x101c50];
        var place = Math.Clamp(share, 0, 1) * (stops.Length - 1);
        var index = Math.Min((int)place, stops.Length - 2);
        var (from, to) = (stops[index], stops[index + 1]);
        int Mix(int shift) => (int)double.Lerp((from >> shift) & 0xff, (to >> shift) & 0xff, place - index);
        return $"#{Mix(16):x2}{Mix(8):x2}{Mix(0):x2}";
    }

    private IEnumerable<(double X, double Y)> PointsOf(Mark mark) => _chart.Series.Where(series => series.Mark == mark).SelectMany(series => series.Points);

    /// <summary>What an axis must reach besides the data: its limit lines, and the foot of its bars.</summary>
    private IEnumerable<double> Anchors(bool upright, Mark bars) =>
        _chart.Limits.Where(limit => limit.Upright == upright).Select(limit => limit.Value)
            .Concat(PointsOf(bars).Select(point => (upright ? _chart.X : _chart.Y).Log ? (upright ? point.X : point.Y) / 2 : 0));

    private string Draw()
    {
        _canvas.Text(8, 20, Canvas.Shorten(_chart.Title, 90), attributes: "font-size=\"14\" font-weight=\"600\"");
        _canvas.Write($"<g transform=\"translate({Canvas.Point(_left, Top)})\">");
        DrawAxes();

        // An inner svg clips its content without an id, which would clash between the charts of one page.
        _canvas.Write($"<svg x=\"-4\" y=\"-4\" width=\"{_plotWidth + 8}\" height=\"{_plotHeight + 8}\"><g transform=\"translate(4,4)\">");
        var shade = _chart.Shade is null ? null : new Scale(_chart.Shade, _chart.Boxes.Select(box => box.Value));
        DrawData(shade);
        _canvas.Write($"</g></svg>");
        if (shade is not null)
        {
            DrawShadeKey(shade);
        }

        var height = Top + DrawLegend(_plotHeight + 62);
        _canvas.Write($"</g>");
        var title = Escape.Markup(_chart.Title);
        return FormattableString.Invariant($"""
            <svg xmlns="http://www.w3.org/2000/svg" role="img" width="{Width}" height="{height}" viewBox="0 0 {Width} {height}" font-family="system-ui, sans-serif" font-size="12">
            <title>{title}</title>
            <rect width="100%" height="100%" fill="#fff"/>
            {_canvas}</svg>

            """);
    }

    private void DrawAxes()
    {
        const string Grid = "#e4e8ee";
        var labelledTo = double.NegativeInfinity;
        foreach (var tick in _x.Ticks)
        {
            var (x, halfWidth) = (_plot.X(tick.Value), tick.Label.Length * Canvas.LetterWidth / 2);
            _canvas.Line(x, 0, x, _plotHeight + 4, Grid);
            if (x - halfWidth > labelledTo)
            {
                _canvas.Text(x, _plotHeight + 18, tick.Label, "middle", Canvas.Muted);
                labelledTo = x + halfWidth + 4;
            }
        }

        var labelledAt = double.PositiveInfinity;
        foreach (var tick in _y.Ticks)
        {
            var y = _plot.Y(tick.Value);
            _canvas.Line(-4, y, _plotWidth, y, Grid);
            if (Math.Abs(y - labelledAt) >= 13)
            {
                _canvas.Text(-8, y + 4, Canvas.Shorten(tick.Label, MaxLabelLetters), "end", Canvas.Muted);
                labelledAt = y;
            }
        }

        _canvas.Rectangle(0, 0, _plotWidth, _plotHeight, "none", "stroke=\"#8a94a3\"");
        _canvas.Text(_plotWidth / 2, _plotHeight + 38, Canvas.Shorten(_chart.X.Caption, 90), "middle");
        _canvas.UprightText(18 - _left, _plotHeight / 2, Canvas.Shorten(_chart.Y.Caption, 54));
    }

    private void DrawData(Scale? shade)
    {
        foreach (var box in _chart.Boxes.Where(box => shade!.Shows(box.Value)))
        {
            _plot.DrawBox(box, ShadeColour(shade!.Share(box.Value)));
        }

        foreach (var (series, pen) in Pens().OrderBy(pair => pair.Series.Mark is not (Mark.Band or Mark.Bars)))
        {
            DrawSeries(series, pen);
        }

        foreach (var (order, limit) in _chart.Limits.GroupBy(limit => limit.Upright).SelectMany(group => group.Index()))
        {
            _plot.DrawLimit(limit, order);
        }

        if (!_chart.Series.Any(series => series.Points.Any(point => _x.Shows(point.X) && _y.Shows(point.Y))) && !_chart.Boxes.Any(box => shade!.Shows(box.Value)))
        {
            _canvas.Text(_plotWidth / 2, _plotHeight / 2, "No data", "middle", Canvas.Muted, "font-size=\"16\"");
        }
    }

    private void DrawSeries(Series series, Pen pen)
    {
        Action<Series, Pen> draw = series.Mark switch
        {
            Mark.Points => _plot.DrawPoints,
            Mark.Band => _plot.DrawBand,
            Mark.SideBars => _plot.DrawSideBars,
            Mark.Bars => (bars, barPen) => _plot.DrawBars(bars, barPen, _barSpacing, _chart.Series.Count(other => other.Mark == Mark.Bars)),
            _ => _plot.DrawLine,
        };
        draw(series, pen);
        if (series.Mark == Mark.LineWithPoints)
        {
            _plot.DrawPoints(series, pen);
        }
    }

    private IEnumerable<(Series Series, Pen Pen)> Pens() =>
        _chart.Series.Select((series, index) => (series, new Pen(index, _chart.Series.Take(index).Count(earlier => earlier.Mark == series.Mark))));

    private void DrawShadeKey(Scale shade)
    {
        const int Steps = 30;
        var left = _plotWidth + 14;
        for (var step = 0; step < Steps; step++)
        {
            var (bottom, top) = (_plotHeight * (Steps - step) / Steps, _plotHeight * (Steps - step - 1) / Steps);
            _canvas.Rectangle(left, bottom, left + 14, top, ShadeColour((step + 0.5) / Steps), "shape-rendering=\"crispEdges\"");
        }

        foreach (var tick in shade.Ticks)
        {
            _canvas.Text(left + 19, (_plotHeight * (1 - shade.Share(tick.Value))) + 4, tick.Label, colour: Canvas.Muted);
        }

        _canvas.UprightText(left + 94, _plotHeight / 2, Canvas.Shorten(_chart.Shade!.Caption, 54));
    }

    /// <summary>Draws the named series in rows from <paramref name="y"/> down, and returns where the drawing ends.</summary>
    private double DrawLegend(double y)
    {
        var x = 0.0;
        foreach (var (series, pen) in Pens().Where(pair => pair.Series.Name.Length > 0))
        {
            var name = Canvas.Shorten(series.Name, 2 * MaxLabelLetters);
            var width = 52 + (name.Length * Canvas.LetterWidth);
            (x, y) = x > 0 && x + width > Width - _left ? (0, y + LegendRow) : (x, y);
            if (series.Mark is Mark.Line or Mark.LineWithPoints)
            {
                _canvas.Write($"<path d=\"M{Canvas.Point(x, y)}h32\" {pen.Stroke}/>");
            }
            else if (series.Mark != Mark.Points)
            {
                _canvas.Rectangle(x + 8, y - 6, x + 32, y + 6, pen.Colour, series.Mark == Mark.Band ? Plot.BandFill : pen.BarFill);
            }

            if (series.Mark is Mark.Points or Mark.LineWithPoints)
            {
                pen.DrawMarkers(_canvas, [Canvas.Point(x + 16, y)]);
            }

            _canvas.Text(x + 38, y + 4, name);
            x += width;
        }

        return x > 0 ? y + 14 : y - 14;
    }
}
