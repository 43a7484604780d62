namespace FatigueMonitor.Reports.Charts;

/// <summary>An axis fitted to its data: its two ends, its ticks, and where a value falls between the ends.</summary>
internal sealed class Scale
{
    /// <summary>Probabilities reach 1e-300 on a new turbine; showing that would flatten all that matters.</summary>
    private const int MaxDecades = 16;
    private const double Largest = 1e300;
    private readonly bool _log;

    public Scale(Axis axis, IEnumerable<double> values)
    {
        _log = axis.Log;
        double[] shown = [.. values.Where(Shows)];
        var fixedMin = axis.Min is { } min && Shows(min) ? axis.Min : null;
        var fixedMax = axis.Max is { } max && Shows(max) ? axis.Max : null;
        var high = fixedMax ?? shown.Append(fixedMin ?? double.NegativeInfinity).Max();
        high = double.IsFinite(high) ? high : 1;
        var low = fixedMin ?? Math.Max(shown.Append(high).Min(), _log ? high * Math.Pow(10, -MaxDecades) : -Largest);
        if (high - low <= 1e-9 * Math.Abs(high))
        {
            (low, high) = Widen(high, axis.IsTime);
            (fixedMin, fixedMax) = (null, null);
        }

        var ticks = axis.Ticks ?? (axis.IsTime ? TickRules.Time(low, high) : _log ? TickRules.Log(low, high) : TickRules.Linear(low, high));
        var roundOut = axis.Ticks is null && !axis.IsTime;
        Min = fixedMin ?? (roundOut ? Math.Min(low, ticks[0].Value) : low);
        Max = fixedMax ?? (roundOut ? Math.Max(high, ticks[^1].Value) : high);
        Ticks = [.. ticks.Where(tick => Holds(tick.Value))];
    }

    public double Min { get; }

    public double Max { get; }

    public IReadOnlyList<Tick> Ticks { get; }

    /// <summary>Whether the value has a place on an axis of this kind.</summary>
    public bool Shows(double value) => Math.Abs(value) <= Largest && (!_log || value >= 1 / Largest);

    public bool Holds(double value) => Shows(value) && Share(value) is >= -1e-9 and <= 1 + 1e-9;

    /// <summary>0 at <see cref="Min"/> and 1 at <see cref="Max"/>.</summary>
    public double Share(double value) => _log ? (Math.Log(value) - Math.Log(Min)) / (Math.Log(Max) - Math.Log(Min)) : (value - Min) / (Max - Min);

    private (double Low, double High) Widen(double value, bool isTime)
    {
        var margin = isTime ? 3600 : Math.Abs(value) / 2;
        return _log ? (value / 2, value * 2) : Math.Abs(margin) < 1 / Largest ? (0, 1) : (value - margin, value + margin);
    }
}
