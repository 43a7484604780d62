namespace FatigueMonitor.Settings;

/// <summary>The values that a numeric setting may take.</summary>
internal readonly record struct Bounds(double Min, double Max, bool MinExcluded = false, bool MaxExcluded = false)
{
    public static Bounds Any => new(double.NegativeInfinity, double.PositiveInfinity);

    public static Bounds Positive => new(0, double.PositiveInfinity, MinExcluded: true);

    public static Bounds NotNegative => AtLeast(0);

    public static Bounds Probability => new(0, 1, MinExcluded: true, MaxExcluded: true);

    public static Bounds AtLeast(double min) => new(min, double.PositiveInfinity);

    public static Bounds Between(double min, double max) => new(min, max);

    public bool Contains(double value) =>
        double.IsFinite(value) && (MinExcluded ? value > Min : value >= Min) && (MaxExcluded ? value < Max : value <= Max);

    public override string ToString()
    {
        var lower = $"{(MinExcluded ? "above" : "at least")} {Min}";
        var upper = $"{(MaxExcluded ? "below" : "at most")} {Max}";
        return (double.IsFinite(Min), double.IsFinite(Max)) switch
        {
            (true, true) => $"{lower} and {upper}",
            (true, false) => lower,
            (false, true) => upper,
            _ => "finite",
        };
    }
}
