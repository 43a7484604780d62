using FatigueMonitor.Fatigue.Distributions;
using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.LoadFactors;

/// <summary>The factors that one load model needs.</summary>
/// <param name="Load">The model.</param>
/// <param name="Calibration">Its limit state.</param>
/// <param name="Factors">One for each target.</param>
internal sealed record ModelFactors(LongTermLoad Load, FactorCalibration Calibration, IReadOnlyList<Factors> Factors);

/// <summary>Load and resistance factors against the target probability, for each model of the ranges (Lange, chapter 4).</summary>
internal sealed record LoadFactorsStudy(Site Site, double Slope, RandomVariable Resistance, double? ReferenceRange, double DesignYears, double[] TargetPfs) : IStudy
{
    private const double ThresholdSlope = 3;
    private static readonly double[] DefaultTargets = [1e-2, 1e-3, 1e-4, 1e-5];
    private static readonly RangeModel[] Models = [RangeModel.Lognormal, RangeModel.Weibull, RangeModel.QuadraticWeibull];

    private LoadSource? Source { get; init; }

    private double? Threshold { get; init; }

    private MomentLaws? GivenLaws { get; init; }

    public static LoadFactorsStudy Read(Section root)
    {
        var source = LoadSource.Read(root);
        var study = new LoadFactorsStudy(
            root.Child("site", "The long-term flow.", Site.Read),
            root.Number("slope", "The S-N slope.", Bounds.Between(1, 20)),
            VariableSettings.Read(root, "resistance", "The cycles to failure at the reference range, with the error of Miner's rule in them.", positive: true),
            root.OptionalNumber("reference_range", "In the unit of the loads. With it, the study also judges the present design.", Bounds.Positive),
            root.Number("design_years", "The service life.", Bounds.Between(0.01, 200), 20),
            root.Numbers("target_pf", "Failure probabilities over the service life.", Bounds.Between(1e-12, 0.3)) is { Length: > 0 } targets ? [.. targets.Distinct().OrderDescending()] : DefaultTargets)
        {
            Source = source,
            Threshold = source is null ? null : root.OptionalNumber("threshold", "Ranges up to this are left out. Left out, those that do under 1% of the damage at slope 3.", Bounds.NotNegative),
            GivenLaws = root.OptionalChild("moments", "Power laws of the ranges' moments, in place of loads.", MomentLaws.Read),
        };
        root.RejectUnknownKeys();
        return study switch
        {
            _ when (source is null) == (study.GivenLaws is null) => throw root.Error("give the loads once: as \"recordings\", \"ledger\" or \"moments\"."),
            _ when FactorCalibration.NominalOf(study.Resistance) <= 0 => throw root.Error("resistance", "its 2.3% fractile is not above 0. Make it lognormal or Weibull."),
            _ => study,
        };
    }

    public StudyResult Run(StudyContext context)
    {
        var warnings = new List<string>();
        var (laws, bins) = GivenLaws is null ? Regress(context, warnings) : (GivenLaws, []);
        var results = new List<ModelFactors>();
        foreach (var (index, model) in Models.Index())
        {
            context.Progress("Calibrating", (double)index / Models.Length);
            var typical = laws.At(new(1, 1));
            if (RangeDistribution.TryFit(model, typical, laws.Threshold) is null)
            {
                warnings.Add($"The {model.Label()} model is left out: " + (double.IsNaN(typical.Skewness)
                    ? "it needs a skewness that is above 0 at every speed."
                    : $"a skewness of {typical.Skewness:G3} is impossible for it at a coefficient of variation of {laws.Moments[1].Expected.AtReference:G3}."));
            }
            else
            {
                results.Add(Calibrate(new(model, laws, Site, Slope)));
            }
        }

        return results.Count > 0
            ? new LoadFactorsReport(this, laws, bins, results).Build(Source?.Unit?.Symbol, warnings)
            : throw new InputException("No model can have these moments at the site's mean speed. Check their sizes, and the site's units.");
    }

    private (MomentLaws Laws, IReadOnlyList<BinMoments> Bins) Regress(StudyContext context, List<string> warnings)
    {
        var bins = LoadSource.Bin(Source!.Records(context, warnings)
            .Where(record => record is { Operating: true, FlowMetresPerSecond: > 0 and var flow } && flow >= Site.CutIn));
        var threshold = Threshold ?? DamagingRanges.Threshold(bins.SelectMany(bin => bin.Cycles), Math.Min(Slope, ThresholdSlope));
        return MomentRegression.Fit(bins, Site, threshold, share => context.Progress("Bootstrap", share));
    }

    private ModelFactors Calibrate(LongTermLoad load)
    {
        if (load.Nominal is not (> 0 and < double.PositiveInfinity))
        {
            throw new InputException($"The {load.Model.Label()} model gives no finite load above 0 on this site. Check the site's speeds against the loads', and the laws' exponents.");
        }

        var calibration = new FactorCalibration(load, Resistance);
        Factors For(double target) => calibration.For(target) ?? throw new InputException(
            $"A failure probability of {target:G3} is out of reach with the {load.Model.Label()} model. Raise \"target_pf\", or make lognormal any normal variable that can reach zero.");
        return new(load, calibration, [.. TargetPfs.Select(For)]);
    }
}
