using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Signals;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>
/// Reads a simulated turbine's sensors. The samples depend on the seed, the rate, the injected events and the moments at which the turbine
/// is told to park, and on nothing else: not on how they are cut into blocks.
/// </summary>
internal sealed class Sampler
{
    private const double StormRiseSeconds = 8;

    private readonly Scenario _scenario;
    private readonly double _rateHz;
    private readonly int _stepsPerSample;
    private readonly Random _noise;
    private readonly Weather _weather;
    private readonly SensorChannel[] _channels;
    private readonly List<Injection> _faults = [];

    public Sampler(Scenario scenario, int seed, double rateHz)
    {
        // The turbine is stepped at 5 Hz or more however slowly it is sampled.
        (_scenario, _rateHz, _stepsPerSample) = (scenario, rateHz, (int)Math.Ceiling(5 / rateHz));
        var seeds = new Random(seed);
        Turbine = new(scenario, 1 / (rateHz * _stepsPerSample), new Random(seeds.Next()));
        _weather = new(scenario, new Random(seeds.Next()));
        _noise = new(seeds.Next());
        _channels =
        [
            new(scenario.Blade.Channel, countsPerUnit: 2, noiseCounts: 2),
            new(scenario.Support.Gauge.Channel, countsPerUnit: 10, noiseCounts: 2),
            new(scenario.FlowChannel, countsPerUnit: scenario.CutOutFlow > 10 ? 100 : 1000, noiseCounts: 2),
            new(Scenario.RotorChannel, countsPerUnit: 100, noiseCounts: 0.5),
        ];
    }

    public SimulatedTurbine Turbine { get; }

    /// <summary>Holds the mean flow, in m/s. Null lets it follow the weather.</summary>
    public double? MeanFlow { get; set; }

    public long Samples { get; private set; }

    public double ElapsedSeconds => Samples / _rateHz;

    /// <summary>The next samples of every channel, in the scenario's order.</summary>
    public ChannelSamples[] Read(int count, IReadOnlyList<Injection> injections)
    {
        var end = (Samples + count) / _rateHz;
        Injection[] near = [.. injections.Where(injection => injection.StartSeconds <= end && injection.EndSeconds >= ElapsedSeconds)];
        double[][] values = [.. _channels.Select(_ => new double[count])];
        for (var index = 0; index < count; index++, Samples++)
        {
            var state = Step(near);
            values[0][index] = Sense(0, Struck(state.BladeMicrostrain, _scenario.Blade, near), near);
            values[1][index] = Sense(1, Struck(state.SupportMicrostrain, _scenario.Support.Gauge, near), near);
            values[2][index] = Sense(2, state.FlowMetresPerSecond, near);
            values[3][index] = Sense(3, state.RotorRpm, near);
        }

        return [.. _channels.Zip(values, (channel, samples) => new ChannelSamples(channel.Name, samples))];
    }

    public bool Strikes(Injection injection, string channel) => (injection.Channel ?? _scenario.Blade.Channel) == channel;

    private TurbineState Step(Injection[] injections)
    {
        var mean = MeanFlow ?? _weather.MeanFlow(ElapsedSeconds);
        foreach (var storm in injections)
        {
            if (storm.Kind == EventKind.Storm)
            {
                mean = double.Lerp(mean, Math.CopySign(storm.Size ?? _scenario.StormFlow, mean), Envelope(storm, StormRiseSeconds));
            }
        }

        for (var step = 1; step < _stepsPerSample; step++)
        {
            Turbine.Step(mean);
        }

        return Turbine.Step(mean);
    }

    private double Struck(double microstrain, Gauge gauge, Injection[] injections)
    {
        foreach (var impact in injections)
        {
            if (impact.Kind == EventKind.Overload && Strikes(impact, gauge.Channel))
            {
                microstrain = double.Lerp(microstrain, (impact.Size ?? gauge.ImpactMpa) * gauge.MicrostrainPerMpa, Envelope(impact, double.PositiveInfinity));
            }
        }

        return microstrain;
    }

    private double Sense(int channel, double truth, Injection[] injections)
    {
        _faults.Clear();
        foreach (var fault in injections)
        {
            if (fault.Covers(ElapsedSeconds) && Strikes(fault, _channels[channel].Name))
            {
                _faults.Add(fault);
            }
        }

        return _channels[channel].Read(truth, _faults, _noise);
    }

    /// <summary>Rises smoothly from 0 to 1, holds for at least a third of the event, and falls again.</summary>
    private double Envelope(Injection injection, double longestRiseSeconds)
    {
        var inside = Math.Min(ElapsedSeconds - injection.StartSeconds, injection.EndSeconds - ElapsedSeconds);
        return (1 - double.CosPi(Math.Clamp(inside / Math.Min(longestRiseSeconds, injection.DurationSeconds / 3), 0, 1))) / 2;
    }
}
