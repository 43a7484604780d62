namespace FatigueMonitor.Fatigue.Distributions;

/// <summary>Finds the distortion of a parent that has a given skewness and kurtosis, then the scale and shift that give the other two moments.</summary>
internal sealed class MomentMatch
{
    private const double Tolerance = 1e-8;
    private const int Starts = 6;
    private static readonly (Fractile[] Nodes, double[] Weights) Rule = Fractile.Rule(step: 0.125, lastZ: 14);
    private static readonly double[] StartingSizes = [0.003, 0.02, 0.06, 0.15, 0.3, 0.6, 1.2, 3];
    private readonly Parent _parent;
    private readonly RangeMoments _wanted;
    private readonly double[] _parentValues;
    private readonly double[] _distorted;

    private MomentMatch(Parent parent, RangeMoments wanted)
    {
        (_parent, _wanted) = (parent, wanted);
        _parentValues = Array.ConvertAll(Rule.Nodes, node => parent.ValueAt(node));
        _distorted = new double[_parentValues.Length];
    }

    /// <summary>Lange's eqs. 4.12 and 4.13. Their ε runs from 0 to infinity as the square term here runs to where the parabola's vertex meets the least parent value.</summary>
    public static RangeDistribution? Quadratic(Parent parent, RangeMoments wanted)
    {
        var match = new MomentMatch(parent, wanted);
        Distortion Bent(double share) => new(Math.Abs(share) / (-parent.Least * (share < 0 ? 4 : 2)), 0, Inverted: share < 0);
        return Roots.Between(share => match.MomentsOf(Bent(share)).Skewness - wanted.Skewness, -1, 1) is { } root ? match.Build(Bent(root)) : null;
    }

    /// <summary>Lange's eqs. 3.7 to 3.9. Only an exact match is a fit: the nearest miss would be a different tail under the same name.</summary>
    public static RangeDistribution? Cubic(Parent parent, RangeMoments wanted)
    {
        // No distribution at all has a kurtosis below this.
        if (!(wanted.Kurtosis > 1 + (wanted.Skewness * wanted.Skewness)) || !double.IsFinite(wanted.Kurtosis))
        {
            return null;
        }

        var match = new MomentMatch(parent, wanted);
        var starts = Candidates().Where(start => start.RisesFrom(parent.Least)).OrderBy(start => Size(match.Miss(start))).GroupBy(start => start.Inverted);

        // Both forms can have the same moments. The direct one has the longer tail, and so is the safer.
        return starts.OrderBy(form => form.Key).SelectMany(form => form.Take(Starts)).Select(match.Refine).FirstOrDefault(found => found is not null) is { } best ? match.Build(best) : null;
    }

    private static IEnumerable<Distortion> Candidates() =>
        from inverted in Enumerable.Range(0, 2)
        from square in StartingSizes.Concat(StartingSizes.Select(size => -size))
        from cube in StartingSizes.Select(size => ((square * square) + (size * size)) / 3).Append(0).Append(square * square / 8)
        select new Distortion(square, cube, inverted == 1);

    private static double Size((double Skewness, double Kurtosis) miss) => double.Hypot(miss.Skewness, miss.Kurtosis) is >= 0 and var size ? size : double.MaxValue;

    /// <summary>Newton's method, each step halved until the map still rises and the miss is smaller.</summary>
    private Distortion? Refine(Distortion at)
    {
        const double Nudge = 1e-7;
        for (var iteration = 0; iteration < 40; iteration++)
        {
            var miss = Miss(at);
            if (Size(miss) < Tolerance)
            {
                return at;
            }

            // Both nudges lead away from the edge of the rising maps.
            var squareNudge = -Math.CopySign(Nudge, at.Square);
            var (bySquare, byCube) = (Miss(at with { Square = at.Square + squareNudge }), Miss(at with { Cube = at.Cube + Nudge }));
            var (a, c) = ((bySquare.Skewness - miss.Skewness) / squareNudge, (bySquare.Kurtosis - miss.Kurtosis) / squareNudge);
            var (b, d) = ((byCube.Skewness - miss.Skewness) / Nudge, (byCube.Kurtosis - miss.Kurtosis) / Nudge);
            var determinant = (a * d) - (b * c);
            var step = (Square: ((b * miss.Kurtosis) - (d * miss.Skewness)) / determinant, Cube: ((c * miss.Skewness) - (a * miss.Kurtosis)) / determinant);
            var last = at;
            var better = Enumerable.Range(0, 12)
                .Select(halvings => last with { Square = last.Square + Math.ScaleB(step.Square, -halvings), Cube = Math.Max(0, last.Cube + Math.ScaleB(step.Cube, -halvings)) })
                .Where(next => next.RisesFrom(_parent.Least) && Size(Miss(next)) < Size(miss));
            if (better.Cast<Distortion?>().FirstOrDefault() is not { } accepted)
            {
                return null;
            }

            at = accepted;
        }

        return null;
    }

    private (double Skewness, double Kurtosis) Miss(Distortion distortion)
    {
        var moments = MomentsOf(distortion);
        return (moments.Skewness - _wanted.Skewness, Math.Log(moments.Kurtosis / _wanted.Kurtosis));
    }

    private RangeMoments MomentsOf(Distortion distortion)
    {
        for (var i = 0; i < _distorted.Length; i++)
        {
            _distorted[i] = distortion.FromParent(_parentValues[i]);
        }

        return RangeMoments.Of(_distorted, Rule.Weights);
    }

    private DistortedRanges Build(Distortion distortion)
    {
        var moments = MomentsOf(distortion);
        var scale = _wanted.StandardDeviation / moments.StandardDeviation;
        return new(_parent, distortion, _wanted.Mean - (scale * moments.Mean), scale);
    }
}
