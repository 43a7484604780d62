using MathNet.Numerics.LinearAlgebra;

namespace FatigueMonitor.Reliability;

/// <summary>A limit state g(x), with x in the order of the model's variables. Failure is g ≤ 0. Either infinity is allowed; NaN means undefined.</summary>
public delegate double LimitState(ReadOnlySpan<double> x);

/// <summary>
/// Named random variables and their correlations. Every vector, physical (x) or standard (u), has one entry for each variable
/// in the order added, constants included. Once built, a model may be solved from several threads.
/// </summary>
public sealed class StochasticModel
{
    private readonly List<string> _names = [];
    private readonly List<RandomVariable> _variables = [];
    private readonly List<(int First, int Second, double Physical, double Normal)> _correlations = [];
    private Mixing? _mixing;

    /// <summary>The number of variables.</summary>
    public int Count => _variables.Count;

    /// <summary>The variables' names.</summary>
    public IReadOnlyList<string> Names => _names;

    /// <summary>The variables.</summary>
    public IReadOnlyList<RandomVariable> Variables => _variables;

    /// <summary>Adds a variable under a new name, and returns its index in every vector.</summary>
    public int Add(string name, RandomVariable variable)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(variable);
        _names.Add(_names.Contains(name) ? throw new ArgumentException($"There is already a variable named {name}.", nameof(name)) : name);
        _variables.Add(variable);
        return Count - 1;
    }

    /// <summary>The index of a variable.</summary>
    /// <exception cref="ArgumentException">There is none of that name.</exception>
    public int IndexOf(string name) =>
        _names.IndexOf(name) is >= 0 and var index ? index : throw new ArgumentException($"There is no variable named {name}.", nameof(name));

    /// <summary>Sets Pearson's correlation, from −1 to 1, of two variables themselves. It has no effect on a constant.</summary>
    /// <exception cref="ArgumentException">The two distributions cannot have that correlation.</exception>
    public void Correlate(string first, string second, double correlation)
    {
        var (i, j) = (Math.Min(IndexOf(first), IndexOf(second)), Math.Max(IndexOf(first), IndexOf(second)));
        Require.Between(correlation, -1, 1);
        if (i == j)
        {
            throw new ArgumentException($"{first} cannot be correlated with itself.");
        }

        if (!_variables[i].IsConstant && !_variables[j].IsConstant)
        {
            var normal = Nataf.NormalCorrelation(_variables[i], _variables[j], correlation);
            _correlations.RemoveAll(pair => (pair.First, pair.Second) == (i, j));
            _correlations.Add((i, j, correlation, normal));
            _mixing = null;
        }
    }

    /// <summary>Maps independent standard normal values to the variables.</summary>
    /// <exception cref="ArgumentException">The correlations contradict each other.</exception>
    public void FromStandardNormal(ReadOnlySpan<double> u, Span<double> x)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(u.Length, Count);
        ArgumentOutOfRangeException.ThrowIfNotEqual(x.Length, Count);
        ToCorrelatedNormal(u, x);
        for (var i = 0; i < x.Length; i++)
        {
            x[i] = _variables[i].FromStandardNormal(x[i]);
        }
    }

    /// <summary>A copy with one variable replaced.</summary>
    public StochasticModel With(string name, RandomVariable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        var (copy, index) = (Copy(), IndexOf(name));
        copy._variables[index] = variable;
        foreach (var pair in _correlations.Where(pair => pair.First == index || pair.Second == index))
        {
            copy._correlations.Remove(pair);
            copy._mixing = null;
            copy.Correlate(_names[pair.First], _names[pair.Second], pair.Physical);
        }

        return copy;
    }

    internal StochasticModel Copy()
    {
        var copy = new StochasticModel { _mixing = _mixing };
        copy._names.AddRange(_names);
        copy._variables.AddRange(_variables);
        copy._correlations.AddRange(_correlations);
        return copy;
    }

    internal void ToCorrelatedNormal(ReadOnlySpan<double> u, Span<double> z)
    {
        var mixing = _mixing ??= Mix();
        Span<double> members = stackalloc double[mixing.Members.Length];
        for (var k = 0; k < members.Length; k++)
        {
            members[k] = u[mixing.Members[k]];
        }

        u.CopyTo(z);
        for (var k = 0; k < members.Length; k++)
        {
            z[mixing.Members[k]] = Vectors.Dot(mixing.Rows[k], members);
        }
    }

    private Mixing Mix()
    {
        if (_correlations.Count == 0)
        {
            return new([], []);
        }

        int[] members = [.. _correlations.SelectMany(pair => new[] { pair.First, pair.Second }).Distinct()];
        var matrix = Matrix<double>.Build.DenseIdentity(members.Length);
        foreach (var pair in _correlations)
        {
            var (i, j) = (Array.IndexOf(members, pair.First), Array.IndexOf(members, pair.Second));
            matrix[i, j] = matrix[j, i] = pair.Normal;
        }

        return new(members, Nataf.SquareRoot(matrix));
    }

    /// <summary>The variables that have a correlation, and the square root of their matrix.</summary>
    private sealed record Mixing(int[] Members, double[][] Rows);
}
