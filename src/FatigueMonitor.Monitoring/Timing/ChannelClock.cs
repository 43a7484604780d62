using System.Text.Json.Serialization;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Monitoring.Timing;

/// <summary>The first <paramref name="Count"/> samples offered, and where they lie; nowhere when they were counted before.</summary>
internal readonly record struct PlacedRun(int Count, Placement? Placement, long Lost = 0);

/// <summary>Places one channel's blocks in time, and drops the samples that it has placed before.</summary>
internal sealed class ChannelClock
{
    /// <summary>An earlier date comes from a logger whose clock was never set.</summary>
    public const int EarliestRecordingYear = 1990;

    private const double ShortestInterval = 1e-6;
    private const double StampJitterSeconds = 1.5;

    // A simulation may run this far ahead of the clock, so a gap this much longer than the time passed is still believed.
    private const double LeadSeconds = 86400;

    public SequenceTracker Sequence { get; set; } = new();

    public BlockAge Age { get; set; } = new();

    public Downtime Downtime { get; set; } = new();

    // The timeline is an anchor plus a whole number of intervals, so that it does not depend on how blocks are cut.
    public double Anchor { get; set; }

    public long SamplesSinceAnchor { get; set; }

    public double Interval { get; set; }

    /// <summary>Where the next block's stamp should be: Unix seconds, or a recording's own.</summary>
    public double? NextStamp { get; set; }

    /// <summary>The timeline less the shared time of capture, as of the last block.</summary>
    public double CaptureOffset { get; set; }

    /// <summary>The period being counted live. It joins <see cref="Covered"/> at the next gap, which keeps that from changing at every commit.</summary>
    public Period? Covering { get; set; }

    [JsonIgnore]
    public CoveredPeriods Covered { get; set; } = new();

    [JsonIgnore]
    public double End => Anchor + (SamplesSinceAnchor * Interval);

    /// <summary>The gap before the run last placed.</summary>
    [JsonIgnore]
    public double LastGapSeconds { get; private set; }

    public PlacedRun PlaceLive(SampleBlock block, int offset, Instant now, double silentSeconds)
    {
        var length = block.Length - offset;
        var stamp = block.Time is { } time && Instant.IsPlausible(time) ? Instant.ToSeconds(time) + (offset / block.RateHz ?? 0) : (double?)null;
        var admission = block.Sequence is { } sequence
            ? Sequence.Admit(block.Boot, sequence + offset, length, stamp, LongestGapSamples(block, now))
            : new Admission(Arrival.NewStream, length);
        LastGapSeconds = 0;
        return admission.Arrival switch
        {
            Arrival.Duplicate => new(admission.Count, null),
            Arrival.Late => new(admission.Count, new Placement { Start = End, Interval = 1 / block.RateHz ?? Interval, Captured = End - CaptureOffset, IsLate = true }),
            _ => new(length, PlaceNext(block.RateHz, admission, stamp, now, silentSeconds), admission.Lost),
        };
    }

    public PlacedRun PlaceRecorded(SampleBlock block, int offset)
    {
        var interval = 1 / block.RateHz ?? throw new ArgumentException("A recording's blocks must carry their rate.", nameof(block));
        var dated = block.Time?.Year >= EarliestRecordingYear;
        var stamp = RecordedStamp(block) + (offset * interval);
        CloseCovering();
        var (covered, count) = dated ? Covered.Judge(stamp!.Value, interval, block.Length - offset) : (false, block.Length - offset);
        if (covered)
        {
            return new(count, null);
        }

        var duration = count * interval;
        LastGapSeconds = stamp - NextStamp is { } jump && jump > 0.75 * interval && (dated ? Covered.Periods.Count > 0 : jump < LeadSeconds) ? jump : 0;
        var life = dated ? CoverRecorded(new(stamp!.Value, stamp.Value + duration), interval) : duration + LastGapSeconds;
        var start = Advance(LastGapSeconds, count, interval);
        NextStamp = stamp + duration;
        CaptureOffset = start - (stamp ?? start);
        return new(count, new Placement { Start = start, Interval = interval, Captured = stamp ?? start, Date = dated ? stamp : null, LifeSeconds = life, IsFresh = true });
    }

    /// <summary>Whether a recording's block goes back in time, as the next run or an older file does, to samples not yet counted.</summary>
    public bool Rewinds(SampleBlock block) =>
        RecordedStamp(block) is { } stamp && stamp < NextStamp - Interval && !(block.Time is not null && Covered.Judge(stamp, Interval, 1).Covered);

    /// <summary>Moves on to the start of a record, for samples that do not follow from the last.</summary>
    public void BeginAnew(double recordSeconds) =>
        (Anchor, SamplesSinceAnchor, NextStamp) = (Math.Ceiling((End - (Interval / 2)) / recordSeconds) * recordSeconds, 0, null);

    private static double? RecordedStamp(SampleBlock block) => block.Time is { } time ? Instant.ToSeconds(time) : block.ElapsedSeconds;

    private double LongestGapSamples(SampleBlock block, Instant now)
    {
        var passed = now.Date is { } date && Instant.ToSeconds(date) - Downtime.LastArrival is >= 0 and var seconds ? seconds : Downtime.LongestBelievedSeconds;
        return (Math.Min(passed, Downtime.LongestBelievedSeconds) + LeadSeconds) * (block.RateHz ?? 1 / Math.Max(Interval, ShortestInterval));
    }

    private Placement PlaceNext(double? rateHz, Admission admission, double? stamp, Instant now, double silentSeconds)
    {
        var (hadRun, inOrder) = (Downtime.HasRun, admission.Arrival == Arrival.InOrder);
        var (since, revealed) = Downtime.Measure(now);
        var interval = 1 / rateHz ?? GuessInterval(admission.Count, stamp, hadRun ? since : null, silentSeconds);
        var duration = admission.Count * interval;
        if (inOrder && !hadRun)
        {
            Downtime.Settle();
        }

        var gap = inOrder ? admission.Lost * interval : GapByTime(stamp, since, duration, hadRun ? silentSeconds : 0);
        var calendar = Instant.ToSeconds(now.Utc);
        var byStamp = now.Date is null ? null : calendar - (stamp + duration);
        var age = Age.Estimate(now.SteadySeconds, byStamp, inOrder ? since - duration - gap : null, hadRun && since < silentSeconds + duration);
        var captured = calendar - age - duration;
        var date = now.Date is null ? stamp : captured;

        LastGapSeconds = gap + revealed;
        var start = Advance(LastGapSeconds, admission.Count, interval);
        (NextStamp, CaptureOffset) = (stamp + duration, start - captured);
        if (date is { } from)
        {
            CoverLive(new(from, from + duration), LastGapSeconds > 0, silentSeconds);
        }

        var life = LastGapSeconds + duration;
        return new Placement { Start = start, Interval = interval, Captured = captured, Date = date, LifeSeconds = life, IsFresh = age <= silentSeconds };
    }

    // With no rate given, a block's samples are spread over the time since the last one.
    private double GuessInterval(int length, double? stamp, double? since, double silentSeconds)
    {
        var sinceStamp = stamp - (NextStamp - (Interval * length));
        return (sinceStamp > 0 ? sinceStamp : since) is { } span && span <= silentSeconds
            ? Math.Max(span / length, ShortestInterval)
            : Interval > 0 ? Interval : 1.0 / length;
    }

    private double GapByTime(double? stamp, double since, double duration, double toleranceSeconds)
    {
        // The node's stamps measure the gap best, since arrival also waits on the link, unless they claim more than the time that passed.
        if (stamp - NextStamp is { } byStamps && byStamps > -StampJitterSeconds && byStamps < since + StampJitterSeconds + duration)
        {
            return byStamps > StampJitterSeconds ? byStamps : 0;
        }

        return since - duration > toleranceSeconds ? since - duration : 0;
    }

    private double Advance(double gap, int count, double interval)
    {
        if (gap > 0 || interval != Interval)
        {
            (Anchor, SamplesSinceAnchor, Interval) = (End + gap, 0, interval);
        }

        var start = End;
        SamplesSinceAnchor += count;
        return start;
    }

    private void CoverLive(Period period, bool afterGap, double silentSeconds)
    {
        if (afterGap || period.From > Covering?.To + silentSeconds || period.To < Covering?.From)
        {
            CloseCovering();
        }

        Covering = new(Covering?.From ?? period.From, Math.Max(period.To, Covering?.To ?? period.To));
    }

    private void CloseCovering()
    {
        if (Covering is { } period)
        {
            Covered.Add(period, Interval);
            Covering = null;
        }
    }

    // A recording adds to the service life only where it reaches beyond all that is covered; inside, it fills an outage.
    private double CoverRecorded(Period period, double interval)
    {
        var before = Covered.Periods is [var first, ..] ? Covered.Periods[^1].To - first.From : 0;
        Covered.Add(period, 0.75 * interval);
        if (!(period.To < Downtime.LastArrival))
        {
            (Downtime.LastArrival, Downtime.AfterRecording) = (period.To, true);
        }

        return Covered.Periods[^1].To - Covered.Periods[0].From - before;
    }
}
