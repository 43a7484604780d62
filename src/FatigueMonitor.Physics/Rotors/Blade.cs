namespace FatigueMonitor.Physics.Rotors;

/// <param name="RadiusMetres">From the rotor's axis.</param>
/// <param name="ChordMetres">The section's chord.</param>
/// <param name="TwistDegrees">From the rotor plane, positive towards feather.</param>
/// <param name="Polar">The section's foil.</param>
internal sealed record BladeStation(double RadiusMetres, double ChordMetres, double TwistDegrees, Polar Polar);

/// <summary>A strip of blade between two stations, whose shape and foil it blends.</summary>
internal sealed record BladeElement(double RadiusMetres, double WidthMetres, BladeStation Inner, BladeStation Outer, double OuterShare)
{
    public double ChordMetres { get; } = double.Lerp(Inner.ChordMetres, Outer.ChordMetres, OuterShare);

    public double TwistDegrees { get; } = double.Lerp(Inner.TwistDegrees, Outer.TwistDegrees, OuterShare);

    public bool PolarCovers(double attackDegrees) => Inner.Polar.Covers(attackDegrees) && Outer.Polar.Covers(attackDegrees);

    public (double Lift, double Drag) Coefficients(double attackDegrees)
    {
        var inner = Inner.Polar.At(attackDegrees);
        var outer = Outer.Polar == Inner.Polar ? inner : Outer.Polar.At(attackDegrees);
        return (double.Lerp(inner.Lift, outer.Lift, OuterShare), double.Lerp(inner.Drag, outer.Drag, OuterShare));
    }
}

/// <summary>A blade from its root, the first station, to its tip, the last.</summary>
internal sealed class Blade
{
    private readonly double[] _radii;

    public Blade(IEnumerable<BladeStation> stations)
    {
        Stations = [.. stations];
        _radii = [.. Stations.Select(station => station.RadiusMetres)];
        if (_radii.Length < 2 || _radii[0] <= 0 || _radii.Zip(_radii.Skip(1)).Any(pair => pair.Second <= pair.First))
        {
            throw new ArgumentException("A blade needs two or more stations, by rising positive radius.", nameof(stations));
        }
    }

    public IReadOnlyList<BladeStation> Stations { get; }

    public double RootRadiusMetres => _radii[0];

    public double TipRadiusMetres => _radii[^1];

    /// <summary>Glauert's optimum blade with wake rotation: inflow φ = ⅔·atan(1/λ_r) and chord 8πr·(1 − cos φ) / (B·C_l).</summary>
    public static Blade Optimum(double rootRadiusMetres, double tipRadiusMetres, int blades, double tipSpeedRatio, Polar polar, double attackDegrees)
    {
        const int intervals = 100;
        var lift = polar.At(attackDegrees).Lift;
        return new(Enumerable.Range(0, intervals + 1).Select(index =>
        {
            var radius = double.Lerp(rootRadiusMetres, tipRadiusMetres, (double)index / intervals);
            var inflow = 2.0 / 3 * Math.Atan2(tipRadiusMetres, tipSpeedRatio * radius);
            var chord = 8 * Math.PI * radius * (1 - Math.Cos(inflow)) / (blades * lift);
            return new BladeStation(radius, chord, double.RadiansToDegrees(inflow) - attackDegrees, polar);
        }));
    }

    /// <summary>Cuts the blade into strips that narrow towards root and tip, where the losses change fastest.</summary>
    public BladeElement[] Divide(int count) => [.. Enumerable.Range(0, count).Select(index =>
    {
        var (inner, outer) = (Edge(index, count), Edge(index + 1, count));
        var radius = (inner + outer) / 2;
        var (below, share) = Table.Locate(_radii, radius);
        return new BladeElement(radius, outer - inner, Stations[below], Stations[below + 1], share);
    })];

    private double Edge(int index, int count) => double.Lerp(RootRadiusMetres, TipRadiusMetres, (1 - double.CosPi((double)index / count)) / 2);
}
