using System.Text.Json.Serialization;

namespace FatigueMonitor.Monitoring.Decisions;

internal enum DecisionState
{
    Unknown,
    Run,
    CutOut,
}

/// <param name="Code">Starts with overload, overspeed, risk or no_data.</param>
/// <param name="Detail">The detail concerned, if one is.</param>
/// <param name="Message">For people; its words and numbers may change.</param>
internal sealed record Reason(string Code, string? Detail, string Message)
{
    public const string Overload = "overload";
    public const string Overspeed = "overspeed";
    public const string Risk = "risk";
    public const string NoData = "no_data";
}

/// <summary>The advice to the controller, as published.</summary>
internal sealed record Decision
{
    public const int ValidSeconds = 30;

    public int Schema { get; init; } = 1;

    public required DecisionState State { get; init; }

    public required IReadOnlyList<Reason> Reasons { get; init; }

    /// <summary>The speed that the overspeed guard applies.</summary>
    [JsonPropertyName("cut_out_speed_m_s")]
    public required double? CutOutSpeedMetresPerSecond { get; init; }

    /// <summary>Why the speed is what it is.</summary>
    public string? CutOutSpeedReason { get; init; }

    /// <summary>The risk-based speed. It differs from the one applied only when it is advisory.</summary>
    [JsonPropertyName("advised_speed_m_s")]
    public double? AdvisedSpeedMetresPerSecond { get; init; }

    /// <summary>The share of the yearly energy that the advised speed gives up.</summary>
    public double? EnergyCost { get; init; }

    public required DateTimeOffset IssuedAt { get; init; }

    public int ValidForS { get; init; } = ValidSeconds;

    /// <summary>What a controller would act on. The decision has changed when this has.</summary>
    public string Gist() => $"{State} {CutOutSpeedMetresPerSecond} {string.Join(' ', Reasons.Select(reason => $"{reason.Code}:{reason.Detail}"))}";
}
