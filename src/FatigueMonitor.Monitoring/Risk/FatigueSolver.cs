using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Forecasting;
using FatigueMonitor.Reliability;
using MathNet.Numerics.RootFinding;

namespace FatigueMonitor.Monitoring.Risk;

/// <summary>One detail's fatigue reliability over time: by SORM, by FORM where that does not hold, and by sampling where no design point is found.</summary>
internal sealed class FatigueSolver
{
    public const double LongestLifeYears = 10_000;
    private const double ShortestLifeYears = 1e-9;

    // Stands for an infinite β in sums. Φ of either sign has long since run out of digits.
    private const double CertainBeta = 1e4;

    // β is solved at times this far apart. Against the logarithm of the damage it is nearly straight between them.
    private const double KnotRatio = 2.2;

    // A smaller growth of the damage would be lost in the solver's own error.
    private const double SmallestGrowth = 0.01;
    private static readonly SamplingOptions Fallback = new() { Samples = 4000 };

    private readonly FatigueLimitState _limitState;
    private readonly double _logSurvivalNow;
    private IReadOnlyList<double>? _lastDesignPoint;
    private bool _usedForm;

    public FatigueSolver(FatigueLimitState limitState)
    {
        _limitState = limitState;
        BetaNow = Solve(limitState.ModelNow, limitState.Now);
        _logSurvivalNow = StandardNormal.LogCdf(Finite(BetaNow));
    }

    /// <summary>Infinite when the outcome is certain.</summary>
    public double BetaNow { get; }

    /// <summary>Why sampling stood in, if it has so far.</summary>
    public string? SamplingNote { get; private set; }

    /// <summary>The weakest used so far.</summary>
    public string Method => SamplingNote is not null ? "sampling" : _usedForm ? "form" : "sorm";

    /// <summary>The cumulative hazard, −ln P(survive to then | survived to now), against the years from now up to a horizon of at least one.</summary>
    public Func<double, double> Hazard(DamageRate rate, double horizonYears)
    {
        if (double.IsNegativeInfinity(BetaNow))
        {
            return years => years * CertainBeta;
        }

        var yearsSoFar = _limitState.DamageSoFar / rate.PerYear.Largest;
        if (!double.IsFinite(yearsSoFar))
        {
            return _ => 0;
        }

        var first = Math.Max(1, SmallestGrowth * yearsSoFar);
        var last = horizonYears <= first ? first : Math.Max(horizonYears, 1.5 * first);
        var steps = (int)Math.Ceiling(Math.Log(last / first) / Math.Log(KnotRatio));
        var (after, beta) = (_limitState.After(rate), Finite(BetaNow));
        var (logDamages, betas) = (new double[steps + 1], new double[steps + 1]);
        for (var knot = 0; knot <= steps; knot++)
        {
            var years = first * Math.Pow(last / first, knot / Math.Max(1.0, steps));
            beta = Math.Min(beta, Finite(Solve(_limitState.Model, after(years))));
            (logDamages[knot], betas[knot]) = (Math.Log(yearsSoFar + years), beta);
        }

        var curve = new MonotoneCurve(logDamages, betas);
        return years => years <= first ? HazardAt(betas[0]) * years / first : HazardAt(curve.At(Math.Log(yearsSoFar + years)));
    }

    /// <summary>The years until failure has this probability, given survival to now. Null beyond <see cref="LongestLifeYears"/>.</summary>
    public double? YearsUntil(double probability, DamageRate rate)
    {
        if (double.IsNegativeInfinity(BetaNow))
        {
            return 0;
        }

        var (after, target) = (_limitState.After(rate), StandardNormal.QuantileOfLog(_logSurvivalNow + Math.Log(1 - probability)));
        var (low, high) = (Math.Log(ShortestLifeYears), Math.Log(LongestLifeYears));
        if (Excess(high) > 0)
        {
            return null;
        }

        return Excess(low) <= 0 ? 0 : Math.Exp(Brent.TryFindRoot(Excess, low, high, 1e-4, 40, out var root) ? root : Bisect(low, high));

        double Excess(double logYears) => Finite(Solve(_limitState.Model, after(Math.Exp(logYears)))) - target;

        // A sampled or certain β jumps, and then Brent's method finds no zero.
        double Bisect(double from, double to) => to - from < 1e-3 ? from : Excess((from + to) / 2) > 0 ? Bisect((from + to) / 2, to) : Bisect(from, (from + to) / 2);
    }

    /// <summary>Empty when there is no design point to read them from.</summary>
    public IReadOnlyList<Uncertainty> Uncertainties(DamageRate rate, double years) =>
        Form.Solve(_limitState.Model, _limitState.After(rate)(years)) is { Converged: true } form ? _limitState.Uncertainties(form) : [];

    private static double Finite(double beta) => Math.Clamp(beta, -CertainBeta, CertainBeta);

    private double HazardAt(double beta) => Math.Max(0, _logSurvivalNow - StandardNormal.LogCdf(beta));

    private double Solve(StochasticModel model, LimitState limitState) =>
        _limitState.JumpingFactor is { } factor ? SumOver(factor, FatigueLimitState.WithoutFactor(model), limitState) : SolveSmooth(model, limitState, secondOrder: true);

    // Cycles just under a cut-off give a design-point search no slope to follow, so it would miss the very failure that matters.
    private double SumOver(RandomVariable factor, StochasticModel rest, LimitState limitState)
    {
        const double Step = 0.25, Lowest = -5, Highest = 37, LogNegligible = -9;
        var (logFailing, logSurviving) = (double.NegativeInfinity, double.NegativeInfinity);
        for (var u = Lowest; u < Highest && StandardNormal.LogCdf(-u) > logFailing + LogNegligible; u += Step)
        {
            var beta = Finite(SolveSmooth(rest, FatigueLimitState.AtFactor(limitState, factor.FromStandardNormal(u)), secondOrder: false));
            var logWeight = Math.Log(Step) + StandardNormal.LogDensity(u);
            logFailing = Logarithms.Sum(logFailing, logWeight + StandardNormal.LogCdf(-beta));
            logSurviving = Logarithms.Sum(logSurviving, logWeight + StandardNormal.LogCdf(beta));
        }

        var total = logFailing < logSurviving ? -StandardNormal.QuantileOfLog(logFailing) : StandardNormal.QuantileOfLog(logSurviving);
        return Math.Abs(total) < CertainBeta - 1 ? total : total * double.PositiveInfinity;
    }

    private double SolveSmooth(StochasticModel model, LimitState limitState, bool secondOrder)
    {
        var result = ReliabilitySolver.Solve(model, limitState, new() { Start = _lastDesignPoint }, Fallback);
        if (!result.Form.Converged)
        {
            SamplingNote ??= result.Note;
            return result.Beta;
        }

        _lastDesignPoint = result.Form.Status == FormStatus.Converged ? result.Form.StandardDesignPoint : null;
        var corrected = secondOrder ? Sorm.Solve(model, limitState, result.Form) : null;
        _usedForm |= corrected is null;
        return corrected?.Beta ?? result.Beta;
    }
}
