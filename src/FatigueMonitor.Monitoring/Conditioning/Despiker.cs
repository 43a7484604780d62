namespace FatigueMonitor.Monitoring.Conditioning;

/// <summary>How far a lone sample must jump to be a spike: past <paramref name="Step"/>, or else past both belief and experience.</summary>
/// <param name="Step">The configured step, if any.</param>
/// <param name="BeyondBelief">A jump that no structure takes for one sample and survives.</param>
internal readonly record struct SpikeLimits(double? Step, double BeyondBelief);

/// <summary>
/// Drops a lone sample that jumps away and comes straight back. Anything that lasts two samples passes untouched, and so does
/// a second spike soon after the first. Only a suspect sample is ever delayed, until the next one settles it.
/// </summary>
internal sealed class Despiker
{
    private const double TimesLargestSeen = 10;
    private const int ExperienceSamples = 100;
    private const int LoneSamples = 5;

    public double Last { get; set; } = double.NaN;

    /// <summary>A suspect sample that ended a block.</summary>
    public double? Held { get; set; }

    public double Largest { get; set; }

    public long Seen { get; set; }

    public long NextSpikeAfter { get; set; }

    /// <summary>
    /// Marks spikes as missing. The new samples start at index 1; index 0 is room for the held one.
    /// Returns the part that is settled.
    /// </summary>
    public Range Apply(Span<double> buffer, SpikeLimits limits, SensorQuality quality)
    {
        var first = Held is null ? 1 : 0;
        (buffer[0], Held) = (Held ?? double.NaN, null);
        for (var index = first; index < buffer.Length; index++)
        {
            var value = buffer[index];
            var jump = Math.Abs(value - Last);
            if (Seen >= NextSpikeAfter && jump > Threshold(limits))
            {
                if (index == buffer.Length - 1)
                {
                    Held = value;
                    return first..index;
                }

                if (Math.Abs(buffer[index + 1] - Last) < Math.Min(Threshold(limits), jump / 2))
                {
                    buffer[index] = double.NaN;
                    NextSpikeAfter = Seen + LoneSamples;
                    quality.Spikes++;
                    continue;
                }
            }

            Accept(value);
        }

        return first..;
    }

    /// <summary>Lets the held sample go as real, because nothing has come to refute it.</summary>
    public double? Release()
    {
        (var held, Held) = (Held, null);
        Accept(held ?? double.NaN);
        return held;
    }

    private double Threshold(SpikeLimits limits) =>
        limits.Step ?? (Seen < ExperienceSamples ? double.PositiveInfinity : Math.Max(limits.BeyondBelief, TimesLargestSeen * Largest));

    private void Accept(double value)
    {
        if (!double.IsNaN(value))
        {
            (Last, Largest) = (value, Math.Max(Largest, Math.Abs(value)));
            Seen++;
        }
    }
}
