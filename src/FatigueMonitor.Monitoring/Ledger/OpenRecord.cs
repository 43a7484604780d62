using FatigueMonitor.Monitoring.Timing;

namespace FatigueMonitor.Monitoring.Ledger;

/// <summary>The samples of the record being filled. Records lie on a fixed grid of the channel's timeline.</summary>
internal sealed class OpenRecord
{
    public double Start { get; set; }

    public double Length { get; set; }

    /// <summary>The end of the last sample.</summary>
    public double Through { get; set; }

    public double Captured { get; set; }

    public double? Date { get; set; }

    public long Samples { get; set; }

    public long MissingSamples { get; set; }

    public double MeasuredSeconds { get; set; }

    /// <summary>The measured time during which the decision was cut-out.</summary>
    public double ParkedSeconds { get; set; }

    public double Min { get; set; } = double.PositiveInfinity;

    public double Max { get; set; } = double.NegativeInfinity;

    // Sums are taken about the first sample, so that a large mean does not swallow a small scatter.
    public double Origin { get; set; }

    public double Sum { get; set; }

    public double SumOfSquares { get; set; }

    /// <summary>Adds samples that lie within the record, and returns how many were valid.</summary>
    public int Add(ReadOnlySpan<double> stresses, Placement placement, bool parked)
    {
        var (valid, min, max, sum, squares) = (0, Min, Max, Sum, SumOfSquares);
        foreach (var stress in stresses)
        {
            if (!double.IsNaN(stress))
            {
                Origin = Samples + valid++ == 0 ? stress : Origin;
                (min, max) = (double.MinNative(min, stress), double.MaxNative(max, stress));
                sum += stress - Origin;
                squares += (stress - Origin) * (stress - Origin);
            }
        }

        (Min, Max, Sum, SumOfSquares) = (min, max, sum, squares);
        Samples += valid;
        MissingSamples += stresses.Length - valid;
        MeasuredSeconds += valid * placement.Interval;
        ParkedSeconds += parked ? valid * placement.Interval : 0;
        Through = placement.Start + (stresses.Length * placement.Interval);
        (Captured, Date) = (placement.Captured - (placement.Start - Start), placement.Date - (placement.Start - Start));
        return valid;
    }

    public StressStatistics Statistics()
    {
        var offset = Sum / Samples;
        return new(Min, Max, Origin + offset, Math.Sqrt(Math.Max(0, (SumOfSquares / Samples) - (offset * offset))));
    }
}
