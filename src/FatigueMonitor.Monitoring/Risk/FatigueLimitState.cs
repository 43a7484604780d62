using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Forecasting;
using FatigueMonitor.Reliability;

namespace FatigueMonitor.Monitoring.Risk;

/// <summary>Failure when the Miner limit Δ is at most (measured + estimated + forecast damage) / 10^ε, with ε the error of log10 N.</summary>
internal sealed class FatigueLimitState
{
    /// <summary>What estimated damage has on top of the forecast's uncertainty: nobody saw the flow, or how the turbine was run.</summary>
    public const double UnwatchedLogSd = 0.3;

    private const int Limit = 0, Life = 1, Slope = 2, Factor = 3, Forecast = 4, Unwatched = 5;
    private static readonly RandomVariable Standard = RandomVariable.Normal(0, 1);
    private static readonly RandomVariable Absent = RandomVariable.Constant(0);
    private static readonly double Ln10 = Math.Log(10);

    private readonly DamageGrid _grid;
    private readonly DamageSurface _measured;
    private readonly DamageSurface _estimated;
    private readonly double _estimatedLogSd;
    private readonly double _lifeSd;
    private readonly double _lifePerSlopeSd;
    private readonly bool _limitReachesZero;

    /// <param name="grid">Of the detail.</param>
    /// <param name="measured">The damage counted.</param>
    /// <param name="estimated">The damage of the time that was not watched.</param>
    /// <param name="estimatedLogSd">The uncertainty that it shares with the forecast.</param>
    public FatigueLimitState(DamageGrid grid, DamageSet measured, DamageSet estimated, double estimatedLogSd)
    {
        (_grid, _measured, _estimated, _estimatedLogSd) = (grid, new(grid, measured), new(grid, estimated), estimatedLogSd);
        DamageSoFar = measured.Largest + estimated.Largest;
        var resistance = grid.Resistance;

        // The error of log K is the part that follows the slope plus a part that does not, which joins the scatter.
        _lifePerSlopeSd = resistance.Correlation * resistance.Log10KSd;
        _lifeSd = double.Hypot(resistance.Log10NSd, resistance.Log10KSd * Math.Sqrt(1 - (resistance.Correlation * resistance.Correlation)));
        _limitReachesZero = resistance.MinerLimit.Cdf(0) > 0;
        Model.Add("miner_limit", resistance.MinerLimit);
        Model.Add("life", _lifeSd > 0 ? Standard : Absent);
        Model.Add("slope", resistance.SlopeSd > 0 ? Standard : Absent);
        Model.Add("stress_factor", resistance.StressFactor);
        Model.Add("forecast", Standard);
        Model.Add("estimated_damage", _estimated.IsZero ? Absent : Standard);
        ModelNow = _estimated.IsZero ? Model.With("forecast", Absent) : Model;
    }

    public StochasticModel Model { get; } = new();

    /// <summary>For the damage so far.</summary>
    public StochasticModel ModelNow { get; }

    /// <summary>On the harshest outcome of the grid.</summary>
    public double DamageSoFar { get; }

    /// <summary>The stress factor, when it is random and can carry cycles over a curve's cut-off, where their damage jumps.</summary>
    public RandomVariable? JumpingFactor => _grid.Resistance is { MeanCurve.CutOffRange: > 0, StressFactor: { IsConstant: false } factor } ? factor : null;

    public LimitState Now => x => Margin(x, double.NegativeInfinity);

    public static StochasticModel WithoutFactor(StochasticModel model) => model.With("stress_factor", Absent);

    public static LimitState AtFactor(LimitState limitState, double factor) => x =>
    {
        Span<double> given = stackalloc double[x.Length];
        x.CopyTo(given);
        given[Factor] = factor;
        return limitState(given);
    };

    /// <summary>The limit state after any number of years at a rate.</summary>
    public Func<double, LimitState> After(DamageRate rate)
    {
        var perYear = new DamageSurface(_grid, rate.PerYear);
        return years =>
        {
            // Good and bad years average out, and leave the mean as it is.
            var yearsVariance = rate.YearLogSd * rate.YearLogSd / Math.Max(1, years);
            var (logYears, logSd) = (Math.Log(years) - (yearsVariance / 2), Math.Sqrt((rate.LogSd * rate.LogSd) + yearsVariance));
            return x => Margin(x, perYear.LogDamage(LogFactor(x), x[Slope]) + logYears + (logSd * x[Forecast]));
        };
    }

    public IReadOnlyList<Uncertainty> Uncertainties(FormResult form)
    {
        var share = form.Importance;
        var scatter = _lifeSd > 0 ? share[Life] * Math.Pow(_grid.Resistance.Log10NSd / _lifeSd, 2) : 0;
        Uncertainty[] all =
        [
            new("miner_limit", share[Limit]),
            new("curve_scatter", scatter),
            new("curve_fit", share[Life] - scatter + share[Slope]),
            new("stress_factor", share[Factor]),
            new("forecast", share[Forecast]),
            new("estimated_damage", share[Unwatched]),
        ];
        return [.. all.Where(one => one.Share > 1e-9).OrderByDescending(one => one.Share)];
    }

    private static double LogFactor(ReadOnlySpan<double> x) => Math.Log(Math.Max(x[Factor], 1e-12));

    private double Margin(ReadOnlySpan<double> x, double logForecast)
    {
        var logFactor = LogFactor(x);
        var logMeasured = _measured.LogDamage(logFactor, x[Slope]);
        var logEstimated = _estimated.LogDamage(logFactor, x[Slope]) + (_estimatedLogSd * x[Forecast]) + (UnwatchedLogSd * x[Unwatched]);
        var logDamage = Logarithms.Sum(Logarithms.Sum(logMeasured, logEstimated), logForecast) - (Ln10 * ((_lifeSd * x[Life]) + (_lifePerSlopeSd * x[Slope])));

        // In logarithms the surface is nearly a plane, but a normal limit has none.
        return _limitReachesZero ? x[Limit] - Math.Exp(logDamage) : Math.Log(Math.Max(x[Limit], double.Epsilon)) - logDamage;
    }
}
