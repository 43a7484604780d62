using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies;

/// <summary>The words that a study file's <c>"study"</c> may hold, each with the reader of that kind's keys.</summary>
internal static class StudyKinds
{
    public static IReadOnlyList<(string Word, Func<Section, IStudy> Read)> All { get; } =
    [
        ("curve_fit", CurveFitting.CurveFitStudy.Read),
        ("sizing", Sizing.SizingStudy.Read),
        ("load_models", LoadModels.LoadModelsStudy.Read),
        ("load_factors", LoadFactors.LoadFactorsStudy.Read),
        ("spectral", SpectralDamage.SpectralStudy.Read),
        ("reliability", Cases.ReliabilityStudy.Read),
        ("reliability_over_time", Processes.PeriodStudy.Read),
        ("fatigue_life", Cases.FatigueLifeStudy.Read),
        ("river_overload", Rivers.RiverStudy.Read),
        ("chaos", Chaos.ChaosStudy.Read),
        ("few_records", FewRecords.FewRecordsStudy.Read),
        ("few_records_trial", FewRecords.TrialStudy.Read),
        ("rotor", Rotors.RotorStudy.Read),
    ];
}
