using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Status;

/// <summary>Reads a status off a monitor. The result shares nothing that the monitor goes on to change.</summary>
internal static class StatusReader
{
    private const double SecondsPerYear = 365.25 * 86400;

    public static TurbineStatus Status(this TurbineMonitor monitor, Instant now)
    {
        var age = new ServiceAge(monitor.Channels.Details, monitor.Settings.Commissioned, now);
        return new TurbineStatus
        {
            Turbine = monitor.Settings.Turbine,
            Time = now.Utc,
            Decision = monitor.Decide(now),
            AgeYears = age.TurbineSeconds / SecondsPerYear,
            Risk = monitor is { Assessment: { } risk, AssessedAt: { } at } ? new(at, risk.PfNextYear, risk.PfEndOfLife, risk.CutOut, risk.Warnings) : null,
            Flow = monitor.Channels.Flow is { } flow
                ? new(Present(flow, now), flow.HasData(now) ? flow.Guard.AverageMetresPerSecond : null, flow.History.TotalSeconds, Sensor(flow, now))
                : null,
            Details = [.. monitor.Channels.Details.Select(detail => Detail(monitor, detail, age.Of(detail), now))],
            Alarms = [.. monitor.Alarms.Alarms.Where(alarm => alarm.State != AlarmState.Normal)],
            Sources = [.. monitor.State.Sources.Select(source => new SourceStatus(source.Key, null, source.Value.Blocks, source.Value.Rejected, source.Value.LastRejection))],
        };
    }

    private static DetailStatus Detail(TurbineMonitor monitor, DetailChannel detail, PartAge age, Instant now)
    {
        var (counted, (all, residue)) = (detail.Ledger.State, detail.Ledger.Totals());
        var assessed = monitor.Assessment?.Details.FirstOrDefault(candidate => candidate.Name == detail.Label);
        var estimated = assessed?.EstimatedDamage ?? monitor.State.Advice?.EstimatedDamage.GetValueOrDefault(detail.Label) ?? 0;
        var fatigue = assessed?.Fatigue;
        return new DetailStatus
        {
            Name = detail.Label,
            Samples = counted.Samples,
            MissingSamples = counted.MissingSamples + detail.Quality.Lost,
            Cycles = all.Cycles,
            Damage = new(all.Damage, residue.Damage, estimated, all.Damage + estimated, assessed?.EarlierDamage ?? 0, assessed?.OutageDamage ?? estimated),
            Fatigue = new(fatigue?.BetaNow, fatigue?.PfNow, fatigue?.PfNextYear, fatigue?.PfEndOfLife, fatigue?.Method, fatigue?.Converged, monitor.AssessedAt),
            Overload = assessed?.Overload,
            RemainingLife = assessed?.RemainingLife,
            Forecast = assessed?.Forecast,
            LeadingUncertainties = assessed?.LeadingUncertainties ?? [],
            Warnings = assessed?.Warnings ?? [],
            StressMpa = Present(detail, now),
            LargestStressMpa = detail.Ledger.LargestStressMpa,
            EquivalentLoadMpa = all.EquivalentLoad(detail.Detail.EquivalentSlope, counted.MeasuredSeconds),
            Slope = detail.Detail.EquivalentSlope,
            Records = counted.Records,
            Coverage = new(age.Measured, age.Outage, age.Earlier, age.Total > 0 ? age.Measured / age.Total : null),
            Sensor = Sensor(detail, now),
            ResidueOverflows = detail.Ledger.Cutter.ResidueOverflows,
        };
    }

    private static double? Present(MonitoredChannel channel, Instant now) => channel.HasData(now) ? channel.Latest : null;

    private static SensorStatus Sensor(MonitoredChannel channel, Instant now) => new(channel.Settings.Name, channel.Fault(now), channel.Quality with { });
}
