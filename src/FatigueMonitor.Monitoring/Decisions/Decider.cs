using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Configuration;
using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Decisions;

/// <summary>The rule of the decision: any cause cuts out; with no cause, any ignorance is unknown; only then is it run.</summary>
internal sealed class Decider(MonitorSettings settings, ChannelSet channels, MonitorState state)
{
    /// <summary>The speed that the overspeed guard applies: the advised one, never above the rated one.</summary>
    public double? CutOutSpeed => state.Advice is { AdvisoryOnly: false, SpeedMetresPerSecond: { } advised }
        ? Math.Min(advised, settings.Design.RatedSpeedMetresPerSecond ?? advised)
        : settings.Design.RatedSpeedMetresPerSecond;

    public static string Describe(Overload overload) => overload.Cause switch
    {
        OverloadCause.Stress => $"Stress reached {overload.StressMpa:0.#} MPa, past the limit of {overload.LimitMpa:0.#} MPa.",
        OverloadCause.OffScale => $"The gauge went off its scale at {overload.StressMpa:G4} MPa, past the limit of {overload.LimitMpa:0.#} MPa. The part or the gauge may be broken.",
        _ => $"A cycle's mean stress of {overload.StressMpa:0.#} MPa reached the static strength.",
    };

    public static string Describe(MonitoredChannel channel, SensorFault fault) => $"Channel {channel.Settings.Name} " + fault switch
    {
        SensorFault.Stale => "is delivering old samples, which are counted but say nothing of the present.",
        SensorFault.OutOfRange => "reads outside its valid range.",
        SensorFault.Saturated => "is at the end of its converter's scale.",
        SensorFault.Stuck => $"has not changed for {channel.Settings.Sensor.StuckSeconds:0.#} s.",
        SensorFault.WrongUnit => $"arrives in a unit that cannot be turned into {channel.Settings.Unit?.Symbol}.",
        SensorFault.Spike => "had a lone wild sample, which was dropped.",
        _ => $"has given no valid sample in the last {channel.Settings.Sensor.SilentSeconds:0.#} s.",
    };

    public string Describe(Overspeed overspeed) =>
        $"The averaged flow reached {overspeed.PeakMetresPerSecond:0.0#} m/s, past the cut-out speed of {overspeed.LimitMetresPerSecond:0.0#} m/s. "
        + $"Restart follows {settings.Overspeed.RestartDelaySeconds:0.#} s below {channels.Flow?.Guard.RestartMetresPerSecond:0.0#} m/s.";

    /// <summary>A number that changes whenever the state, a reason or the speed does. It runs on every block, so it allocates nothing.</summary>
    public int Signature(Instant now)
    {
        var signature = default(HashCode);
        signature.Add((channels.Flow?.Guard.Tripped is null, state.Advice?.NoSpeedIsSafe, state.LedgerLost, CutOutSpeed));
        for (var index = 0; index < channels.All.Count; index++)
        {
            signature.Add((channels.All[index].HasData(now), (channels.All[index] as DetailChannel)?.State.Overload is null));
        }

        return signature.ToHashCode();
    }

    public Decision Decide(Instant now)
    {
        List<Reason> causes = [.. Causes()];
        List<Reason> unknowns = [.. Unknowns(now)];
        return new Decision
        {
            State = causes.Count > 0 ? DecisionState.CutOut : unknowns.Count > 0 ? DecisionState.Unknown : DecisionState.Run,
            Reasons = [.. causes, .. unknowns],
            CutOutSpeedMetresPerSecond = CutOutSpeed,
            CutOutSpeedReason = state.Advice?.Reason,
            AdvisedSpeedMetresPerSecond = state.Advice?.SpeedMetresPerSecond,
            EnergyCost = state.Advice?.EnergyCost,
            IssuedAt = now.Utc,
        };
    }

    private IEnumerable<Reason> Causes()
    {
        foreach (var detail in channels.Details)
        {
            if (detail.State.Overload is { } overload)
            {
                yield return new(Reason.Overload, detail.Label, $"{Describe(overload)} It stays latched until a reset.");
            }
        }

        if (channels.Flow?.Guard.Tripped is { } overspeed)
        {
            yield return new(Reason.Overspeed, null, Describe(overspeed));
        }

        if (state.Advice is { NoSpeedIsSafe: true } advice)
        {
            yield return new(Reason.Risk, null, advice.Reason);
        }
    }

    private IEnumerable<Reason> Unknowns(Instant now)
    {
        // The operating channel only sorts records into bins, so the decision can do without it.
        foreach (var channel in channels.All.Where(channel => channel is not OperatingChannel && !channel.HasData(now)))
        {
            yield return new(Reason.NoData, (channel as DetailChannel)?.Label, Describe(channel, channel.Fault(now)));
        }

        if (state.LedgerLost)
        {
            yield return new(Reason.NoData, null, "The stored ledger was lost, so the damage so far is not known. Restore a backup, or reset to go on without it.");
        }
    }
}
