using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.Assessment;

/// <summary>A snapshot of the ledger. Nothing may change it while it is assessed, so pass clones of the histories.</summary>
internal sealed record AssessmentInput
{
    public required TurbineDesign Design { get; init; }

    /// <summary>Only labels the result.</summary>
    public DateTimeOffset? At { get; init; }

    /// <summary>Time since commissioning.</summary>
    public required double AgeSeconds { get; init; }

    public required FlowHistory Flow { get; init; }

    /// <summary>From the last assessment, so that the cut-out speed moves without chatter.</summary>
    public CutOutMemory? Previous { get; init; }

    public required IReadOnlyList<DetailLoads> Details { get; init; }

    /// <summary>The cut-out speeds for the sweep, in m/s. Null spreads them over the site's range; empty skips the sweep.</summary>
    public IReadOnlyList<double>? SweepSpeeds { get; init; }
}

/// <summary>What one detail has been through.</summary>
internal sealed record DetailLoads
{
    public required DetailDesign Design { get; init; }

    public required LoadHistory History { get; init; }

    /// <summary>The unfinished record, with the residue's half cycles among its spanning cycles.</summary>
    public LoadRecord? Open { get; init; }

    /// <summary>The exact Miner sum of the history and the open record, on the curve as configured.</summary>
    public required double MeasuredDamage { get; init; }

    public required double MeasuredSeconds { get; init; }

    /// <summary>Time since the first sample that no valid sample covers.</summary>
    public double OutageSeconds { get; init; }

    /// <summary>Time in service before the first sample.</summary>
    public double EarlierSeconds { get; init; }

    /// <summary>The largest absolute stress at the gauge that the detail has survived.</summary>
    public double LargestStressMpa { get; init; }
}
