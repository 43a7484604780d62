using System.Buffers;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Evidence;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Channels;

/// <summary>The circumstances in which a block arrives.</summary>
internal readonly record struct Intake(Instant Now, bool IsRecorded, bool IsParked);

/// <summary>Takes one channel out of each block, places it in time, cleans it, and knows whether it can be relied on now.</summary>
internal abstract class MonitoredChannel(string label, string unit, ChannelSettings settings, ChannelState state, double beyondBelief)
{
    private const int RecordedChunk = 8192;
    private const int LiveChunk = 1024;

    // Short chunks keep an overload near the middle of its captured waveform, however long the block.
    private const double LiveChunkSeconds = 5;
    private const double FaultShownSeconds = 2;

    private readonly SpikeLimits _spikes = new(settings.Sensor.SpikeStep * settings.Scale, beyondBelief);
    private double _lastArrival = double.NegativeInfinity;
    private double _lastUsable = double.NegativeInfinity;
    private double _invalidSeconds;
    private Placement _next;
    private (SensorFault Fault, double At) _lastFault;

    /// <summary>The detail's name, "flow" or "operating".</summary>
    public string Label => label;

    public ChannelSettings Settings => settings;

    public ChannelClock Clock => state.Clock;

    public SensorQuality Quality => state.Quality;

    public WaveformRecorder Waveform { get; } = new(label, unit);

    /// <summary>The newest valid value that was not backlog.</summary>
    public double? Latest { get; private set; }

    public void Ingest(SampleBlock block, Intake intake)
    {
        if (Calibrator.Find(block, settings.Name) is not { } samples)
        {
            state.Conditioner.Calibrator.Observe(settings.Sensor, block);
            return;
        }

        for (var offset = 0; offset < block.Length;)
        {
            var run = intake.IsRecorded ? Clock.PlaceRecorded(block, offset) : Clock.PlaceLive(block, offset, intake.Now, settings.Sensor.SilentSeconds);
            if (run.Placement is { } placement)
            {
                var recovered = placement.IsLate ? Math.Min(Quality.Lost, run.Count) : 0;
                Quality.Lost += run.Lost - recovered;
                Quality.Late += placement.IsLate ? run.Count : 0;
                Begin(placement, intake);
                Take(block, samples, offset..(offset + run.Count), placement, intake);
            }
            else
            {
                Quality.Duplicates += run.Count;
            }

            offset += run.Count;
        }
    }

    /// <summary>Takes over what is known of the present, so that new settings do not make the decision unknown for a moment.</summary>
    public void ContinueFrom(MonitoredChannel? earlier)
    {
        if (earlier is not null)
        {
            (_lastArrival, _lastUsable, _invalidSeconds, _next, _lastFault) = (earlier._lastArrival, earlier._lastUsable, earlier._invalidSeconds, earlier._next, earlier._lastFault);
        }
    }

    public bool IsArriving(Instant now) => now.SteadySeconds - _lastArrival <= settings.Sensor.SilentSeconds;

    /// <summary>Whether the channel tells of the present.</summary>
    public bool HasData(Instant now) => now.SteadySeconds - _lastUsable <= settings.Sensor.SilentSeconds && _invalidSeconds <= settings.Sensor.SilentSeconds;

    public SensorFault Fault(Instant now) =>
        now.SteadySeconds - _lastFault.At <= FaultShownSeconds && _lastFault.Fault != SensorFault.None ? _lastFault.Fault
        : HasData(now) ? SensorFault.None
        : IsArriving(now) && !_next.IsFresh ? SensorFault.Stale
        : SensorFault.Silent;

    /// <summary>When the stream has stopped, a suspect last sample is taken as real, and a capture ends with what it has.</summary>
    public void Settle(Intake intake, bool streamEnded)
    {
        var quietSeconds = intake.Now.SteadySeconds - _lastArrival;
        if ((streamEnded || quietSeconds > Math.Max(FaultShownSeconds, 2 * Clock.Interval)) && _next.Interval > 0 && state.Conditioner.Despiker.Release() is { } held)
        {
            Span<double> values = [held];
            state.Conditioner.Filter(settings, values, _next.Interval);
            Consume(values, _next, new Cleaning(.., SensorFault.None, held, 0), intake);
        }

        if (streamEnded || !IsArriving(intake.Now))
        {
            Waveform.Finish();
        }
    }

    /// <summary>Called once for each run of new samples, before they are consumed.</summary>
    protected virtual void Begin(Placement placement, Intake intake)
    {
    }

    /// <summary>Takes clean values in MPa or m/s, with NaN for each one that is missing or excluded.</summary>
    protected abstract void Consume(Span<double> values, Placement placement, Cleaning cleaning, Intake intake);

    protected void ForgetSignal() => state.Conditioner = new Conditioner { Calibrator = state.Conditioner.Calibrator };

    private void Take(SampleBlock block, ChannelSamples samples, Range part, Placement placement, Intake intake)
    {
        // Late samples are out of order, so they must not disturb what the filters remember.
        var conditioner = placement.IsLate ? new Conditioner { Calibrator = { Temperature = state.Conditioner.Calibrator.Temperature } } : state.Conditioner;
        var chunk = intake.IsRecorded ? RecordedChunk : (int)Math.Clamp(LiveChunkSeconds / placement.Interval, 1, LiveChunk);
        var rented = ArrayPool<double>.Shared.Rent(chunk + 1);
        for (var offset = part.Start.Value; offset < part.End.Value; offset += chunk)
        {
            var buffer = rented.AsSpan(0, 1 + Math.Min(chunk, part.End.Value - offset));
            var at = placement.Advanced(offset - part.Start.Value);
            conditioner.Calibrator.Apply(settings, block, samples, offset, buffer[1..]);
            var wrongUnit = samples.Unit is { } stated && settings.Unit is { } configured && stated.Quantity != configured.Quantity;
            if (wrongUnit)
            {
                buffer.Fill(double.NaN);
                Quality.WrongUnit += buffer.Length - 1;
            }

            if (!intake.IsRecorded && !placement.IsLate)
            {
                Waveform.Add(buffer[1..], settings.Scale, at);
            }

            var spikes = placement.IsLate ? new SpikeLimits(null, double.PositiveInfinity) : _spikes;
            var cleaning = conditioner.Clean(settings, spikes, samples.Values.Span[offset..], buffer, at.Interval, intake.IsParked, Quality);
            var values = buffer[cleaning.Settled];
            at = at.Advanced(cleaning.Settled.Start.Value - 1);
            Consume(values, at, cleaning, intake);
            if (!placement.IsLate)
            {
                Note(values, at, wrongUnit ? SensorFault.WrongUnit : cleaning.Fault, intake.Now.SteadySeconds);
            }
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    private void Note(ReadOnlySpan<double> values, Placement placement, SensorFault fault, double steady)
    {
        var lastValid = values.Length - 1;
        while (lastValid >= 0 && double.IsNaN(values[lastValid]))
        {
            lastValid--;
        }

        _invalidSeconds = (lastValid < 0 ? _invalidSeconds : 0) + ((values.Length - 1 - lastValid) * placement.Interval);
        (_lastArrival, _next) = (steady, placement.Advanced(values.Length));
        if (lastValid >= 0 && placement.IsFresh)
        {
            (_lastUsable, Latest) = (steady, values[lastValid]);
        }

        if (fault != SensorFault.None)
        {
            _lastFault = (fault, steady);
        }
    }
}
