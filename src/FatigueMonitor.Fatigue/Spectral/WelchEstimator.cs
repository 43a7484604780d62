using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace FatigueMonitor.Fatigue.Spectral;

/// <summary>Estimates a signal's power spectrum in constant memory: Hann segments that overlap by half, each less its own mean. Not thread-safe.</summary>
public sealed class WelchEstimator
{
    private readonly double[] _segment;
    private readonly double[] _window;
    private readonly double[] _powerSums;
    private readonly Complex[] _transform;
    private int _filled;

    /// <param name="segmentLength">A power of two, at least 8. Periods longer than a segment are not seen.</param>
    public WelchEstimator(int segmentLength)
    {
        if (segmentLength < 8 || !BitOperations.IsPow2(segmentLength))
        {
            throw new ArgumentOutOfRangeException(nameof(segmentLength), segmentLength, "Must be a power of two, at least 8.");
        }

        (_segment, _transform, _powerSums) = (new double[segmentLength], new Complex[segmentLength], new double[(segmentLength / 2) + 1]);
        _window = Window.HannPeriodic(segmentLength);
    }

    /// <summary>How many whole segments have been averaged.</summary>
    public long Segments { get; private set; }

    /// <summary>Takes the next samples. One that is not finite discards the unfinished segment, since a joint would add false high frequencies.</summary>
    public void Add(ReadOnlySpan<double> samples)
    {
        foreach (var sample in samples)
        {
            _segment[_filled] = sample;
            _filled = double.IsFinite(sample) ? _filled + 1 : 0;
            if (_filled == _segment.Length)
            {
                AddSegment();
                _filled /= 2;
                _segment.AsSpan(_filled).CopyTo(_segment);
            }
        }
    }

    /// <summary>The spectrum so far, for samples taken at <paramref name="rateHz"/>; null before the first whole segment.</summary>
    public PowerSpectrum? ToSpectrum(double rateHz)
    {
        // The two ends are doubled like the rest, because the spectrum's integral gives each of them half a bin.
        var scale = 2 / (Segments * rateHz * _window.Sum(weight => weight * weight));
        return Segments == 0 ? null : new(_powerSums.Select((_, bin) => bin * rateHz / _segment.Length), _powerSums.Select(sum => sum * scale));
    }

    private void AddSegment()
    {
        var mean = _segment.Average();
        for (var i = 0; i < _segment.Length; i++)
        {
            _transform[i] = (_segment[i] - mean) * _window[i];
        }

        Fourier.Forward(_transform, FourierOptions.NoScaling);
        for (var bin = 0; bin < _powerSums.Length; bin++)
        {
            _powerSums[bin] += _transform[bin].MagnitudeSquared();
        }

        Segments++;
    }
}
