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
    ];
}
