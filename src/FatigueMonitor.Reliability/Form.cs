namespace FatigueMonitor.Reliability;

/// <summary>The first-order reliability method: Pf ≈ Φ(−β), with β the signed distance to the nearest failure in standard normal space.</summary>
public static class Form
{
    private static readonly FormOptions Defaults = new();

    /// <summary>
    /// Finds the design point by the HL-RF iteration with a line search (Zhang and Der Kiureghian, 1995). Check
    /// <see cref="FormResult.Converged"/>. A limit state in logarithms, ln(resistance) − ln(load), converges fastest.
    /// </summary>
    public static FormResult Solve(StochasticModel model, LimitState limitState, FormOptions? options = null) =>
        new DesignPointSearch(new(model, limitState), options ?? Defaults).Run();

    /// <summary>
    /// How β moves with each variable's mean and standard deviation, constants included, without another search:
    /// ∂β/∂θ = (∂g/∂θ) / |∇g| at the design point. All are 0 when β is infinite.
    /// </summary>
    /// <exception cref="ArgumentException">The result did not converge.</exception>
    public static IReadOnlyList<Sensitivity> Sensitivities(StochasticModel model, LimitState limitState, FormResult result)
    {
        var u = result.RequireDesignPointOf(model);
        var atDesignPoint = new StandardLimitState(model, limitState).At(u);
        return [.. model.Names.Select((name, i) => Of(name, model.Variables[i]))];

        Sensitivity Of(string name, RandomVariable variable)
        {
            var (mean, sd) = variable.Parameters;
            var step = 1e-6 * (sd > 0 ? sd : mean == 0 ? 1 : Math.Abs(mean));
            return new(name, Slope(name, variable.With(mean + step, sd), step), sd > 0 ? Slope(name, variable.With(mean, sd - step), -step) : 0);
        }

        double Slope(string name, RandomVariable moved, double step) =>
            result.GradientLength > 0 ? (new StandardLimitState(model.With(name, moved), limitState).At(u) - atDesignPoint) / (step * result.GradientLength) : 0;
    }
}

/// <summary>The derivatives of β for one variable. For a truncated variable they are in its moments before truncation.</summary>
/// <param name="Name">The variable.</param>
/// <param name="BetaPerMean">∂β/∂mean, with the standard deviation held.</param>
/// <param name="BetaPerSd">∂β/∂sd, with the mean held; 0 for a constant.</param>
public sealed record Sensitivity(string Name, double BetaPerMean, double BetaPerSd);

/// <summary>Settings of the design point search.</summary>
public sealed class FormOptions
{
    /// <summary>A warm start, such as a neighbouring problem's <see cref="FormResult.StandardDesignPoint"/>. If it fails, the search starts again at the medians.</summary>
    public IReadOnlyList<double>? Start { get; init; }

    /// <summary>The most iterations from one start. Reaching it is a failure, never convergence.</summary>
    public int MaxIterations { get; init; } = 200;

    /// <summary>The largest last step, as a share of max(1, |β|). The error in β is of the order of its square.</summary>
    public double Tolerance { get; init; } = 1e-5;

    /// <summary>The finite-difference step in standard deviations. Raise it for a limit state with numerical noise.</summary>
    public double GradientStep { get; init; } = 1e-6;
}
