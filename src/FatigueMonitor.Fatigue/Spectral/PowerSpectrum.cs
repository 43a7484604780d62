using MathNet.Numerics.Integration;

namespace FatigueMonitor.Fatigue.Spectral;

/// <summary>A one-sided power spectral density, straight between its points and zero outside them. Immutable.</summary>
public sealed class PowerSpectrum
{
    private readonly double[] _frequenciesHz;
    private readonly double[] _densities;

    /// <summary>Takes at least two points, whose frequencies rise from zero or above and whose densities are finite and not negative.</summary>
    public PowerSpectrum(IEnumerable<double> frequenciesHz, IEnumerable<double> densities)
    {
        (_frequenciesHz, _densities) = ([.. frequenciesHz], [.. densities]);
        if (_frequenciesHz is not [>= 0, .., < double.PositiveInfinity] || !_frequenciesHz.Zip(_frequenciesHz.Skip(1), (from, to) => to > from).All(rises => rises))
        {
            throw new ArgumentException("Needs at least two frequencies, rising from zero or above.", nameof(frequenciesHz));
        }

        if (_densities.Length != _frequenciesHz.Length || !_densities.All(density => density is >= 0 and < double.PositiveInfinity))
        {
            throw new ArgumentException("Needs one finite density, not negative, for each frequency.", nameof(densities));
        }
    }

    /// <summary>In rising order.</summary>
    public IReadOnlyList<double> FrequenciesHz => _frequenciesHz.AsReadOnly();

    /// <summary>In the signal's unit squared, per hertz.</summary>
    public IReadOnlyList<double> Densities => _densities.AsReadOnly();

    /// <summary>λ = ∫ (2πf)^order · S(f) df, exact for the orders 0 to 4. Order 0 is the variance.</summary>
    public double Moment(int order)
    {
        var sum = 0.0;
        for (var i = 1; i < _densities.Length; i++)
        {
            var (from, to, first, last) = (_frequenciesHz[i - 1], _frequenciesHz[i], _densities[i - 1], _densities[i]);
            sum += (to - from) * GaussLegendreRule.Integrate(share => Math.Pow(Math.Tau * double.Lerp(from, to, share), order) * double.Lerp(first, last, share), 0, 1, 3);
        }

        return sum;
    }
}
