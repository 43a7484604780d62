namespace FatigueMonitor.Reliability;

/// <summary>One run of the improved HL-RF iteration: step to the nearest zero of the linearised limit state, shortened until a merit function falls.</summary>
internal sealed class DesignPointSearch(StandardLimitState g, FormOptions options)
{
    private const int MaxHalvings = 30;

    /// <summary>On a slight kink, as where a range passes the knee of a curve, no step helps. This close, β is right to about 1 in 10,000.</summary>
    private const double KinkTolerance = 1e-2;

    private readonly double[] _alpha = new double[g.Count];
    private readonly double[] _step = new double[g.Count];
    private double[] _u = new double[g.Count];
    private double[] _trial = new double[g.Count];
    private double _value;
    private double _gradientLength;
    private double _beta;
    private int _iterations;

    public FormResult Run()
    {
        Require.Positive(options.Tolerance);
        Require.Positive(options.GradientStep);
        var atMedians = g.At(_u);
        if (double.IsNaN(atMedians))
        {
            return Result(FormStatus.Undefined);
        }

        if (g.RandomIndices.Length > 0 && TryWarmStart() && Iterate(atMedians) == FormStatus.Converged)
        {
            return Result(FormStatus.Converged);
        }

        Array.Clear(_u);
        Array.Clear(_alpha);
        (_value, _gradientLength, _beta) = (atMedians, 0, 0);
        if (g.RandomIndices.Length > 0 && (double.IsFinite(atMedians) || TryLeaveInfinity(atMedians)))
        {
            return Result(double.IsFinite(_value) ? Iterate(atMedians) : FormStatus.Undefined);
        }

        _beta = atMedians > 0 ? double.PositiveInfinity : double.NegativeInfinity;
        return Result(FormStatus.Certain);
    }

    private bool TryWarmStart()
    {
        if (options.Start is not { } start)
        {
            return false;
        }

        ArgumentOutOfRangeException.ThrowIfNotEqual(start.Count, g.Count);
        foreach (var i in g.RandomIndices)
        {
            _u[i] = Require.Finite(start[i]);
        }

        return double.IsFinite(_value = g.At(_u));
    }

    /// <summary>No damage at the medians may still be damage at a higher stress, past a cut-off. Looks outward along each axis and each pair of axes.</summary>
    private bool TryLeaveInfinity(double infinity)
    {
        var (differs, axes) = (false, g.RandomIndices);
        for (var radius = 1.0; radius <= 32; radius *= 2)
        {
            for (var pair = 0; pair < 4 * axes.Length * axes.Length; pair++)
            {
                var (first, second) = Math.DivRem(pair / 4, axes.Length);
                if (second > first)
                {
                    continue;
                }

                _u[axes[first]] = pair % 2 == 0 ? radius : -radius;
                _u[axes[second]] = pair % 4 < 2 ? radius : -radius;
                if (double.IsFinite(_value = g.At(_u)))
                {
                    return true;
                }

                differs |= _value == -infinity;
                Array.Clear(_u);
            }
        }

        return differs;
    }

    private FormStatus Iterate(double atMedians)
    {
        for (var iteration = 0; iteration < options.MaxIterations; iteration++)
        {
            if (Linearise() is { } failure)
            {
                return failure;
            }

            var scale = Math.Max(1, Math.Abs(_beta));
            var (remaining, offSurface) = (Vectors.Length(_step) / scale, Math.Abs(_value) / _gradientLength / scale);
            if (remaining <= options.Tolerance || !TryStep())
            {
                var arrived = remaining <= options.Tolerance || (remaining <= KinkTolerance && offSurface <= KinkTolerance * KinkTolerance);
                var nearSide = Math.Abs(_beta) <= options.Tolerance || _beta > 0 == atMedians > 0;
                return arrived && nearSide ? FormStatus.Converged : FormStatus.Stalled;
            }
        }

        return FormStatus.IterationLimit;
    }

    /// <summary>Sets α = −∇g / |∇g|, β = α·u + g / |∇g| and the step to β·α. Returns why it could not, or null.</summary>
    private FormStatus? Linearise()
    {
        _iterations++;
        var gradient = _step;
        foreach (var i in g.RandomIndices)
        {
            gradient[i] = Derivative(i, options.GradientStep) is var forward && double.IsFinite(forward) ? forward : Derivative(i, -options.GradientStep);
        }

        var length = Vectors.Length(gradient);
        if (!double.IsFinite(length) || !double.IsFinite(_value / length))
        {
            return double.IsFinite(length) ? FormStatus.Flat : FormStatus.Undefined;
        }

        foreach (var i in g.RandomIndices)
        {
            _alpha[i] = 0 - gradient[i] / length;
        }

        (_gradientLength, _beta) = (length, Vectors.Dot(_alpha, _u) + _value / length);
        foreach (var i in g.RandomIndices)
        {
            _step[i] = _beta * _alpha[i] - _u[i];
        }

        return null;
    }

    private double Derivative(int index, double step)
    {
        var kept = _u[index];
        _u[index] += step;
        var change = g.At(_u) - _value;
        _u[index] = kept;
        return change / step;
    }

    /// <summary>Armijo's rule on the merit |u|²/2 + c·|g|, for which the step is a descent direction when c > |u| / |∇g|.</summary>
    private bool TryStep()
    {
        var penalty = 1.5 * Math.Max(Vectors.Length(_u), Math.Abs(_beta)) / _gradientLength;
        var (outward, stepSquared) = (Vectors.Dot(_u, _step), Vectors.Dot(_step, _step));
        var slope = outward - penalty * Math.Abs(_value);
        for (var (halvings, share) = (0, 1.0); halvings < MaxHalvings; halvings++, share /= 2)
        {
            foreach (var i in g.RandomIndices)
            {
                _trial[i] = _u[i] + share * _step[i];
            }

            var value = g.At(_trial);
            if (share * (outward + share * stepSquared / 2) + penalty * (Math.Abs(value) - Math.Abs(_value)) <= 0.1 * share * slope)
            {
                (_u, _trial, _value) = (_trial, _u, value);
                return true;
            }
        }

        return false;
    }

    private FormResult Result(FormStatus status) => new(g.Model, status == FormStatus.Converged ? [.. _alpha.Select(alpha => _beta * alpha)] : _u, _alpha)
    {
        Status = status,
        Beta = _beta,
        GradientLength = _gradientLength,
        Iterations = _iterations,
        Evaluations = g.Evaluations,
    };
}
