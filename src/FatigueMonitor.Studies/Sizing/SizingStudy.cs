using FatigueMonitor.Fatigue;
using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>Sizes a blade root for a target reliability in fatigue, and calibrates the partial safety factors that give the same section.</summary>
internal sealed record SizingStudy(FatigueResistance Resistance, double? YoungsModulusMpa, double DesignYears, double TrialSectionModulusM3, double TargetBeta) : IStudy
{
    private const double Reach = 1e4;
    private const int MostCycles = 2000;

    public double Slope => Resistance.MeanCurve.Segments[0].Slope;

    /// <summary>False when the characteristic spectrum is all there is.</summary>
    public bool HasOwnLoads => Characteristic?.Scale is null;

    private RandomVariable? MeanMomentKnm { get; init; }

    private RandomVariable? ModelFactor { get; init; }

    private double ResidualMean { get; init; }

    private CharacteristicSpectrum? Characteristic { get; init; }

    private SizingLoads? Measured { get; init; }

    /// <summary>The cycles of the user's own Weibull bins, over the life.</summary>
    private Cycle[]? GivenCycles { get; init; }

    public static SizingStudy Read(Section root)
    {
        var modulusMpa = root.OptionalNumber("youngs_modulus_gpa", "Young's modulus, for a strain-life curve or recorded strains.", new Bounds(0, 1500, MinExcluded: true)) * 1000;
        var years = root.Number("design_years", "The design life.", Bounds.Between(1, 200), 20);
        var study = new SizingStudy(
            FatigueResistance.Read(root, modulusMpa),
            modulusMpa,
            years,
            root.Number("trial_section_modulus_m3", "The section whose β is wanted. Measured stresses and strains are taken to come from it.", Bounds.Between(1e-12, 1e3)),
            root.Number("target_beta", "The reliability index wanted over the whole design life: 3.54 is a probability of 2e-4.", Bounds.Between(0, 10)))
        {
            MeanMomentKnm = VariableSettings.ReadOptional(root, "mean_moment_kn_m", "The mean of every cycle. Left out, it is as counted, or 0."),
            ModelFactor = VariableSettings.ReadOptional(root, "model_factor", "F_M, true over modelled damage. Left out, it comes from the bins, or is 1.", positive: true),
            ResidualMean = root.Number("residual_mean", "The mean of the tests' scatter in log10 N about the curve.", Bounds.Between(-1, 1), 0),
            Characteristic = root.OptionalChild("characteristic", "The design code's spectrum.", section => CharacteristicSpectrum.Read(section, years)),
            Measured = SizingLoads.Read(root),
            GivenCycles = ReadBins(root, years),
        };
        root.RejectUnknownKeys();
        return (study.Measured, study.GivenCycles, study.Characteristic?.Scale) switch
        {
            (null, null, null) => throw root.Error("add the loads: \"ledger\", \"recordings\", \"bins\", or \"characteristic\" with its \"k_r\"."),
            (not null, not null, _) => throw root.Error("bins", "give the loads once: as \"bins\", or as a ledger or recordings."),
            (null, null, _) or (_, _, null) => study,
            _ => throw root.Error("characteristic", "k_R is calibrated to the loads that are given. Remove \"k_r\", or the loads."),
        };
    }

    public StudyResult Run(StudyContext context)
    {
        var warnings = new List<string>();
        var trialModel = BladeReliability.OnMeanCurve(Resistance, TrialSectionModulusM3);
        var bins = Measured?.Fit(this, context, warnings) ?? [];
        var loads = Measured is null ? GivenCycles ?? Characteristic!.ToCycles(0) : Condensed([.. bins.SelectMany(bin => bin.Modelled)]);
        if (!loads.Any(cycle => cycle is { Range: > 0, Count: > 0 }))
        {
            throw new InputException("The loads hold no cycles, so there is nothing to size for. Check the column, the bins' intervals and the site's speeds.");
        }

        var meanMoment = MeanMomentKnm ?? RandomVariable.Constant(0);
        loads = MeanMomentKnm is null ? loads : WithMean(loads, 0);
        var nominal = MeanMomentKnm is null ? loads : WithMean(loads, meanMoment.Mean);
        var modelFactor = ModelFactor ?? BinnedSpectrum.ModelFactor(bins, trialModel);
        var blade = new BladeReliability(Resistance, loads, modelFactor, meanMoment, ResidualMean);
        var section = Size(blade, context);
        var sized = blade.Solve(section);

        // k_R is calibrated on the sized section, where a curve's knee and the mean stress have the effect that they will have in service.
        var meanKnm = BinnedSpectrum.MeanOf(nominal, Slope);
        var sizedModel = BladeReliability.OnMeanCurve(Resistance, section);
        var characteristic = Characteristic is { Scale: null } ? Characteristic.CalibratedTo(sizedModel.DamageOf(nominal), sizedModel, meanKnm) : Characteristic;
        var designCycles = characteristic?.ToCycles(meanKnm) ?? nominal;
        double? materialFactor = sized.Form.Converged ? PartialFactors.Material(Resistance, blade.ScatterAt(sized.Form)) : null;
        var outcome = new SizingOutcome(this, blade, section, sized, blade.Solve(TrialSectionModulusM3))
        {
            Bins = bins,
            TrialModel = trialModel,
            LongTerm = nominal,
            Characteristic = characteristic,
            DesignCycles = designCycles,
            ModelFactor = modelFactor,
            MaterialFactor = materialFactor,
            LoadFactor = materialFactor is { } factor ? PartialFactors.Load(Resistance, factor, designCycles, section) : null,
        };
        return SizingReport.Of(outcome, context, warnings);
    }

    private static Cycle[] WithMean(Cycle[] cycles, double mean) => Array.ConvertAll(cycles, cycle => cycle with { Mean = mean });

    private static Cycle[]? ReadBins(Section root, double years)
    {
        var bins = root.Children("bins", "Weibull distributions of moment range, each with its count.", WeibullBin.Read);
        if (bins.Count == 0)
        {
            return null;
        }

        var repeats = years * 365.25 / root.Number("observed_days", "The time in which the bins' cycles were counted.", Bounds.Between(1e-5, 1e6));
        return [.. bins.SelectMany(cycles => cycles).Select(cycle => cycle with { Count = cycle.Count * repeats })];
    }

    /// <summary>Hundreds of bins give more cycles than sampling can afford. A spectrum holds their damage in a few hundred.</summary>
    private static Cycle[] Condensed(Cycle[] cycles)
    {
        if (cycles.Length <= MostCycles)
        {
            return cycles;
        }

        // The far tails would only stretch the spectrum's cells.
        var spectrum = new LoadSpectrum();
        Array.ForEach(Array.FindAll(cycles, cycle => cycle.Count > 1e-9), spectrum.Add);
        return [.. spectrum.Compacted().ToCycles()];
    }

    private double Size(BladeReliability blade, StudyContext context)
    {
        if (blade.Model.Variables.All(variable => variable.IsConstant))
        {
            throw new InputException("Nothing in this study is uncertain, so no section has a finite β. Give the curve its \"log10_n_sd\".");
        }

        var (tried, best) = (0, double.NegativeInfinity);
        double Beta(double section)
        {
            context.Progress("Sizing", Math.Min(1, ++tried / 30.0));
            var beta = blade.Solve(section).Beta;
            best = Math.Max(best, beta);
            return beta;
        }

        return TargetSearch.Solve(Beta, TargetBeta, TrialSectionModulusM3, Reach) ?? throw new InputException(
            $"No section within {Reach:N0} times the trial one has β = {TargetBeta}. " + (double.IsFinite(best) && best < TargetBeta
                ? $"The highest β found is {best:F2}. Lower \"target_beta\", or make lognormal any normal variable that can reach zero."
                : "Check the units of the loads and of \"trial_section_modulus_m3\"."));
    }
}
