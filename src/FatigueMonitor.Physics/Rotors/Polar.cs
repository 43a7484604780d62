namespace FatigueMonitor.Physics.Rotors;

internal readonly record struct PolarPoint(double AngleDegrees, double Lift, double Drag);

/// <summary>A foil's lift and drag coefficients against angle of attack. Beyond its table it fades into a flat plate.</summary>
internal sealed class Polar
{
    private const double FadeDegrees = 20;

    /// <summary>The broadside drag of a plate with a blade's proportions.</summary>
    private const double PlateDrag = 1.3;

    private const double PlateFriction = 0.02;

    private readonly PolarPoint[] _points;
    private readonly double[] _angles;

    /// <param name="points">Two or more, by rising angle.</param>
    public Polar(IEnumerable<PolarPoint> points)
    {
        _points = [.. points];
        _angles = [.. _points.Select(point => point.AngleDegrees)];
        if (_angles.Length < 2 || _angles.Zip(_angles.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new ArgumentException("A polar needs two or more points, by rising angle.", nameof(points));
        }
    }

    public IReadOnlyList<PolarPoint> Points => _points;

    public bool Covers(double angleDegrees) => Wrap(angleDegrees) is var angle && angle >= _angles[0] && angle <= _angles[^1];

    public (double Lift, double Drag) At(double angleDegrees)
    {
        var angle = Wrap(angleDegrees);
        if (!Covers(angle))
        {
            return Beyond(angle < _angles[0] ? _points[0] : _points[^1], angle);
        }

        var (below, share) = Table.Locate(_angles, angle);
        var (from, to) = (_points[below], _points[below + 1]);
        return (double.Lerp(from.Lift, to.Lift, share), double.Lerp(from.Drag, to.Drag, share));
    }

    private static (double Lift, double Drag) Beyond(PolarPoint end, double angleDegrees)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(angleDegrees));
        var share = Math.Min(1, Math.Abs(angleDegrees - end.AngleDegrees) / FadeDegrees);
        return (double.Lerp(end.Lift, PlateDrag * sin * cos, share), double.Lerp(end.Drag, PlateFriction + (PlateDrag * sin * sin), share));
    }

    private static double Wrap(double angleDegrees) => Math.Abs(angleDegrees) <= 180 ? angleDegrees : Math.IEEERemainder(angleDegrees, 360);
}
