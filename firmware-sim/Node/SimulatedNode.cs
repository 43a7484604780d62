using System.Globalization;
using FatigueMonitor.Signals;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>
/// A sensor node on a simulated turbine: samples in blocks, a clock, a wire format and a link, any of which can be made to fail.
/// It has no time but its samples'. The caller sets the pace and moves the bytes, from one thread at a time.
/// </summary>
internal sealed class SimulatedNode
{
    /// <summary>An agent skips the first line that it reads, which may be cut short. Sending this first saves a sample.</summary>
    public const string Banner = "firmware-sim started";

    private const long CounterSize = 1L << 32;

    private readonly NodeOptions _options;
    private readonly Sampler _sampler;
    private readonly FaultyLink _link;
    private readonly List<Injection> _injections = [];
    private readonly long _endSample;
    private INodeProtocol _protocol;
    private uint _boot;
    private long _bootSample;

    /// <summary>The time of the last block's first sample, which is when the link's faults are judged.</summary>
    private double _linkSeconds;

    public SimulatedNode(NodeOptions options)
    {
        (_options, _boot) = (options, options.Boot);
        _sampler = new(options.Scenario, options.Seed, options.RateHz) { MeanFlow = options.MeanFlow };
        _link = new(new Random(~options.Seed));
        _endSample = SampleAt(options.DurationSeconds);
        _protocol = CreateProtocol();
        foreach (var injection in options.Injections)
        {
            Inject(injection);
        }
    }

    public long Samples => _sampler.Samples;

    public double ElapsedSeconds => _sampler.ElapsedSeconds;

    /// <summary>When the next block will be full.</summary>
    public double NextBlockSeconds => (Samples + NextBlockLength()) / _options.RateHz;

    public bool IsFinished => Samples >= _endSample;

    public bool AwaitsAcknowledgement => _protocol.BufferShare > 0;

    /// <summary>Whether a node that runs faster than real time should let the agent catch up. A faulty link mends only as time passes.</summary>
    public bool ShouldPause => _protocol.BufferShare > 0.5 && !During(EventKind.Outage, EventKind.Drop, EventKind.Noise, EventKind.Late);

    public long LostMessages => _link.Lost;

    /// <summary>The latest block, as sampled.</summary>
    public SampleBlock? LastBlock { get; private set; }

    public bool ToldToPark
    {
        get => _sampler.Turbine.ToldToPark;
        set => _sampler.Turbine.ToldToPark = value;
    }

    /// <summary>Adds an event, moved to the nearest samples and made at least one sample long.</summary>
    public void Inject(Injection injection)
    {
        var first = SampleAt(injection.StartSeconds);
        var end = double.IsFinite(injection.EndSeconds) ? Math.Max(first + 1, SampleAt(injection.EndSeconds)) / _options.RateHz : double.PositiveInfinity;
        _injections.Add(injection with { StartSeconds = first / _options.RateHz, EndSeconds = end });
    }

    public void TakeBlock()
    {
        var (first, seconds) = (Samples, ElapsedSeconds);
        if (_injections.Exists(fault => fault.Kind == EventKind.Reboot && fault.StartSeconds == seconds))
        {
            (_boot, _bootSample) = (_boot + 1, SampleAt(_injections.First(fault => fault.Kind == EventKind.Reboot && fault.Covers(seconds)).EndSeconds));
            _protocol = CreateProtocol();
            _link.Clear();
        }

        _linkSeconds = seconds;
        LastBlock = new(_sampler.Read(NextBlockLength(), _injections))
        {
            Sequence = SequenceOf(first),
            Time = NodeClock.Read(_options.Start, seconds, _injections),
            RateHz = _options.RateHz,
        };
        if (!During(EventKind.Reboot))
        {
            var silences = _injections.Where(fault => fault.Kind == EventKind.Silent && fault.Covers(seconds));
            _protocol.Add(LastBlock, [.. _options.Scenario.Channels.Where(channel => silences.Any(fault => _sampler.Strikes(fault, channel)))]);
        }
    }

    /// <summary>The messages that reach the far end of the link now. After the last block the link mends, and gives up what it holds.</summary>
    /// <param name="heartbeat">Whether the line has been quiet long enough for a sign of life.</param>
    public List<byte[]> Transmit(bool heartbeat = false)
    {
        List<byte[]> arrived = [];
        if (!During(EventKind.Reboot))
        {
            for (var message = _protocol.NextMessage() ?? (heartbeat ? _protocol.Heartbeat() : null); message is not null; message = _protocol.NextMessage())
            {
                _link.Send(message, _linkSeconds, _injections);
            }
        }

        _linkSeconds = IsFinished ? double.PositiveInfinity : _linkSeconds;
        _link.Deliver(_linkSeconds, _injections, arrived);
        return arrived;
    }

    /// <summary>Takes bytes from the agent, which a broken link loses.</summary>
    public void Receive(ReadOnlySpan<byte> bytes)
    {
        if (!During(EventKind.Outage, EventKind.Drop, EventKind.Reboot))
        {
            _protocol.Receive(bytes);
        }
    }

    private bool During(params EventKind[] kinds) => _injections.Exists(fault => kinds.Contains(fault.Kind) && fault.Covers(_linkSeconds));

    /// <summary>A block ends early where an event starts or ends, so that a fault strikes the same samples whatever the block's length.</summary>
    private int NextBlockLength()
    {
        var end = Math.Min(_endSample, Samples + Math.Max(1, SampleAt(_options.BlockSeconds)));
        foreach (var injection in _injections)
        {
            var edge = SampleAt(injection.StartSeconds) > Samples ? SampleAt(injection.StartSeconds) : SampleAt(injection.EndSeconds);
            end = edge > Samples ? Math.Min(end, edge) : end;
        }

        return (int)(end - Samples);
    }

    /// <summary>A counter that is to wrap has 32 bits, and starts just far enough below its top.</summary>
    private long SequenceOf(long sample) => _injections.Find(fault => fault.Kind == EventKind.CounterWrap && SampleAt(fault.StartSeconds) >= _bootSample) is { } wrap
        ? (sample - SampleAt(wrap.StartSeconds)) & (CounterSize - 1)
        : sample - _bootSample;

    private long SampleAt(double seconds) => double.IsFinite(seconds) ? (long)Math.Round(seconds * _options.RateHz) : long.MaxValue;

    private INodeProtocol CreateProtocol()
    {
        var (channels, rebooted) = (_options.Scenario.Channels, _boot != _options.Boot);
        return _options.Format switch
        {
            NodeFormat.Json => new JsonProtocol(_boot),
            NodeFormat.Framed => new FramedProtocol(_boot, channels, _options.RateHz),
            NodeFormat.Csv => new CsvProtocol(_options.Columns ?? channels, Banner),
            _ => new CsvProtocol(channels, rebooted ? null : $"time,{string.Join(',', channels)}", TimeColumn),
        };
    }

    private string TimeColumn(DateTimeOffset time) => _options.Start == DateTimeOffset.UnixEpoch
        ? (time - _options.Start).TotalSeconds.ToString("0.######", CultureInfo.InvariantCulture)
        : time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFF'Z'", CultureInfo.InvariantCulture);
}
