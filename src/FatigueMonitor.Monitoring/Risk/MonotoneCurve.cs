using MathNet.Numerics.Interpolation;

namespace FatigueMonitor.Monitoring.Risk;

/// <summary>A smooth curve through rising points that never overshoots them (PCHIP), and goes straight on past its ends.</summary>
internal sealed class MonotoneCurve
{
    private readonly CubicSpline? _spline;
    private readonly double _first;
    private readonly double _last;
    private readonly (double Value, double Slope) _start;
    private readonly (double Value, double Slope) _end;

    public MonotoneCurve(double[] points, double[] values)
    {
        (_first, _last) = (points[0], points[^1]);
        _spline = points.Length > 2 ? CubicSpline.InterpolatePchipSorted(points, values) : null;
        var chord = points.Length > 1 ? (values[^1] - values[0]) / (_last - _first) : 0;
        (_start, _end) = ((values[0], _spline?.Differentiate(_first) ?? chord), (values[^1], _spline?.Differentiate(_last) ?? chord));
    }

    public double At(double point) =>
        point >= _last ? _end.Value + (_end.Slope * (point - _last))
        : point <= _first || _spline is null ? _start.Value + (_start.Slope * (point - _first))
        : _spline.Interpolate(point);
}
