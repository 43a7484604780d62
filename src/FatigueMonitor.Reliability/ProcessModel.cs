namespace FatigueMonitor.Reliability;

/// <summary>A limit state g(t, x), with x in the order of <see cref="ProcessModel.At"/>. Failure is g ≤ 0 at any instant.</summary>
public delegate double TimeLimitState(double time, ReadOnlySpan<double> x);

/// <summary>
/// Variables that keep one value for good, such as a strength, and independent processes that wander in time, such as a flow.
/// Every vector holds the variables first, then the processes in the order added. Time may be in any one unit.
/// </summary>
/// <param name="variables">The variables that do not change in time.</param>
public sealed class ProcessModel(StochasticModel variables)
{
    private readonly List<(string Name, Func<double, RandomVariable> Marginal, double CorrelationTime)> _processes = [];

    internal int VariableCount => variables.Count;

    internal double[] CorrelationTimes => [.. _processes.Select(process => process.CorrelationTime)];

    /// <summary>Adds a process, and returns its index in every vector.</summary>
    /// <param name="name">A name that no variable or process has.</param>
    /// <param name="marginal">Its distribution at each time.</param>
    /// <param name="correlationTime">ξ: the standard normal process behind it has the correlation exp(−(τ/ξ)²) over a lag τ.</param>
    public int Add(string name, Func<double, RandomVariable> marginal, double correlationTime)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(marginal);
        if (variables.Names.Contains(name) || _processes.Exists(process => process.Name == name))
        {
            throw new ArgumentException($"There is already a variable named {name}.", nameof(name));
        }

        _processes.Add((name, marginal, Require.Positive(correlationTime)));
        return variables.Count + _processes.Count - 1;
    }

    /// <summary>The model of one instant, in which each process is a variable.</summary>
    public StochasticModel At(double time)
    {
        var instant = variables.Copy();
        foreach (var (name, marginal, _) in _processes)
        {
            instant.Add(name, marginal(time));
        }

        return instant;
    }
}
