namespace FatigueMonitor.Reliability;

/// <summary>A limit state as a function of independent standard normal variables. One solver owns it at a time.</summary>
internal sealed class StandardLimitState
{
    private readonly LimitState _limitState;
    private readonly double[] _normal;
    private readonly double[] _mappedNormal;
    private readonly double[] _physical;

    public StandardLimitState(StochasticModel model, LimitState limitState)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(limitState);
        (Model, _limitState) = (model, limitState);
        (_normal, _mappedNormal, _physical) = (new double[model.Count], new double[model.Count], new double[model.Count]);
        Array.Fill(_mappedNormal, double.NaN);
        RandomIndices = [.. Enumerable.Range(0, model.Count).Where(i => !model.Variables[i].IsConstant)];
    }

    public StochasticModel Model { get; }

    public int Count => _normal.Length;

    /// <summary>The variables that are not constants.</summary>
    public int[] RandomIndices { get; }

    public int Evaluations { get; private set; }

    public double At(ReadOnlySpan<double> u)
    {
        Model.ToCorrelatedNormal(u, _normal);
        for (var i = 0; i < _normal.Length; i++)
        {
            // A gradient moves one variable at a time, so most maps can be skipped.
            if (_normal[i] != _mappedNormal[i])
            {
                (_mappedNormal[i], _physical[i]) = (_normal[i], Model.Variables[i].FromStandardNormal(_normal[i]));
            }
        }

        Evaluations++;
        return _limitState(_physical);
    }
}
