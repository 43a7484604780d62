using FatigueMonitor.Monitoring.Alarms;
using FatigueMonitor.Monitoring.Assessment;

namespace FatigueMonitor.Monitoring;

/// <summary>What the last assessment means for the decision. It is stored, so that a restart does not forget a risk.</summary>
internal sealed record Advice(double? SpeedMetresPerSecond, bool NoSpeedIsSafe, bool AdvisoryOnly, string Reason, double? EnergyCost, double? AnnualPf, CutOutMemory? Memory)
{
    /// <summary>Each detail's estimated damage.</summary>
    public Dictionary<string, double> EstimatedDamage { get; init; } = [];

    public static Advice From(TurbineAssessment assessment)
    {
        var advice = assessment.CutOut;
        return new(advice.SpeedMetresPerSecond, advice.NoSpeedIsSafe, advice.AdvisoryOnly, advice.Reason, advice.EnergyCostShare, advice.WorstAnnualPf, advice.Memory)
        {
            EstimatedDamage = assessment.Details.ToDictionary(detail => detail.Name, detail => detail.EstimatedDamage),
        };
    }
}

/// <summary>How far a source has got, and what it sent.</summary>
internal sealed record SourceState
{
    public string? Boot { get; set; }

    public long? NextSequence { get; set; }

    public long Blocks { get; set; }

    /// <summary>Lines, frames and payloads that were malformed or over a limit.</summary>
    public long Rejected { get; set; }

    public string? LastRejection { get; set; }
}

/// <summary>What is stored of the turbine as a whole.</summary>
internal sealed class MonitorState
{
    public Advice? Advice { get; set; }

    /// <summary>The decision last alerted.</summary>
    public string? DecisionGist { get; set; }

    /// <summary>Set when a store was lost with no backup. The decision stays unknown until a reset accepts that.</summary>
    public bool LedgerLost { get; set; }

    /// <summary>The details of the last run, to notice a ledger that a rename has left behind.</summary>
    public List<string> Details { get; set; } = [];

    public Dictionary<string, SourceState> Sources { get; set; } = [];

    /// <summary>The ids of the latest commands, so that a repeat is refused after a restart too.</summary>
    public List<string> CommandIds { get; set; } = [];
}

/// <summary>Everything that a monitor starts from.</summary>
internal sealed record MonitorParts(MonitorState State, Dictionary<string, AlarmEntry> Alarms, Channels.ChannelSet Channels);
