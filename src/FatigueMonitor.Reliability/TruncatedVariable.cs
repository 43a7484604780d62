namespace FatigueMonitor.Reliability;

/// <summary>A variable given that it lies between two bounds. It works in log-probabilities, so a bound may be far out in a tail.</summary>
internal sealed class TruncatedVariable : RandomVariable
{
    private readonly RandomVariable _parent;
    private readonly (double Value, double U) _lower;
    private readonly (double Value, double U) _upper;
    private readonly double _logMass;
    private readonly double _logMassBelow;
    private readonly double _logMassAbove;
    private readonly Lazy<(double Mean, double Sd)> _moments;

    public TruncatedVariable(RandomVariable parent, double lower, double upper)
    {
        if (!(lower < upper))
        {
            throw new ArgumentException($"The lower bound {lower} must be below the upper bound {upper}.");
        }

        (_parent, _lower, _upper) = (parent, (lower, parent.ToStandardNormal(lower)), (upper, parent.ToStandardNormal(upper)));
        (_logMassBelow, _logMassAbove) = (StandardNormal.LogCdf(_lower.U), StandardNormal.LogCdf(-_upper.U));
        _logMass = LogMassBetween(_lower.U, _upper.U);
        _moments = double.IsFinite(_logMass) ? new(Integrate) : throw new ArgumentException($"The variable never lies between {lower} and {upper}.");
    }

    public override double Mean => _moments.Value.Mean;

    public override double StandardDeviation => _moments.Value.Sd;

    public override string Distribution => _parent is TruncatedVariable ? _parent.Distribution : $"truncated {_parent.Distribution}";

    internal override (double Mean, double Sd) Parameters => _parent.Parameters;

    public override double FromStandardNormal(double u)
    {
        var below = LogMath.Sum(_logMassBelow, StandardNormal.LogCdf(u) + _logMass);
        var above = LogMath.Sum(_logMassAbove, StandardNormal.LogCdf(-u) + _logMass);
        return Math.Clamp(_parent.FromStandardNormal(FromSmallerTail(below, above)), _lower.Value, _upper.Value);
    }

    public override double ToStandardNormal(double x)
    {
        var v = Math.Clamp(_parent.ToStandardNormal(x), _lower.U, _upper.U);
        return FromSmallerTail(LogMassBetween(_lower.U, v) - _logMass, LogMassBetween(v, _upper.U) - _logMass);
    }

    internal override RandomVariable With(double mean, double sd) => _parent.With(mean, sd).Truncated(_lower.Value, _upper.Value);

    private static double FromSmallerTail(double logBelow, double logAbove) =>
        logBelow < logAbove ? StandardNormal.QuantileOfLog(logBelow) : -StandardNormal.QuantileOfLog(logAbove);

    private static double LogMassBetween(double from, double to) => from > 0
        ? LogMath.Difference(StandardNormal.LogCdf(-from), StandardNormal.LogCdf(-to))
        : LogMath.Difference(StandardNormal.LogCdf(to), StandardNormal.LogCdf(from));

    private (double Mean, double Sd) Integrate()
    {
        var mean = Expect(x => x);
        return (mean, Math.Sqrt(Expect(x => (x - mean) * (x - mean))));
    }

    private double Expect(Func<double, double> of) =>
        MathNet.Numerics.Integrate.GaussLegendre(u => of(FromStandardNormal(u)) * StandardNormal.Density(u), -12, 12, 128);
}
