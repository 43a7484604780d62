using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Decisions;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Alarms;

/// <summary>What counts as wrong with the turbine and its sensors, and what the operator should do about each.</summary>
internal sealed class AlarmRules(MonitorSettings settings, ChannelSet channels, MonitorState state, Decider decider, AlarmBoard board, Instant started)
{
    private const int AbnormalRecordsToAlarm = 3;

    // Estimated damage moves both ways, so a threshold returns only when the total is this share of it.
    private const double DamageDeadband = 0.9;

    private readonly Dictionary<string, double> _measuredDamage = [];

    /// <summary>Damage moves slowly and costs more to read than the other conditions, so it is looked at only when told.</summary>
    public void NoteDamage(string detail, double measured) => _measuredDamage[detail] = measured;

    public IEnumerable<Condition> Conditions(Instant now) =>
        channels.Details.SelectMany(detail => new[] { Overload(detail), Damage(detail, Severity.Warning), Damage(detail, Severity.Critical), DamageRate(detail) })
            .Concat([Overspeed(), Risk(), LoweredSpeed()])
            .Concat(channels.All.Select(channel => Sensor(channel, now)))
            .OfType<Condition>();

    private static Condition? Overload(DetailChannel detail) => detail.State.Overload is { } overload
        ? new(Reason.Overload, detail.Label, Severity.Critical, Decider.Describe(overload), "Keep the turbine stopped. Look at the waveform, inspect the part, then reset.")
        {
            Value = overload.StressMpa,
            Limit = overload.LimitMpa,
            Unit = "MPa",
        }
        : null;

    private Condition? Overspeed() => channels.Flow?.Guard.Tripped is { } overspeed
        ? new(Reason.Overspeed, null, Severity.Warning, decider.Describe(overspeed), "Check that the turbine has stopped. The advice to restart comes by itself.")
        {
            Value = overspeed.PeakMetresPerSecond,
            Limit = overspeed.LimitMetresPerSecond,
            Unit = "m/s",
        }
        : null;

    private Condition? Risk() => state.Advice is { NoSpeedIsSafe: true } advice
        ? new(Reason.Risk, null, Severity.Critical, advice.Reason, "Keep the turbine stopped. Have an engineer review the report, then repair or replace the part.")
        {
            Value = advice.AnnualPf,
            Limit = settings.Design.TargetAnnualPf,
            Unit = "a year",
        }
        : null;

    private Condition? LoweredSpeed() =>
        state.Advice is { NoSpeedIsSafe: false, SpeedMetresPerSecond: { } speed } advice && speed < settings.Design.RatedSpeedMetresPerSecond
            ? new("cut_out_lowered", null, Severity.Warning, advice.Reason, "Weigh the lost energy against an inspection or repair; what-if shows the trade.")
            {
                Value = speed,
                Limit = settings.Design.RatedSpeedMetresPerSecond,
                Unit = "m/s",
            }
            : null;

    private Condition? Damage(DetailChannel detail, Severity severity)
    {
        var (code, limit, action) = severity == Severity.Critical
            ? ("damage_critical", settings.Alarms.DamageCritical, "Inspect the part now, and plan its repair or replacement.")
            : ("damage_warning", settings.Alarms.DamageWarning, "Plan an inspection of the part.");
        var total = _measuredDamage.GetValueOrDefault(detail.Label) + (state.Advice?.EstimatedDamage.GetValueOrDefault(detail.Label) ?? 0);
        return total >= DamageDeadband * limit && (total >= limit || board.IsActive(Condition.NameOf(code, detail.Label)))
            ? new(code, detail.Label, severity, $"Fatigue damage is {total:G3}, against a threshold of {limit:G3}.", action) { Value = total, Limit = limit }
            : null;
    }

    private Condition? DamageRate(DetailChannel detail)
    {
        // Once raised, it holds until the load is half-way back to usual.
        var (ratio, limit) = (detail.State.LoadRatio, settings.Alarms.LoadRatio);
        var abnormal = detail.State.AbnormalRecords >= AbnormalRecordsToAlarm || (ratio > (1 + limit) / 2 && board.IsActive(Condition.NameOf("damage_rate", detail.Label)));
        return abnormal
            ? new("damage_rate", detail.Label, Severity.Warning, $"The fatigue load is {ratio:0.0#} times the usual one for this flow.", "Look for ice, imbalance, a pitch fault or a loose gauge.")
            {
                Value = ratio,
                Limit = limit,
                Unit = "times usual",
            }
            : null;
    }

    private Condition? Sensor(MonitoredChannel channel, Instant now)
    {
        var (fault, silentSeconds) = (channel.Fault(now), channel.Settings.Sensor.SilentSeconds);
        var starting = fault is SensorFault.Silent or SensorFault.Stale && now.SteadySeconds - started.SteadySeconds < silentSeconds;
        if (fault == SensorFault.None || (starting && !board.IsActive(Condition.NameOf("sensor", channel.Label))))
        {
            return null;
        }

        var message = Decider.Describe(channel, fault);
        var condition = fault switch
        {
            SensorFault.Spike => new Condition("sensor_glitch", channel.Label, Severity.Info, message, "If it comes again, check the cable and its shield."),
            SensorFault.Stale => new("sensor", channel.Label, Severity.Warning, message, "Wait for the backlog to clear. If it stays, check the link and the node's clock."),
            _ => new("sensor", channel.Label, Severity.Warning, message, "Check the sensor, its power and its cable. Strike out any period that it misread."),
        };
        return condition with { OffDelaySeconds = settings.Alarms.OffDelaySeconds };
    }
}
