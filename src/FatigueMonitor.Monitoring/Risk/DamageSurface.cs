namespace FatigueMonitor.Monitoring.Risk;

/// <summary>ln D on the mean curve at any stress factor and slope error, read off a <see cref="DamageSet"/>. It is exact for a curve of one slope.</summary>
internal sealed class DamageSurface
{
    // Stands for no damage, which a curve's cut-off can give at the lower factors.
    private const double FloorShare = 1e-60;

    private readonly MonotoneCurve? _level;
    private readonly (MonotoneCurve Tilt, MonotoneCurve Bend)? _bySlope;
    private readonly double _lowestFactor;
    private readonly double _highestFactor;

    public DamageSurface(DamageGrid grid, DamageSet damage)
    {
        var factors = grid.LogFactors;
        var floor = damage.Largest * FloorShare;
        if (floor == 0)
        {
            return;
        }

        var level = Row(0);
        (_level, _lowestFactor, _highestFactor) = (new(factors, level), factors[0], factors[^1]);
        if (grid.Resistance.SlopeSd > 0)
        {
            var (flatter, steeper) = (Row(1), Row(2));
            _bySlope = (Curve(at => (steeper[at] - flatter[at]) / 2), Curve(at => ((steeper[at] + flatter[at]) / 2) - level[at]));
        }

        double[] Row(int row) => Array.ConvertAll(damage.Values[(1 + (row * factors.Length))..(1 + ((row + 1) * factors.Length))], value => Math.Log(Math.Max(value, floor)));

        MonotoneCurve Curve(Func<int, double> value) => new(factors, [.. Enumerable.Range(0, factors.Length).Select(value)]);
    }

    public bool IsZero => _level is null;

    /// <param name="logFactor">ln of the stress factor.</param>
    /// <param name="slopeSds">The slope's error in standard deviations.</param>
    public double LogDamage(double logFactor, double slopeSds)
    {
        var level = _level?.At(logFactor) ?? double.NegativeInfinity;
        var steps = slopeSds / DamageGrid.SlopeStepSds;
        return _bySlope is var (tilt, bend) ? level + (steps * (tilt.At(logFactor) + (steps * bend.At(Math.Clamp(logFactor, _lowestFactor, _highestFactor))))) : level;
    }
}
