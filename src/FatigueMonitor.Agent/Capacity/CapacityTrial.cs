using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Monitoring;
using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Wire;
using FatigueMonitor.Signals.Wire.Formats;

namespace FatigueMonitor.Agent.Capacity;

/// <summary>Drives the real decoder and monitor on a simulated clock, as fast as they go, and takes the processor time.</summary>
internal sealed class CapacityTrial
{
    public const int Details = 16;
    private const int BlocksBetweenClockReadings = 50;

    private readonly DateTimeOffset _start = new(2030, 1, 1, 0, 0, 0, TimeSpan.Zero);
    private readonly AgentSettings _settings = AgentSettings.From(SettingsFile.Parse(Configuration()));
    private readonly JsonBlockDecoder _decoder = new(null, null);
    private readonly CollectingSink _decoded = new();
    private readonly TrialFeed _feed;
    private readonly TurbineMonitor _monitor;
    private double _nextCheckpoint;

    private CapacityTrial(double rateHz)
    {
        _feed = new(Details, rateHz);
        _monitor = new(_settings.Monitor, null, Now, "trial");
    }

    private Instant Now => new(_feed.Seconds, _start.AddSeconds(_feed.Seconds));

    public static DeviceCapacity Run(double rateHz, TimeSpan duration)
    {
        var trial = new CapacityTrial(rateHz);

        // The first of everything pays for compiling and for growing buffers.
        trial.Feed(duration / 3);
        trial.Assess();
        var (samples, signalSeconds) = (trial.Counted(), trial._feed.Seconds);
        var feeding = trial.Feed(duration * 2 / 3);
        return new(rateHz, trial.Counted() - samples, trial._feed.Seconds - signalSeconds, feeding.TotalSeconds, trial.Assess().TotalSeconds);
    }

    private static string Configuration()
    {
        var details = Enumerable.Range(1, Details).Select(number => $$"""
            { "name": "detail{{number}}", "channel": "gauge{{number}}", "unit": "microstrain", "youngs_modulus_gpa": 210, "curve": "dnv-2016/air/D",
              "stress_factor": { "distribution": "lognormal", "mean": 1, "cov": 0.1 }, "overload_mpa": 260 }
            """);
        return $$"""{ "turbine": "trial", "state_dir": "unused", "flow": { "channel": "wind" }, "cut_out": { "rated_speed_m_s": 25 }, "details": [{{string.Join(',', details)}}] }""";
    }

    private static TimeSpan ProcessorTimeSince(TimeSpan start) => Environment.CpuUsage.TotalTime - start;

    private long Counted() => _monitor.Channels.Details.Sum(detail => detail.State.Ledger.Samples);

    private TimeSpan Feed(TimeSpan duration)
    {
        var start = Environment.CpuUsage.TotalTime;
        do
        {
            for (var block = 0; block < BlocksBetweenClockReadings; block++)
            {
                Step();
            }
        }
        while (ProcessorTimeSince(start) < duration);

        return ProcessorTimeSince(start);
    }

    private void Step()
    {
        _decoded.Blocks.Clear();
        _decoder.DecodeMessage("", _feed.Next(), _decoded);
        _monitor.Ingest("trial", _decoded.Blocks.Single(), Now);
        _monitor.Tick(Now);
        if (_feed.Seconds >= _nextCheckpoint)
        {
            _monitor.TakeCheckpoint();
            _nextCheckpoint = _feed.Seconds + _settings.Storage.CommitSeconds;
        }
    }

    private TimeSpan Assess()
    {
        var start = Environment.CpuUsage.TotalTime;
        _monitor.AssessNow(Now);
        return ProcessorTimeSince(start);
    }
}
