using FatigueMonitor.Monitoring.Timing;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Replay;

internal enum Timing
{
    None,
    Elapsed,
    Dated,
}

/// <summary>One recording to replay, as blocks of configured channels that carry their rate and their first row's number.</summary>
internal sealed class ReplayFile
{
    private readonly Func<IRecording> _open;
    private readonly List<MatchedColumn> _columns;
    private readonly double _rateHz;

    /// <summary>Reads only the first block.</summary>
    public ReplayFile(Func<IRecording> open, ColumnMatcher matcher)
    {
        using var recording = open();
        (_open, Name, _columns) = (open, recording.Name, matcher.Match(recording));
        var first = recording.Read([_columns[0].Column]).FirstOrDefault() ?? throw new InputException($"{Name}: it holds no samples.");
        Timing = first.Time?.Year >= ChannelClock.EarliestRecordingYear ? Timing.Dated : Seconds(first) is null ? Timing.None : Timing.Elapsed;
        StartSeconds = Seconds(first) ?? 0;
        _rateHz = first.RateHz ?? matcher.ConfiguredRate(_columns) ?? throw new InputException(
            $"{Name}: {(Timing == Timing.None ? "it has no time column" : "its times do not advance")}, so the rate of its samples is not known. Give --rate HZ.");
    }

    public string Name { get; }

    public Timing Timing { get; }

    public double StartSeconds { get; }

    public IEnumerable<string> Channels => _columns.Select(column => column.Channel);

    /// <summary>Those of its last reading to the end.</summary>
    public IReadOnlyList<string> Notes { get; private set; } = [];

    /// <summary>For a file without dates: each channel's fingerprint.</summary>
    public Dictionary<string, CountedStretch> Fingerprints { get; } = [];

    /// <summary>For a file without dates: each channel's rows that were counted before.</summary>
    public Dictionary<string, List<SampleRange>> Repeated { get; } = [];

    /// <summary>From the first sample that is not <see cref="Repeated"/> to the end, in the file's own seconds. Null when there is none.</summary>
    public Period? Fresh { get; set; }

    public static double? Seconds(SampleBlock block) => block.Time is { } time ? Instant.ToSeconds(time) : block.ElapsedSeconds;

    /// <summary>A file without times is given elapsed ones, from zero.</summary>
    public IEnumerable<SampleBlock> Read(Action<IRecording, long> showProgress)
    {
        using var recording = _open();
        long row = 0;
        foreach (var block in recording.Read([.. _columns.Select(column => column.Column)]))
        {
            yield return new([.. _columns.Select((column, index) => new ChannelSamples(column.Channel, block.Channels[index].Values, column.Unit))])
            {
                Sequence = row,
                RateHz = block.RateHz ?? _rateHz,
                Time = Timing == Timing.Dated ? Believed(block.Time!.Value) : null,
                ElapsedSeconds = Timing == Timing.Dated ? null : Seconds(block) ?? (row / _rateHz),
            };
            showProgress(recording, row += block.Length);
        }

        Notes = recording.Notes;
    }

    private DateTimeOffset Believed(DateTimeOffset time) => time.Year >= ChannelClock.EarliestRecordingYear ? time
        : throw new InputException($"{Name}: its clock falls back to {time:yyyy-MM-dd}, as a logger's does after a reset. Split the file there.");
}
