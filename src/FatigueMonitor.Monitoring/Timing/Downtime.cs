using System.Text.Json.Serialization;

namespace FatigueMonitor.Monitoring.Timing;

/// <summary>
/// Measures the time between blocks. While the agent runs, the steady clock does it. Across a restart only the calendar can,
/// and that may be unset at first, so the length of the outage may arrive later, with the step that sets it.
/// </summary>
internal sealed class Downtime
{
    /// <summary>A longer outage is taken for a wrong clock.</summary>
    public const double LongestBelievedSeconds = 366 * 86400;

    private const double StepSeconds = 2;

    // A device that restores the time it last saved looks as if it was barely off, until it reaches a time server.
    private const double BarelyOffSeconds = 120;
    private const double TimeServerWaitSeconds = 3600;

    private double? _lastSteady;
    private bool _disbelieved;
    private double _awaitStepUntil = double.NegativeInfinity;

    /// <summary>Unix time at the last block, carried forward on the steady clock while the calendar is unset.</summary>
    public double? LastArrival { get; set; }

    /// <summary>Whether <see cref="LastArrival"/> is the end of a dated recording, which may truly lie years back.</summary>
    public bool AfterRecording { get; set; }

    [JsonIgnore]
    public bool HasRun => _lastSteady is not null;

    /// <summary>The time since the last block, and any earlier downtime that the calendar has only now revealed.</summary>
    public (double Since, double Revealed) Measure(Instant now)
    {
        var calendar = now.Date is { } date ? Instant.ToSeconds(date) : (double?)null;
        var (since, revealed) = _lastSteady is { } last ? WhileRunning(now.SteadySeconds, now.SteadySeconds - last, calendar) : (AfterRestart(now.SteadySeconds, calendar), 0);
        var calendarIsBehind = calendar < LastArrival && double.IsPositiveInfinity(_awaitStepUntil);
        LastArrival = calendar is null || calendarIsBehind ? LastArrival + since : calendar;
        (_lastSteady, AfterRecording) = (now.SteadySeconds, false);
        return (since, revealed);
    }

    /// <summary>How long the present silence has lasted, as far as can be believed. The time after a recording is no outage.</summary>
    public double SilentSeconds(Instant now) =>
        _lastSteady is { } last ? now.SteadySeconds - last
        : !AfterRecording && now.Date is { } date && Instant.ToSeconds(date) - LastArrival is >= 0 and <= LongestBelievedSeconds and var off ? off
        : 0;

    /// <summary>Whether an outage was too long to believe, since this was last asked.</summary>
    public bool TakeDisbelieved() => Interlocked.Exchange(ref _disbelieved, false);

    /// <summary>Sample numbers have accounted for the outage, so a later step of the calendar must not add it again.</summary>
    public void Settle() => _awaitStepUntil = double.NegativeInfinity;

    private double AfterRestart(double steady, double? calendar)
    {
        if (LastArrival is null)
        {
            return 0;
        }

        if (calendar - LastArrival is not (>= 0 and var off))
        {
            _awaitStepUntil = double.PositiveInfinity;
            return 0;
        }

        _awaitStepUntil = off < BarelyOffSeconds ? steady + TimeServerWaitSeconds : double.NegativeInfinity;
        return AfterRecording ? off : Believe(off);
    }

    private (double Since, double Revealed) WhileRunning(double steady, double since, double? calendar)
    {
        if (steady > _awaitStepUntil || calendar - LastArrival - since is not (> StepSeconds and var step))
        {
            return (since, 0);
        }

        Settle();
        return (since, Believe(step));
    }

    private double Believe(double seconds)
    {
        _disbelieved |= seconds > LongestBelievedSeconds;
        return seconds > LongestBelievedSeconds ? 0 : seconds;
    }
}
