namespace FatigueMonitor.Reliability;

/// <summary>Failure probability by seeded Monte Carlo sampling.</summary>
public static class Sampling
{
    private static readonly SamplingOptions Defaults = new();

    /// <summary>Counts failures among plain samples. It assumes nothing, and needs about 400 / Pf samples for an interval of ±10%.</summary>
    public static SamplingResult Plain(StochasticModel model, LimitState limitState, SamplingOptions? options = null)
    {
        options ??= Defaults;
        var (g, random) = (new StandardLimitState(model, limitState), new NormalStream(options.Seed));
        var (u, failures, undefined) = (new double[g.Count], 0, 0);
        foreach (var _ in options.EachSample())
        {
            foreach (var i in g.RandomIndices)
            {
                u[i] = random.Next();
            }

            var value = g.At(u);
            failures += value > 0 ? 0 : 1;
            undefined += double.IsNaN(value) ? 1 : 0;
        }

        return SamplingResult.OfCount(failures, undefined, options);
    }

    /// <summary>
    /// Samples around FORM's design point and weights each by its likelihood, so a few thousand serve at any β.
    /// It is blind to a second failure region far from that point.
    /// </summary>
    /// <exception cref="ArgumentException">The FORM result did not converge.</exception>
    public static SamplingResult Importance(StochasticModel model, LimitState limitState, FormResult form, SamplingOptions? options = null)
    {
        var centre = form.RequireDesignPointOf(model);
        return form.Status == FormStatus.Certain
            ? Plain(model, limitState, options)
            : new ImportanceSampler(new(model, limitState), rareIsFailure: form.Beta >= 0, options ?? Defaults).Estimate([centre]);
    }

    /// <summary>
    /// Importance sampling that needs no design point or gradient: it finds the failure regions by ever wider sampling, then samples around all
    /// of them. It copes with several regions, and with corners and jumps in up to about 10 variables. If it finds no failure, it samples plainly.
    /// </summary>
    public static SamplingResult Adaptive(StochasticModel model, LimitState limitState, SamplingOptions? options = null)
    {
        var g = new StandardLimitState(model, limitState);
        var sampler = new ImportanceSampler(g, rareIsFailure: g.At(new double[g.Count]) > 0, options ?? Defaults);
        return sampler.FindCentres() is { Length: > 0 } centres ? sampler.Estimate(centres) : Plain(model, limitState, options);
    }

    /// <summary>
    /// Samples whole histories of the processes at the instants of an upcrossing analysis, and returns for each instant the probability
    /// of failure up to it. The analysis only says where to look: the estimate is unbiased even where it is wrong or did not converge.
    /// </summary>
    public static IReadOnlyList<SamplingResult> Paths(ProcessModel model, TimeLimitState limitState, UpcrossingResult guide, SamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(limitState);
        ArgumentNullException.ThrowIfNull(guide);
        return new PathSampler(model, limitState, guide, options ?? Defaults).Run();
    }
}
