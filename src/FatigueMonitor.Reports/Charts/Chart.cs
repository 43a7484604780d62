namespace FatigueMonitor.Reports.Charts;

/// <summary>What to plot. A point that is not finite, or not positive on a log axis, is left out and breaks its line.</summary>
internal sealed class Chart(string title, Axis x, Axis y)
{
    private readonly List<Series> _series = [];
    private readonly List<Box> _boxes = [];
    private readonly List<Limit> _limits = [];

    public string Title => title;

    public Axis X => x;

    public Axis Y => y;

    public IReadOnlyList<Series> Series => _series;

    /// <summary>The cells of a heat map.</summary>
    public IReadOnlyList<Box> Boxes => _boxes;

    /// <summary>What a heat map's shade stands for.</summary>
    public Axis? Shade { get; private set; }

    public IReadOnlyList<Limit> Limits => _limits;

    /// <summary>One horizontal bar for each name, the first on top.</summary>
    public static Chart Ranking(string title, Axis value, IEnumerable<(string Name, double Value)> bars)
    {
        var list = bars.ToList();
        var names = new Axis("") { Min = 0.4 - list.Count, Max = 0.6, Ticks = [.. list.Select((bar, index) => new Tick(-index, bar.Name))] };
        return new Chart(title, value, names).Add("", Mark.SideBars, list.Select((bar, index) => (bar.Value, (double)-index)));
    }

    public Chart Line(string name, IEnumerable<(double X, double Y)> points) => Add(name, Mark.Line, points);

    public Chart Points(string name, IEnumerable<(double X, double Y)> points) => Add(name, Mark.Points, points);

    public Chart LineWithPoints(string name, IEnumerable<(double X, double Y)> points) => Add(name, Mark.LineWithPoints, points);

    /// <summary>Upright bars centred on each x, as wide as the closest two allow. Several series stand side by side.</summary>
    public Chart Bars(string name, IEnumerable<(double X, double Y)> points) => Add(name, Mark.Bars, points);

    /// <summary>A shaded band, such as a confidence interval.</summary>
    public Chart Band(string name, IEnumerable<(double X, double Low, double High)> points)
    {
        var list = points.ToList();
        return Add(name, Mark.Band, list.Select(point => (point.X, point.Low)).Concat(list.Select(point => (point.X, point.High)).Reverse()));
    }

    public Chart HeatMap(Axis shade, IEnumerable<Box> cells)
    {
        Shade = shade;
        _boxes.AddRange(cells);
        return this;
    }

    /// <summary>A labelled level line, such as a target.</summary>
    public Chart LimitY(string label, double value) => Add(new Limit(label, value, Upright: false));

    /// <summary>A labelled upright line, such as today or the cut-out speed.</summary>
    public Chart LimitX(string label, double value) => Add(new Limit(label, value, Upright: true));

    private Chart Add(Limit limit)
    {
        _limits.Add(limit);
        return this;
    }

    private Chart Add(string name, Mark mark, IEnumerable<(double X, double Y)> points)
    {
        _series.Add(new(name, mark, [.. points]));
        return this;
    }
}

/// <param name="Label">The quantity.</param>
/// <param name="Unit">Shown in brackets after it.</param>
/// <param name="Log">Whether decades are evenly spaced.</param>
internal sealed record Axis(string Label, string? Unit = null, bool Log = false)
{
    /// <summary>Left out, the axis reaches to a round number beyond the data.</summary>
    public double? Min { get; init; }

    public double? Max { get; init; }

    /// <summary>Ticks of the caller's own, as for probability paper or categories.</summary>
    public IReadOnlyList<Tick>? Ticks { get; init; }

    /// <summary>The values are Unix seconds, and the ticks are dates.</summary>
    public bool IsTime { get; private init; }

    public string Caption => string.IsNullOrEmpty(Unit) ? Label : $"{Label} ({Unit})";

    /// <summary>An axis whose values are Unix seconds.</summary>
    public static Axis Time(string label = "Time") => new(label, "UTC") { IsTime = true };
}

internal readonly record struct Tick(double Value, string Label);

internal enum Mark
{
    Line,
    Points,
    LineWithPoints,
    Bars,
    SideBars,
    Band,
}

internal sealed record Series(string Name, Mark Mark, IReadOnlyList<(double X, double Y)> Points);

/// <summary>One cell of a heat map.</summary>
internal readonly record struct Box(double XFrom, double XTo, double YFrom, double YTo, double Value);

internal sealed record Limit(string Label, double Value, bool Upright);
