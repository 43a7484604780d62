namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>
/// The polynomial p(x) = x + Square·x² + Cube·x³ on its rising branch through zero. Applied to a parent variable it broadens the upper tail;
/// when <paramref name="Inverted"/>, the parent is p of the result, which narrows the tail.
/// </summary>
internal readonly record struct Distortion(double Square, double Cube, bool Inverted)
{
    /// <summary>Where the rising branch begins.</summary>
    private double Start => Square * Square > 3 * Cube ? -1 / (Square + Math.Sqrt((Square * Square) - (3 * Cube))) : double.NegativeInfinity;

    /// <summary>Whether the map rises over every parent value from <paramref name="least"/> up.</summary>
    public bool RisesFrom(double least) =>
        Cube >= 0 && (Square * Square <= 3 * Cube || (Square > 0 && (Inverted ? Polynomial(Start) : Start) <= least));

    public double FromParent(double value) => Inverted ? Root(value) : Polynomial(value);

    public double ToParent(double value) => Inverted ? Polynomial(Math.Max(value, Start)) : Root(value);

    private double Polynomial(double x) => double.IsInfinity(x) ? x : x * (1 + (x * (Square + (x * Cube))));

    /// <summary>Solves p(x) = value on the rising branch, or gives the branch's start for a value below it.</summary>
    private double Root(double value)
    {
        if (double.IsInfinity(value) || value <= Polynomial(Start))
        {
            return Math.Max(double.IsInfinity(value) ? value : Start, Start);
        }

        if (Cube == 0)
        {
            return 2 * value / (1 + Math.Sqrt(Math.Max(0, 1 + (4 * Square * value))));
        }

        // p(x)/x is at least 1/4 on the branch, which brackets the root. Cardano's formula would lose its digits as Cube nears zero.
        var (low, high) = (Math.Max(Start, Math.Min(0, 4 * value)), Math.Max(0, 4 * value));
        var x = Math.Clamp(Math.CopySign(Math.Min(Math.Abs(value), Math.Cbrt(Math.Abs(value) / Cube)), value), low, high);
        for (var step = 0; step < 100; step++)
        {
            var excess = Polynomial(x) - value;
            if (Math.Abs(excess) <= 1e-14 * Math.Abs(value))
            {
                break;
            }

            (low, high) = excess > 0 ? (low, x) : (x, high);
            var newton = x - (excess / (1 + (x * ((2 * Square) + (3 * Cube * x)))));
            x = newton > low && newton < high ? newton : (low + high) / 2;
        }

        return x;
    }
}
