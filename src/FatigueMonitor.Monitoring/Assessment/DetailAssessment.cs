using System.Text.Json.Serialization;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>One detail's result. It is small but for <see cref="Charts"/>. Damage is on the curve as configured.</summary>
internal sealed record DetailAssessment
{
    public required string Name { get; init; }

    /// <summary>The sum of <see cref="EarlierDamage"/> and <see cref="OutageDamage"/>. Zero, with a warning, while nothing supports an estimate.</summary>
    public double EstimatedDamage { get; init; }

    public double EarlierDamage { get; init; }

    public double OutageDamage { get; init; }

    public required FatigueRisk Fatigue { get; init; }

    /// <summary>Null with no <c>strength_mpa</c>, or no loads yet.</summary>
    public OverloadRisk? Overload { get; init; }

    /// <summary>Null while there is nothing to forecast from.</summary>
    public DamageOutlook? Forecast { get; init; }

    public RemainingLife? RemainingLife { get; init; }

    /// <summary>Largest first, at the end of life.</summary>
    public IReadOnlyList<Uncertainty> LeadingUncertainties { get; init; } = [];

    public IReadOnlyList<ForecastWarning> Warnings { get; init; } = [];

    /// <summary>Never null from the assessor. Leave it out of the status with <c>with { Charts = null }</c>.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DetailCharts? Charts { get; init; }
}

/// <param name="BetaNow">For the damage so far, before conditioning on survival. Null when infinite, as with no damage.</param>
/// <param name="PfNow">Φ(−β).</param>
/// <param name="PfNextYear">Given survival to now.</param>
/// <param name="PfEndOfLife">Given survival to now. Past the design life, the year ahead.</param>
/// <param name="Method"><c>sorm</c>, or the weakest that any figure fell back on: <c>form</c> or <c>sampling</c>.</param>
/// <param name="Converged">False when a design-point search failed.</param>
internal sealed record FatigueRisk(double? BetaNow, double PfNow, double? PfNextYear, double? PfEndOfLife, string Method, bool Converged);

/// <param name="PfNextYear">Given survival to now.</param>
/// <param name="PfEndOfLife">Given survival to now. Past the design life, the year ahead.</param>
/// <param name="SurvivedMpa">The lower bound on strength, as stress at the gauge.</param>
internal sealed record OverloadRisk(double PfNextYear, double PfEndOfLife, double SurvivedMpa);

/// <param name="Basis"><c>flow_bins</c>, <c>prior</c> or <c>mean_rate</c>.</param>
/// <param name="DamagePerYear">The median forecast.</param>
/// <param name="LogSd">The standard deviation of its natural logarithm.</param>
/// <param name="ModelledShare">The share of it that comes from a load model, not from counted cycles.</param>
/// <param name="MostDamagingSpeedMetresPerSecond">Where the damage density peaks.</param>
/// <param name="Provisional">Too little is measured for the forecast to move the cut-out speed.</param>
internal sealed record DamageOutlook(
    string Basis,
    double DamagePerYear,
    double LogSd,
    double ModelledShare,
    [property: JsonPropertyName("most_damaging_speed_m_s")] double? MostDamagingSpeedMetresPerSecond,
    bool Provisional);

/// <summary>Years from now by which fatigue failure has a 5%, 50% and 95% probability, given survival to now. Null beyond 10,000 years.</summary>
internal sealed record RemainingLife(
    [property: JsonPropertyName("p05_years")] double? P05Years,
    [property: JsonPropertyName("p50_years")] double? P50Years,
    [property: JsonPropertyName("p95_years")] double? P95Years);

/// <param name="Name"><c>miner_limit</c>, <c>curve_scatter</c>, <c>curve_fit</c>, <c>stress_factor</c>, <c>forecast</c> or <c>estimated_damage</c>.</param>
/// <param name="Share">FORM's importance factor. The shares sum to one.</param>
internal sealed record Uncertainty(string Name, double Share);

/// <param name="Years">Empty while there is nothing to forecast from.</param>
/// <param name="Bins">The capture matrix. Its damage and <paramref name="SpanningDamage"/> sum to the measured damage.</param>
/// <param name="SpanningDamage">Of cycles that span records, the residue included.</param>
/// <param name="DamageDensity">The forecast by speed.</param>
/// <param name="LoadModel">The operating loads' model. Null without flow.</param>
internal sealed record DetailCharts(
    IReadOnlyList<YearRisk> Years,
    IReadOnlyList<CaptureBin> Bins,
    double SpanningDamage,
    IReadOnlyList<DensityPoint> DamageDensity,
    LoadModelSummary? LoadModel);

/// <summary>A bin holds its lower edges. Both edges are null where the quantity is unknown; the upper one alone where it is unbounded.</summary>
internal sealed record CaptureBin(
    [property: JsonPropertyName("flow_from_m_s")] double? FlowFromMetresPerSecond,
    [property: JsonPropertyName("flow_to_m_s")] double? FlowToMetresPerSecond,
    double? TurbulenceFrom,
    double? TurbulenceTo,
    string State,
    long Records,
    double Seconds,
    double Cycles,
    double Damage,
    double MeanPeakMpa,
    bool Filled);

/// <summary>The forecast damage at one flow bin's speeds, and the same divided by the bin's width.</summary>
internal sealed record DensityPoint(
    [property: JsonPropertyName("from_m_s")] double FromMetresPerSecond,
    [property: JsonPropertyName("to_m_s")] double ToMetresPerSecond,
    double DamagePerYear,
    [property: JsonPropertyName("damage_per_year_per_m_s")] double Density,
    double ModelledShare);

/// <param name="Family">The range distribution in use: the one whose F_M is nearest one.</param>
/// <param name="Fits">Each family that could be fitted.</param>
/// <param name="PowerLaws">How the loads grow with speed and turbulence.</param>
internal sealed record LoadModelSummary(string? Family, IReadOnlyList<FamilyFit> Fits, IReadOnlyList<PowerLawSummary> PowerLaws);

/// <summary>F_M, counted damage over model damage: its mean and standard deviation over the flow bins, and each bin's own.</summary>
internal sealed record FamilyFit(string Family, double ModelFactorMean, double ModelFactorSd, IReadOnlyList<BinFit> Bins);

internal sealed record BinFit([property: JsonPropertyName("speed_m_s")] double SpeedMetresPerSecond, double ThresholdMpa, double ModelFactor);

/// <summary>The quantity is proportional to speed and turbulence intensity, each to its exponent. The deviations are from a bootstrap over bins.</summary>
internal sealed record PowerLawSummary(string Quantity, double SpeedExponent, double SpeedExponentSd, double TurbulenceExponent, double TurbulenceExponentSd);
