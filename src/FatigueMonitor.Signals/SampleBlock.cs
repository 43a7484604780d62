namespace FatigueMonitor.Signals;

/// <summary>Evenly spaced samples of one or more channels. Every channel holds <see cref="Length"/> values, and NaN is a missing one.</summary>
internal sealed record SampleBlock(IReadOnlyList<ChannelSamples> Channels)
{
    /// <summary>Names one run of the sensor node. A new one restarts <see cref="Sequence"/>.</summary>
    public string? Boot { get; init; }

    /// <summary>The index of the first sample since the node started.</summary>
    public long? Sequence { get; init; }

    /// <summary>When the first sample was taken, by the sender's clock, which may be wrong.</summary>
    public DateTimeOffset? Time { get; init; }

    /// <summary>For a recording whose time column is plain seconds: the first sample's.</summary>
    public double? ElapsedSeconds { get; init; }

    public double? RateHz { get; init; }

    public int Length => Channels.Count == 0 ? 0 : Channels[0].Values.Length;
}

/// <param name="Name">The channel's name.</param>
/// <param name="Values">Finite numbers, or NaN where a sample is missing.</param>
/// <param name="Unit">Set when the format itself states the unit, which then overrides the configured one.</param>
internal readonly record struct ChannelSamples(string Name, ReadOnlyMemory<double> Values, Unit? Unit = null)
{
    public static ChannelSamples One(string name, double value, Unit? unit = null) => new(name, new[] { value }, unit);

    /// <summary>These samples, followed by missing ones up to <paramref name="length"/>.</summary>
    public ChannelSamples PaddedTo(int length)
    {
        if (Values.Length == length)
        {
            return this;
        }

        var padded = new double[length];
        Values.CopyTo(padded);
        padded.AsSpan(Values.Length).Fill(double.NaN);
        return this with { Values = padded };
    }
}
