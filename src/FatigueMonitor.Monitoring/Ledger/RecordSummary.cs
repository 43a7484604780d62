using System.Text.Json.Serialization;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>A record without its spectra, as published. Old records are rolled up into one of these a day.</summary>
internal sealed record RecordSummary
{
    public int Schema { get; init; } = 1;

    public required string Detail { get; init; }

    /// <summary>Counts from 1 for each part, with no gaps. A roll-up has the number of its last record.</summary>
    public required long Number { get; init; }

    /// <summary>How many records this stands for.</summary>
    public int Records { get; init; } = 1;

    public required DateTimeOffset? Start { get; init; }

    public required double DurationS { get; init; }

    public required double Coverage { get; init; }

    public required long Samples { get; init; }

    public required long MissingSamples { get; init; }

    [JsonPropertyName("mean_flow_m_s")]
    public required double? MeanFlowMetresPerSecond { get; init; }

    public required double? TurbulenceIntensity { get; init; }

    public required OperatingState State { get; init; }

    public required double MinMpa { get; init; }

    public required double MaxMpa { get; init; }

    public required double MeanMpa { get; init; }

    public required double SdMpa { get; init; }

    /// <summary>Cycles that closed in this record, the spanning ones included.</summary>
    public required double Cycles { get; init; }

    /// <summary>On the curve in force when they were counted.</summary>
    public required double Damage { get; init; }

    public required double Slope { get; init; }

    /// <summary>The range that does the same damage at one cycle a second, on <see cref="Slope"/>.</summary>
    public required double EquivalentLoadMpa { get; init; }

    public static RecordSummary Of(string detail, long number, LoadRecord record, double slope, double rangePowerSum) => new()
    {
        Detail = detail,
        Number = number,
        Start = record.Start,
        DurationS = record.DurationSeconds,
        Coverage = Math.Round(record.Coverage, 9),
        Samples = record.Samples,
        MissingSamples = record.MissingSamples,
        MeanFlowMetresPerSecond = record.Flow?.MeanMetresPerSecond,
        TurbulenceIntensity = record.Flow?.TurbulenceIntensity,
        State = record.State,
        MinMpa = record.Stress.MinMpa,
        MaxMpa = record.Stress.MaxMpa,
        MeanMpa = record.Stress.MeanMpa,
        SdMpa = record.Stress.SdMpa,
        Cycles = record.Cycles.Cycles + record.SpanningCycles.Cycles,
        Damage = record.Damage,
        Slope = slope,
        EquivalentLoadMpa = Math.Pow(rangePowerSum / record.MeasuredSeconds, 1 / slope),
    };

    /// <summary>One summary for consecutive records. Counts and damage are sums; the rest are weighted by measured time.</summary>
    public static RecordSummary Merge(IReadOnlyList<RecordSummary> parts)
    {
        var (last, duration) = (parts[^1], parts.Sum(part => part.DurationS));
        var mean = Weighted(parts, part => part.MeanMpa) ?? 0;
        return last with
        {
            Records = parts.Sum(part => part.Records),
            Start = parts.Min(part => part.Start),
            DurationS = duration,
            Coverage = parts.Sum(part => part.Coverage * part.DurationS) / duration,
            Samples = parts.Sum(part => part.Samples),
            MissingSamples = parts.Sum(part => part.MissingSamples),
            MeanFlowMetresPerSecond = Weighted(parts, part => part.MeanFlowMetresPerSecond),
            TurbulenceIntensity = Weighted(parts, part => part.TurbulenceIntensity),
            State = parts.All(part => part.State == last.State) ? last.State : OperatingState.Mixed,
            MinMpa = parts.Min(part => part.MinMpa),
            MaxMpa = parts.Max(part => part.MaxMpa),
            MeanMpa = mean,
            SdMpa = Math.Sqrt(Weighted(parts, part => Math.Pow(part.SdMpa, 2) + Math.Pow(part.MeanMpa - mean, 2)) ?? 0),
            Cycles = parts.Sum(part => part.Cycles),
            Damage = parts.Sum(part => part.Damage),
            EquivalentLoadMpa = Math.Pow(Weighted(parts, part => Math.Pow(part.EquivalentLoadMpa, last.Slope)) ?? 0, 1 / last.Slope),
        };
    }

    private static double? Weighted(IReadOnlyList<RecordSummary> parts, Func<RecordSummary, double?> value)
    {
        var seconds = parts.Sum(part => value(part) is null ? 0 : part.Coverage * part.DurationS);
        return seconds > 0 ? parts.Sum(part => value(part) * part.Coverage * part.DurationS) / seconds : null;
    }
}

/// <summary>A finished record as it is stored.</summary>
internal sealed record FinishedRecord(RecordSummary Summary, LoadRecord Loads);
