namespace FatigueMonitor.Reliability;

/// <summary>How a design point search ended.</summary>
public enum FormStatus
{
    /// <summary>It found the design point.</summary>
    Converged,

    /// <summary>The outcome is certain and β is infinite: nothing is random, or g is the same infinity wherever it was probed, as at zero damage.</summary>
    Certain,

    /// <summary>It was still moving at the iteration limit.</summary>
    IterationLimit,

    /// <summary>The limit state is flat at the last point, so there is no direction to follow.</summary>
    Flat,

    /// <summary>No step improved on the last point, as at a corner or a jump, or it stopped on the far side of the failure region.</summary>
    Stalled,

    /// <summary>The limit state is not a number at the medians, or not finite on either side of the last point.</summary>
    Undefined,
}

/// <summary>The outcome of <see cref="Form.Solve"/>. Nothing in it is NaN. Unless <see cref="Converged"/>, it describes the last point tried and is no answer.</summary>
public sealed class FormResult
{
    internal FormResult(StochasticModel model, double[] u, double[] alpha)
    {
        var x = new double[u.Length];
        model.FromStandardNormal(u, x);
        (StandardDesignPoint, DesignPoint, Alpha) = (u, x, alpha);
    }

    /// <summary>How the search ended.</summary>
    public FormStatus Status { get; internal init; }

    /// <summary>Whether <see cref="Beta"/> is an answer.</summary>
    public bool Converged => Status is FormStatus.Converged or FormStatus.Certain;

    /// <summary>For the user: why the search did not converge, as a clause. Null when it did.</summary>
    public string? Cause => Status switch
    {
        FormStatus.IterationLimit => "it reached its iteration limit",
        FormStatus.Flat => "the limit state is flat",
        FormStatus.Stalled => "the search stalled",
        FormStatus.Undefined => "the limit state is undefined at a point that it needs",
        _ => null,
    };

    /// <summary>The reliability index: negative when the medians fail, infinite only when the status is <see cref="FormStatus.Certain"/>.</summary>
    public double Beta { get; internal init; }

    /// <summary>Φ(−β). It underflows to 0 past β = 38.</summary>
    public double Probability => StandardNormal.Cdf(-Beta);

    /// <summary>ln Φ(−β), which does not underflow.</summary>
    public double LogProbability => StandardNormal.LogCdf(-Beta);

    /// <summary>The variables' most likely values at failure.</summary>
    public IReadOnlyList<double> DesignPoint { get; }

    /// <summary>The design point in standard normal space, u* = β·α.</summary>
    public IReadOnlyList<double> StandardDesignPoint { get; }

    /// <summary>The unit vector toward failure: positive for a load, negative for a resistance. All 0 when there is no direction.</summary>
    public IReadOnlyList<double> Alpha { get; }

    /// <summary>Each variable's share of the uncertainty, α². Correlated variables share theirs, whatever their order.</summary>
    public IReadOnlyList<double> Importance => field ??= [.. Alpha.Select(alpha => alpha * alpha)];

    /// <summary>|∇g| in standard normal space. A small change δg of the limit state changes β by δg over this.</summary>
    public double GradientLength { get; internal init; }

    /// <summary>The number of gradients taken.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The number of calls of the limit state.</summary>
    public int Evaluations { get; internal init; }

    internal double[] RequireDesignPointOf(StochasticModel model) => Converged && StandardDesignPoint.Count == model.Count
        ? [.. StandardDesignPoint]
        : throw new ArgumentException($"This needs a converged FORM result of the same model; its status is {Status}.");
}
