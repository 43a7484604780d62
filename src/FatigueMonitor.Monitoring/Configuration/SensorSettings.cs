using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Configuration;

/// <summary>Another channel's share in a reading: gain × (its value − offset).</summary>
internal sealed record ChannelTerm(string Channel, double Gain, double Offset);

/// <summary>How one channel's readings are calibrated and judged. Values are in the channel's own unit.</summary>
internal sealed record SensorSettings
{
    public double Gain { get; init; } = 1;

    public double Offset { get; init; }

    public IReadOnlyList<ChannelTerm> CrossTalk { get; init; } = [];

    /// <summary>The apparent strain that temperature causes, which is taken off.</summary>
    public ChannelTerm? Temperature { get; init; }

    public double ValidMin { get; init; } = double.NegativeInfinity;

    public double ValidMax { get; init; } = double.PositiveInfinity;

    public double SaturationMin { get; init; } = double.NegativeInfinity;

    public double SaturationMax { get; init; } = double.PositiveInfinity;

    /// <summary>Zero turns the test off.</summary>
    public double StuckSeconds { get; init; }

    public double SilentSeconds { get; init; } = 10;

    public double? SpikeStep { get; init; }

    public double? LowPassHz { get; init; }

    /// <summary>Changes whenever the same load would give another reading.</summary>
    public string Calibration => $"{Gain:R} {Offset:R} {string.Join(' ', CrossTalk.Append(Temperature).Select(term => $"{term?.Channel}:{term?.Gain:R}:{term?.Offset:R}"))}";

    public static SensorSettings Read(Section parent, double stuckSeconds) =>
        parent.ChildOrDefaults("sensor", "Calibration and validity of the channel, in its own unit.", sensor => ReadSensor(sensor, stuckSeconds));

    private static SensorSettings ReadSensor(Section sensor, double stuckSeconds)
    {
        var (validMin, validMax) = ReadInterval(sensor, "valid_range", "[lowest, highest] believable value after calibration. Others are excluded.");
        var (saturationMin, saturationMax) = ReadInterval(sensor, "saturation", "[lowest, highest] raw reading that the converter can give. Readings there are excluded.");
        var settings = new SensorSettings
        {
            Gain = sensor.Number("gain", "The value is gain × (reading − offset).", Bounds.Any, 1),
            Offset = sensor.Number("offset", "The raw reading at no load.", Bounds.Any, 0),
            CrossTalk = sensor.Children("cross_talk", "Other channels of the same source whose gain × (reading − offset) is added.", term => new ChannelTerm(
                term.Text("channel", "The other channel."),
                term.Number("gain", "Its share in this value.", Bounds.Any),
                term.Number("offset", "Its raw reading at no load.", Bounds.Any, 0))),
            Temperature = sensor.OptionalChild("temperature", "Takes per_degree × (temperature − reference) off the value.", term => new ChannelTerm(
                term.Text("channel", "The temperature channel, from any source."),
                term.Number("per_degree", "The apparent change of the value for each degree.", Bounds.Any),
                term.Number("reference", "The temperature at which the gauge was zeroed.", Bounds.Any))),
            ValidMin = validMin,
            ValidMax = validMax,
            SaturationMin = saturationMin,
            SaturationMax = saturationMax,
            StuckSeconds = sensor.Number("stuck_s", "A reading unchanged for this long, unless parked, is stuck. 0 turns the test off.", Bounds.NotNegative, stuckSeconds),
            SilentSeconds = sensor.Number("silent_s", "With no valid, present sample for this long, the decision is unknown.", Bounds.Between(0.1, 86400), 10),
            SpikeStep = sensor.OptionalNumber("spike_step", "A lone sample that jumps further than this and comes straight back is dropped.", Bounds.Positive),
            LowPassHz = sensor.OptionalNumber("low_pass_hz", "Filters what is counted. The overload guard sees the signal unfiltered.", Bounds.Positive),
        };
        return settings.Gain == 0 ? throw sensor.Error("gain", "a gain of 0 would hide every load. Leave it out for 1.") : settings;
    }

    private static (double Min, double Max) ReadInterval(Section sensor, string key, string about) => sensor.Numbers(key, about, Bounds.Any) switch
    {
        [] => (double.NegativeInfinity, double.PositiveInfinity),
        [var min, var max] when min < max => (min, max),
        _ => throw sensor.Error(key, "write two numbers, the lower first, such as [-5000, 5000]."),
    };
}
