using System.Collections;

namespace FatigueMonitor.Fatigue;

/// <summary>Keeps every cycle as it was counted. It grows with the signal: for an endless one use a <see cref="LoadSpectrum"/>.</summary>
public sealed class CycleList : ICycleRecorder, IReadOnlyList<Cycle>
{
    private readonly List<Cycle> _cycles = [];

    /// <summary>The number of entries, whole and half cycles alike.</summary>
    public int Count => _cycles.Count;

    /// <inheritdoc/>
    public Cycle this[int index] => _cycles[index];

    /// <inheritdoc/>
    public void Record(ReadOnlySpan<double> ranges, ReadOnlySpan<double> means, double count)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(means.Length, ranges.Length);
        for (var i = 0; i < ranges.Length; i++)
        {
            _cycles.Add(new(ranges[i], means[i], count));
        }
    }

    /// <inheritdoc/>
    public IEnumerator<Cycle> GetEnumerator() => _cycles.GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
