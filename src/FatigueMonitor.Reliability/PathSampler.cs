namespace FatigueMonitor.Reliability;

/// <summary>Samples whole histories, each pushed toward the design point of one instant and weighted back by its likelihood.</summary>
internal sealed class PathSampler
{
    /// <summary>Paths that are not pushed at all. They bound every weight, wherever failure really lies.</summary>
    private const double PlainShare = 0.1;
    private const double CommonBeta = 1.5;
    private const int MaxPilots = 24;

    private readonly SamplingOptions _options;
    private readonly NormalStream _random;
    private readonly StandardLimitState[] _instants;
    private readonly NormalPath[] _paths;
    private readonly double[][] _centres;
    private readonly double[] _shares;
    private readonly double[] _logOffsets;
    private readonly double[] _u;
    private readonly int _fixedCount;

    public PathSampler(ProcessModel model, TimeLimitState limitState, UpcrossingResult guide, SamplingOptions options)
    {
        double[] times = [.. guide.Instants.Select(instant => instant.Time)];
        (_options, _random, _fixedCount) = (options, new(options.Seed), model.VariableCount);
        _instants = [.. times.Select(time => new StandardLimitState(model.At(time), x => limitState(time, x)))];
        _paths = [.. model.CorrelationTimes.Select(correlationTime => new NormalPath(times, correlationTime))];
        _u = new double[_instants[0].Count];
        ArgumentOutOfRangeException.ThrowIfNotEqual(guide.Instants[0].Form.Alpha.Count, _u.Length, nameof(guide));
        var centres = Centres(guide);
        _shares = Shares([.. centres.Select(centre => centre is null ? double.PositiveInfinity : Vectors.Length(centre))]);
        _centres = [.. centres.Select(centre => centre ?? new double[_u.Length])];
        _logOffsets = [.. _centres.Zip(_shares, (centre, share) => Math.Log(share) - Vectors.Dot(centre, centre) / 2)];
    }

    public SamplingResult[] Run()
    {
        var plain = _shares.All(share => share == 0);
        var firstFailures = new WeightTally[_instants.Length];
        foreach (var _ in _options.EachSample())
        {
            Draw();
            for (var instant = 0; instant < _instants.Length; instant++)
            {
                if (_instants[instant].At(PointAt(instant)) is var value and not > 0)
                {
                    firstFailures[instant] += WeightTally.Of(plain ? 0 : LogWeight()) with { Undefined = double.IsNaN(value) ? 1 : 0 };
                    break;
                }
            }
        }

        var soFar = default(WeightTally);
        return [.. firstFailures.Select(tally => soFar += tally)
            .Select(tally => plain ? SamplingResult.OfCount(tally.Count, tally.Undefined, _options) : SamplingResult.OfWeights(tally, rareIsFailure: true, _options))];
    }

    /// <summary>Each instant's nearest failure; null where it has none. Where FORM found no answer, a few pilot runs stand in.</summary>
    private double[]?[] Centres(UpcrossingResult guide)
    {
        var stride = guide.Instants.Count(instant => !instant.Form.Converged) / MaxPilots + 1;
        var (centres, unsolved, piloted) = (new double[]?[_instants.Length], 0, default(double[]));
        for (var i = 0; i < centres.Length; i++)
        {
            var (form, g) = (guide.Instants[i].Form, _instants[i]);
            if (!form.Converged && unsolved++ % stride == 0)
            {
                piloted = new ImportanceSampler(g, rareIsFailure: true, _options).FindCentres().MinBy(centre => Vectors.Length(centre));
            }

            centres[i] = !(g.At(new double[g.Count]) > 0) ? new double[g.Count] : form.Status switch
            {
                FormStatus.Converged => [.. form.StandardDesignPoint],
                FormStatus.Certain => null,
                _ => piloted,
            };
        }

        return centres;
    }

    /// <summary>
    /// The share of the paths pushed toward each instant; all 0 when plain sampling will do. Half follows the instants' probabilities,
    /// and half what each adds to those before it, so that a quiet start has its own samples too.
    /// </summary>
    private static double[] Shares(double[] betas)
    {
        if (betas.Min() is < CommonBeta or double.PositiveInfinity)
        {
            return new double[betas.Length];
        }

        double[] logs = [.. betas.Select(beta => StandardNormal.LogCdf(-beta))];
        var logTotal = double.NegativeInfinity;
        double[] news = [.. logs.Select(log => double.IsFinite(log) ? Math.Exp(log - (logTotal = LogMath.Sum(logTotal, log))) : 0)];
        var newsTotal = news.Sum();
        return [.. logs.Zip(news, (log, added) => (1 - PlainShare) * (Math.Exp(log - logTotal) + added / newsTotal) / 2)];
    }

    private void Draw()
    {
        var (toward, left) = (0, _random.NextUniform());
        while (toward < _shares.Length && (left -= _shares[toward]) >= 0)
        {
            toward++;
        }

        double Shift(int index) => toward < _centres.Length ? _centres[toward][index] : 0;
        for (var i = 0; i < _fixedCount; i++)
        {
            _u[i] = Shift(i) + _random.Next();
        }

        for (var p = 0; p < _paths.Length; p++)
        {
            _paths[p].Draw(_random, toward % _centres.Length, Shift(_fixedCount + p));
        }
    }

    private double[] PointAt(int instant)
    {
        for (var p = 0; p < _paths.Length; p++)
        {
            _u[_fixedCount + p] = _paths[p][instant];
        }

        return _u;
    }

    /// <summary>ln of the true density over the mixture's. The largest term is kept apart, so that no exponential overflows.</summary>
    private double LogWeight()
    {
        var (largest, sum) = (Math.Log(PlainShare), 1.0);
        for (var instant = 0; instant < _centres.Length; instant++)
        {
            var term = Vectors.Dot(_centres[instant], PointAt(instant)) + _logOffsets[instant];
            (largest, sum) = term > largest ? (term, 1 + sum * Math.Exp(largest - term)) : (largest, sum + Math.Exp(term - largest));
        }

        return -largest - Math.Log(sum);
    }
}
