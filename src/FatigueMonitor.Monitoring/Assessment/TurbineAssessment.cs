using System.Text.Json.Serialization;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>
/// The result of one assessment. Every number is finite, or null where it is unknown or infinite. Probabilities of the future are
/// conditional on survival to now, and assume <see cref="CutOutAdvice.EnforcedSpeedMetresPerSecond"/>. All that is bulky is under the two <c>Charts</c>.
/// </summary>
/// <param name="At">When the ledger was read.</param>
/// <param name="PfNextYear">Failure of any detail, by fatigue or overload, in the next twelve months.</param>
/// <param name="PfEndOfLife">The same to the end of the design life; past it, the year ahead.</param>
/// <param name="CutOut">The advice.</param>
/// <param name="Details">In the order of the input.</param>
/// <param name="Warnings">About the turbine as a whole. Each detail has its own.</param>
/// <param name="Charts">The bulky part.</param>
internal sealed record TurbineAssessment(
    DateTimeOffset? At,
    double? PfNextYear,
    double? PfEndOfLife,
    CutOutAdvice CutOut,
    IReadOnlyList<DetailAssessment> Details,
    IReadOnlyList<ForecastWarning> Warnings,
    TurbineCharts Charts);

/// <summary>The risk-based cut-out speed.</summary>
internal sealed record CutOutAdvice
{
    /// <summary>The advised speed, at most the rated one. Null when no speed is rated and none is needed.</summary>
    [JsonPropertyName("speed_m_s")]
    public double? SpeedMetresPerSecond { get; init; }

    /// <summary>The speed for the overspeed guard: the advised one, or the rated one when the advice is advisory only.</summary>
    [JsonPropertyName("enforced_speed_m_s")]
    public double? EnforcedSpeedMetresPerSecond { get; init; }

    [JsonPropertyName("rated_speed_m_s")]
    public double? RatedSpeedMetresPerSecond { get; init; }

    /// <summary>The turbine should not run. The speeds then stay where they were.</summary>
    public bool NoSpeedIsSafe { get; init; }

    /// <summary>The advised speed is under the rated one.</summary>
    public bool Lowered { get; init; }

    public bool AdvisoryOnly { get; init; }

    /// <summary>One of <c>within_target</c>, <c>learning</c>, <c>no_flow</c>, <c>lowered</c> and <c>no_safe_speed</c>.</summary>
    public required string Code { get; init; }

    public required string Reason { get; init; }

    /// <summary>The detail that carries most of the risk, when the speed is lowered or none is safe.</summary>
    public string? GoverningDetail { get; init; }

    public double TargetAnnualPf { get; init; }

    /// <summary>The turbine's probability in its worst remaining year, at the advised speed.</summary>
    public double? WorstAnnualPf { get; init; }

    /// <summary>The share of the energy at the rated speed that the advised speed gives up. Null while the climate is unknown.</summary>
    public double? EnergyCostShare { get; init; }

    /// <summary>Null without a power curve.</summary>
    public double? EnergyCostMwhPerYear { get; init; }

    /// <summary>For <see cref="AssessmentInput.Previous"/> next time.</summary>
    public required CutOutMemory Memory { get; init; }
}

/// <summary>What one assessment tells the next.</summary>
/// <param name="LoweredSpeedMetresPerSecond">Null at the rated speed.</param>
/// <param name="NoSpeedIsSafe">As last advised.</param>
/// <param name="ChangedAtAgeSeconds">The turbine's age when either last changed.</param>
internal sealed record CutOutMemory(
    [property: JsonPropertyName("lowered_speed_m_s")] double? LoweredSpeedMetresPerSecond,
    bool NoSpeedIsSafe,
    [property: JsonPropertyName("changed_at_age_s")] double ChangedAtAgeSeconds);

/// <param name="Code">Stable, for scripts.</param>
/// <param name="Message">For people.</param>
internal sealed record ForecastWarning(string Code, string Message);

/// <param name="Years">All details and both failure modes. Empty while there is nothing to forecast from.</param>
/// <param name="Sweep">Empty while the cut-out speed has no known effect.</param>
/// <param name="Climate">Null with no site configured and no flow measured.</param>
internal sealed record TurbineCharts(IReadOnlyList<YearRisk> Years, IReadOnlyList<SweepPoint> Sweep, ClimateSummary? Climate);

/// <summary>The twelve months that end <paramref name="YearsAhead"/> from now. The last of a list ends with the design life.</summary>
/// <param name="YearsAhead">1, 2, 3 and so on.</param>
/// <param name="AgeYears">The turbine's age by then.</param>
/// <param name="CumulativePf">Failure between now and then.</param>
/// <param name="AnnualPf">Failure in these twelve months, given survival to their start.</param>
/// <param name="FatigueCumulativePf">The part by fatigue.</param>
/// <param name="FatigueAnnualPf">The part by fatigue.</param>
/// <param name="OverloadCumulativePf">The part by overload; null with no strength configured.</param>
/// <param name="OverloadAnnualPf">The part by overload; null with no strength configured.</param>
internal sealed record YearRisk(
    double YearsAhead,
    double AgeYears,
    double CumulativePf,
    double AnnualPf,
    double FatigueCumulativePf,
    double FatigueAnnualPf,
    double? OverloadCumulativePf,
    double? OverloadAnnualPf);

/// <summary>The turbine's risk and energy, were it to keep one cut-out speed from now on. The share is of the energy at the rated speed.</summary>
internal sealed record SweepPoint(
    [property: JsonPropertyName("speed_m_s")] double SpeedMetresPerSecond,
    double PfNextYear,
    double WorstAnnualPf,
    double PfEndOfLife,
    bool WithinTarget,
    double EnergyShare,
    double? EnergyMwhPerYear);

/// <param name="Source"><c>configured</c>, <c>updated</c> (by measurements) or <c>learned</c>.</param>
/// <param name="MeanSpeedMetresPerSecond">The long-term mean.</param>
/// <param name="SpeedCov">The uncertainty of that mean.</param>
/// <param name="MeasuredDays">How long the flow was measured.</param>
/// <param name="Bins">The share of the time at each speed.</param>
internal sealed record ClimateSummary(
    string Source,
    [property: JsonPropertyName("mean_speed_m_s")] double MeanSpeedMetresPerSecond,
    double SpeedCov,
    double MeasuredDays,
    IReadOnlyList<ClimateBin> Bins);

internal sealed record ClimateBin(
    [property: JsonPropertyName("from_m_s")] double FromMetresPerSecond,
    [property: JsonPropertyName("to_m_s")] double ToMetresPerSecond,
    double TimeShare);
