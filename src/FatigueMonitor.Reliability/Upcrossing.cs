namespace FatigueMonitor.Reliability;

/// <summary>The probability of failing at any time in a period, from FORM at each instant and Rice's formula (Hu and Du, 2012).</summary>
public static class Upcrossing
{
    /// <summary>
    /// Pf = 1 − (1 − Pf(start))·exp(−∫ν dt), with ν = ω·φ(β)·Ψ(β′/ω) and ω² = |α′|² + Σ α²·2/ξ² over the processes. It takes crossings to be
    /// independent, so it overstates Pf when the fixed variables hold most of the uncertainty; <see cref="Sampling.Paths"/> checks it.
    /// </summary>
    /// <param name="model">The variables and processes.</param>
    /// <param name="limitState">A limit state that is smooth in time.</param>
    /// <param name="start">The first instant.</param>
    /// <param name="end">The last instant.</param>
    /// <param name="steps">The number of equal steps between them. Twenty to the shortest correlation time or season is ample.</param>
    public static UpcrossingResult Solve(ProcessModel model, TimeLimitState limitState, double start, double end, int steps)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(limitState);
        ArgumentOutOfRangeException.ThrowIfLessThan(steps, 1);
        var step = Require.Positive(end - start) / steps;
        double TimeOf(int index) => start + (end - start) * index / steps;

        var forms = new FormResult[steps + 1];
        for (var i = 0; i <= steps; i++)
        {
            var time = TimeOf(i);
            forms[i] = Nearest(model.At(time), x => limitState(time, x), i > 0 ? forms[i - 1] : null);
        }

        var (instants, correlationTimes) = (new List<UpcrossingInstant>(), model.CorrelationTimes);
        var logSurvival = 0.0;
        for (var i = 0; i <= steps; i++)
        {
            var rate = Rate(forms, i, step, correlationTimes);
            logSurvival -= i > 0 ? step * (instants[^1].Rate + rate) / 2 : 0;

            // Surviving a period is never likelier than surviving one instant of it.
            logSurvival = Math.Min(logSurvival, StandardNormal.LogCdf(forms[i].Beta));
            instants.Add(new(TimeOf(i), forms[i], rate, 0 - LogMath.ExpMinusOne(logSurvival)));
        }

        return new(instants);
    }

    /// <summary>A sharply bent surface has several local design points, so it searches from the medians and from the last instant's.</summary>
    private static FormResult Nearest(StochasticModel model, LimitState limitState, FormResult? previous)
    {
        var cold = Form.Solve(model, limitState);
        var warm = previous?.Status == FormStatus.Converged ? Form.Solve(model, limitState, new() { Start = previous.StandardDesignPoint }) : cold;
        return warm.Converged && (!cold.Converged || Math.Abs(warm.Beta) < Math.Abs(cold.Beta)) ? warm : cold;
    }

    private static double Rate(FormResult[] forms, int index, double step, double[] correlationTimes)
    {
        bool HasDesignPoint(int i) => i >= 0 && i < forms.Length && forms[i].Status == FormStatus.Converged;
        if (!HasDesignPoint(index))
        {
            return 0;
        }

        var (first, last) = (HasDesignPoint(index - 1) ? index - 1 : index, HasDesignPoint(index + 1) ? index + 1 : index);
        var (before, now, after, span) = (forms[first], forms[index], forms[last], Math.Max(1, last - first) * step);
        var turning = after.Alpha.Zip(before.Alpha, (a, b) => Math.Pow((a - b) / span, 2)).Sum();
        var wandering = now.Importance.TakeLast(correlationTimes.Length).Zip(correlationTimes, (share, xi) => 2 * share / (xi * xi)).Sum();
        var (omega, betaRate) = (Math.Sqrt(turning + wandering), (after.Beta - before.Beta) / span);
        return StandardNormal.Density(now.Beta) * (omega > 0 ? omega * Psi(betaRate / omega) : Math.Max(0, -betaRate));
    }

    private static double Psi(double x) => Math.Max(0, StandardNormal.Density(x) - x * StandardNormal.Cdf(-x));
}

/// <summary>The outcome of <see cref="Upcrossing.Solve"/>.</summary>
public sealed class UpcrossingResult
{
    internal UpcrossingResult(IReadOnlyList<UpcrossingInstant> instants) => Instants = instants;

    /// <summary>The start, and the end of each step.</summary>
    public IReadOnlyList<UpcrossingInstant> Instants { get; }

    /// <summary>Whether FORM converged at every instant. If not, the probabilities are no answer: use <see cref="Sampling.Paths"/>.</summary>
    public bool Converged => Instants.All(instant => instant.Form.Converged);

    /// <summary>The probability of failure within the whole period.</summary>
    public double Probability => Instants[^1].Probability;
}

/// <summary>One instant of an upcrossing analysis.</summary>
public sealed class UpcrossingInstant
{
    internal UpcrossingInstant(double time, FormResult form, double rate, double probability) => (Time, Form, Rate, Probability) = (time, form, rate, probability);

    /// <summary>When it is.</summary>
    public double Time { get; }

    /// <summary>The probability of being in failure at this instant alone, with its design point and importance factors.</summary>
    public FormResult Form { get; }

    /// <summary>ν, the expected crossings into failure per unit of time.</summary>
    public double Rate { get; }

    /// <summary>The probability of failure at any time from the start to this instant.</summary>
    public double Probability { get; }
}
