using FatigueMonitor.Fatigue;

namespace FatigueMonitor.Studies.Loads;

/// <summary>Gives studies the loads that an agent has stored. The program that runs a study supplies it, since studies open no database.</summary>
internal interface ILedgerSource
{
    /// <summary>Throws an input error when the configuration, the detail or its ledger is not there.</summary>
    StoredLedger Read(string configurationPath, string detail);
}

/// <summary>What one detail has been through. Cycles are in MPa at the gauge.</summary>
/// <param name="Records">The records still stored, oldest first. Each enumeration reads them afresh, one at a time.</param>
/// <param name="Bins">Every record there has been, by flow, turbulence and state.</param>
/// <param name="SpanningCycles">The cycles that span records, and so are in no bin.</param>
internal sealed record StoredLedger(IEnumerable<LedgerRecord> Records, IReadOnlyList<LedgerBin> Bins, IReadOnlyList<Cycle> SpanningCycles)
{
    /// <summary>Set when the detail's channel is a bending moment.</summary>
    public double? SectionModulusM3 { get; init; }
}

/// <param name="Seconds">The time that valid samples cover.</param>
/// <param name="Cycles">Those that opened and closed within the record.</param>
internal sealed record LedgerRecord(double Seconds, IReadOnlyList<Cycle> Cycles)
{
    public DateTimeOffset? Start { get; init; }

    public double? FlowMetresPerSecond { get; init; }

    /// <summary>The flow's standard deviation over its mean.</summary>
    public double? Turbulence { get; init; }

    /// <summary>Null when the state is unknown, or changed within the record.</summary>
    public bool? Operating { get; init; }

    /// <summary>Cycles that closed in this record but began in an earlier one.</summary>
    public IReadOnlyList<Cycle> SpanningCycles { get; init; } = [];

    /// <summary>Of both lists of cycles, on the detail's curve as it is configured now.</summary>
    public double Damage { get; init; }
}

/// <param name="Records">How many it holds.</param>
/// <param name="Seconds">Their measured time.</param>
/// <param name="Cycles">Their cycles, which may be condensed to a few that do the same damage.</param>
internal sealed record LedgerBin(long Records, double Seconds, IReadOnlyList<Cycle> Cycles)
{
    /// <summary>The same for all bins of one interval of speed, and rising with it.</summary>
    public int? FlowClass { get; init; }

    /// <summary>The mean over its records.</summary>
    public double? FlowMetresPerSecond { get; init; }

    /// <summary>The mean over its records.</summary>
    public double? Turbulence { get; init; }

    public bool? Operating { get; init; }
}
