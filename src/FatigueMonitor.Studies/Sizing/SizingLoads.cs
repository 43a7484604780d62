using FatigueMonitor.Fatigue;
using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>Measured or simulated loads, and how they are stretched to a design life.</summary>
internal sealed record SizingLoads(LoadSource Source, SpeedWeights? Site, Func<Cycle[], double, WeibullRanges?> Method)
{
    /// <summary>Null when the study names neither a ledger nor recordings.</summary>
    public static SizingLoads? Read(Section root) => LoadSource.Read(root) is { } source
        ? new(
            source,
            root.OptionalChild("site", "The long-term flow, which weights the bins. Left out, the life repeats what was observed.", SpeedWeights.Read),
            root.Choice("fit", "How each bin's Weibull distribution is fitted.", BinnedSpectrum.Methods, "moments"))
        : null;

    public IReadOnlyList<FittedBin> Fit(SizingStudy study, StudyContext context, List<string> warnings)
    {
        var stored = Source.Binned(context, warnings);
        var (bins, spanning) = (stored.Bins.Where(bin => bin.Seconds > 0).ToList(), stored.SpanningCycles);
        var knmPerUnit = KnmPerUnit(study, stored.SectionModulusM3 ?? study.TrialSectionModulusM3);
        var seconds = bins.Sum(bin => bin.Seconds);
        var shares = Site?.Shares(bins, warnings) ?? [.. bins.Select(bin => bin.Seconds / seconds)];
        if (Site is null && seconds < SpeedClimate.SecondsPerYear)
        {
            warnings.Add($"The life is taken to repeat {seconds / 3600:G4} hours of loads, which cannot show every season and storm. Add \"site\" to weight them by the long-term flow.");
        }

        var (lifeSeconds, slope) = (study.DesignYears * SpeedClimate.SecondsPerYear, study.Slope);
        List<FittedBin> fitted = [.. bins.Zip(shares).Where(pair => pair.Second > 0).Select(pair => BinnedSpectrum.Fit(pair.First, knmPerUnit, pair.Second * lifeSeconds, slope, Method))];
        if (spanning.Count > 0 && seconds > 0)
        {
            // These are the slow swings of weather and shutdowns, which no one distribution describes.
            fitted.Add(BinnedSpectrum.Fit(new(0, seconds, spanning), knmPerUnit, lifeSeconds, slope, (_, _) => null));
        }

        return fitted;
    }

    private double KnmPerUnit(SizingStudy study, double gaugedSectionM3) => Source.Unit switch
    {
        { Quantity: Quantity.Moment } unit => unit.ToBase,
        { Quantity: Quantity.Stress } unit => unit.ToBase * 1000 * gaugedSectionM3,
        { Quantity: Quantity.Strain } unit when study.YoungsModulusMpa is { } modulus => unit.ToBase * modulus * 1e-3 * gaugedSectionM3,
        { Quantity: Quantity.Strain } => throw new InputException("The recordings are strains. Add \"youngs_modulus_gpa\" to turn them into stress."),
        _ => throw new InputException("Sizing needs the unit of the recordings. Add \"unit\" to them, such as \"kN*m\"."),
    };
}
