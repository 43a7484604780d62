using System.Text.Json.Serialization;
using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Conditioning;
using FatigueMonitor.Monitoring.Decisions;

namespace FatigueMonitor.Monitoring.Status;

/// <summary>The one status document: on the topic, over HTTP and from the command line.</summary>
internal sealed record TurbineStatus
{
    public int Schema { get; init; } = 1;

    public required string Turbine { get; init; }

    public required DateTimeOffset Time { get; init; }

    public required Decision Decision { get; init; }

    public required double AgeYears { get; init; }

    /// <summary>Null until the first assessment.</summary>
    public required RiskStatus? Risk { get; init; }

    /// <summary>Null when no flow is configured.</summary>
    public required FlowStatus? Flow { get; init; }

    public required IReadOnlyList<DetailStatus> Details { get; init; }

    /// <summary>Those that are not back to normal, the most pressing first.</summary>
    public required IReadOnlyList<Alarm> Alarms { get; init; }

    public required IReadOnlyList<SourceStatus> Sources { get; init; }

    /// <summary>Null unless the status comes from the running service.</summary>
    public ServiceStatus? Service { get; init; }
}

/// <summary>The turbine as a whole: all details, by fatigue or overload, given survival to now.</summary>
internal sealed record RiskStatus(DateTimeOffset AssessedAt, double? PfNextYear, double? PfEndOfLife, CutOutAdvice CutOut, IReadOnlyList<ForecastWarning> Warnings);

/// <summary>The speeds are null while the channel does not tell of the present.</summary>
internal sealed record FlowStatus(
    [property: JsonPropertyName("speed_m_s")] double? SpeedMetresPerSecond,
    [property: JsonPropertyName("average_m_s")] double? AverageMetresPerSecond,
    double MeasuredS,
    SensorStatus Sensor);

/// <summary>The present fault, and the samples set aside so far.</summary>
internal sealed record SensorStatus(string Channel, SensorFault Fault, SensorQuality Samples);

internal sealed record DetailStatus
{
    public required string Name { get; init; }

    /// <summary>The valid ones.</summary>
    public required long Samples { get; init; }

    /// <summary>Empty, excluded or lost on the way.</summary>
    public required long MissingSamples { get; init; }

    /// <summary>With the residue as half cycles.</summary>
    public required double Cycles { get; init; }

    public required DamageStatus Damage { get; init; }

    public required FatigueStatus Fatigue { get; init; }

    public required OverloadRisk? Overload { get; init; }

    public required RemainingLife? RemainingLife { get; init; }

    public required DamageOutlook? Forecast { get; init; }

    public required IReadOnlyList<Uncertainty> LeadingUncertainties { get; init; }

    public required IReadOnlyList<ForecastWarning> Warnings { get; init; }

    /// <summary>Null while the gauge does not tell of the present.</summary>
    public required double? StressMpa { get; init; }

    public required double LargestStressMpa { get; init; }

    /// <summary>The range that does the measured damage at one cycle a second, on <see cref="Slope"/>.</summary>
    public required double? EquivalentLoadMpa { get; init; }

    public required double Slope { get; init; }

    public required long Records { get; init; }

    public required CoverageStatus Coverage { get; init; }

    public required SensorStatus Sensor { get; init; }

    public required long ResidueOverflows { get; init; }
}

/// <summary><paramref name="Residue"/> is a share of <paramref name="Measured"/>; <paramref name="Earlier"/> and <paramref name="Outage"/> make up <paramref name="Estimated"/>.</summary>
internal sealed record DamageStatus(double Measured, double Residue, double Estimated, double Total, double Earlier, double Outage);

/// <summary>See <see cref="FatigueRisk"/>. All is null until the first assessment.</summary>
internal sealed record FatigueStatus(double? BetaNow, double? PfNow, double? PfNextYear, double? PfEndOfLife, string? Method, bool? Converged, DateTimeOffset? AssessedAt);

/// <summary>How the part's time in service divides. The share is the measured one.</summary>
internal sealed record CoverageStatus(double MeasuredS, double OutageS, double EarlierS, double? Share);

/// <summary><paramref name="Connected"/> is null unless the status comes from the running service.</summary>
internal sealed record SourceStatus(string Name, bool? Connected, long Blocks, long Rejected, string? LastRejection);

/// <param name="UptimeS">Since the start.</param>
/// <param name="BrokerConnected">Whether the MQTT link is up.</param>
/// <param name="StorageFault">Why the last commit failed; null when it did not.</param>
/// <param name="UnsavedS">Since the last commit that reached the disk.</param>
/// <param name="OutboxWaiting">Alerts and records not yet delivered.</param>
/// <param name="OutboxDropped">Those given up since the start because the outbox was full.</param>
internal sealed record ServiceStatus(double UptimeS, bool BrokerConnected, string? StorageFault, double UnsavedS, int OutboxWaiting, long OutboxDropped);
