using FatigueMonitor.Fatigue;
using FatigueMonitor.Reliability;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>What sizing found. Cycles are in kN·m over the design life.</summary>
internal sealed record SizingOutcome(SizingStudy Study, BladeReliability Blade, double SectionModulusM3, ReliabilityResult Sized, ReliabilityResult Trial)
{
    /// <summary>Empty unless the loads were counted.</summary>
    public required IReadOnlyList<FittedBin> Bins { get; init; }

    /// <summary>The mean curve, for moments on the trial section.</summary>
    public required DamageModel TrialModel { get; init; }

    public required Cycle[] LongTerm { get; init; }

    public required CharacteristicSpectrum? Characteristic { get; init; }

    /// <summary>Those to which the load factor applies.</summary>
    public required Cycle[] DesignCycles { get; init; }

    public required RandomVariable ModelFactor { get; init; }

    /// <summary>Null when FORM found no design point.</summary>
    public required double? MaterialFactor { get; init; }

    public required double? LoadFactor { get; init; }
}
