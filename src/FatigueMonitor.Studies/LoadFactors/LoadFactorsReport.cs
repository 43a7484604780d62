using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.LoadFactors;

internal sealed class LoadFactorsReport(LoadFactorsStudy study, MomentLaws laws, IReadOnlyList<BinMoments> bins, IReadOnlyList<ModelFactors> models)
{
    private const double WorstFit = 3;
    private const double NoticeableShare = 0.05;

    public StudyResult Build(string? unit, List<string> warnings)
    {
        warnings.AddRange(models.SelectMany(Doubts));
        var report = new Report("Load and resistance factors");
        AddFactors(report);
        AddModels(report);
        AddLaws(report, unit);
        var json = new JsonObject
        {
            ["nominal_resistance"] = models[0].Calibration.NominalResistance,
            ["threshold"] = laws.Threshold,
            ["laws"] = new JsonObject(Laws().Select(law => KeyValuePair.Create<string, JsonNode?>(law.Name, law.Law.ToJson()))),
            ["models"] = new JsonObject(models.Select(model => KeyValuePair.Create<string, JsonNode?>(model.Load.Model.Word(), ToJson(model)))),
        };
        return new(json, report) { Warnings = warnings };
    }

    private static double MostDamagingSpeed(ModelFactors model) => model.Load.DamageDensity.MaxBy(point => point.Density).Speed;

    private double InStress(double factor) => Math.Pow(factor, 1 / study.Slope);

    private IEnumerable<(string Name, PowerLaw Law, double? Cov)> Laws() =>
        [("rate_hz", laws.RateHz, null), .. laws.Moments.Select((moment, index) => (MomentLaws.Names[index], moment.Expected, (double?)Math.Min(moment.Cov.AtReference, moment.GreatestCov)))];

    /// <summary>L_nom of the present design, in cycles at the reference range.</summary>
    private double? NominalLoad(ModelFactors model) =>
        study.ReferenceRange is { } range ? model.Load.Nominal * study.DesignYears * SpeedClimate.SecondsPerYear * Math.Pow(model.Load.UnitRange / range, study.Slope) : null;

    private double? PresentPf(ModelFactors model) => NominalLoad(model) is { } load ? StandardNormal.Cdf(-model.Calibration.Beta(load)) : null;

    /// <summary>The factor on the present section modulus with which the design just meets the rule.</summary>
    private double? SectionFactor(ModelFactors model, Factors factors) =>
        NominalLoad(model) is { } load ? InStress(factors.LoadFactor * load / (factors.ResistanceFactor * model.Calibration.NominalResistance)) : null;

    private double? CountedOverModel(ModelFactors model) => bins.Count == 0
        ? null
        : bins.Sum(bin => bin.Source.Cycles.Sum(cycle => cycle.Count * Math.Pow(cycle.Range / model.Load.UnitRange, study.Slope))) / bins.Sum(bin => bin.Source.Seconds * model.Load.RateAt(bin.At));

    private IEnumerable<string> Doubts(ModelFactors model)
    {
        var (name, speed, speeds) = (model.Load.Model.Label(), MostDamagingSpeed(model), bins.Select(bin => bin.Source.FlowMetresPerSecond).ToList());
        if (speed < speeds.Min() || speed > speeds.Max())
        {
            yield return $"{name}: the most damaging speed, {speed:G3} m/s, lies outside the data ({speeds.Min():G3} to {speeds.Max():G3} m/s). The result rests on the power laws, not on measurements.";
        }

        if (CountedOverModel(model) is (< 1 / WorstFit or > WorstFit) and var ratio)
        {
            yield return $"{name}: the counted damage is {Numbers.Format(ratio, 2)} times the model's in the same conditions. The model does not describe these loads.";
        }

        if (model.Load.ShareOfLimitedSkewness is > NoticeableShare and var share)
        {
            yield return $"{name}: {Numbers.Percent(share, 2)} of the damage comes from speeds where the law's skewness is impossible for it. The nearest possible one is used there.";
        }

        if (model.Factors.FirstOrDefault(factors => factors.Check.Lower > 1.25 * factors.TargetPf) is { } missed)
        {
            yield return $"{name}: sampling gives {Numbers.Format(missed.Check.Probability, 2)} for the target of {Numbers.Format(missed.TargetPf)}, so its factors are too mild.";
        }
    }

    private JsonObject ToJson(ModelFactors model) => new()
    {
        ["most_damaging_speed_m_s"] = MostDamagingSpeed(model),
        ["counted_over_model_damage"] = CountedOverModel(model),
        ["nominal_load"] = NominalLoad(model),
        ["pf"] = PresentPf(model),
        ["factors"] = Json.Array(model.Factors.Select(factors => new JsonObject
        {
            ["target_pf"] = factors.TargetPf,
            ["load_factor"] = factors.LoadFactor,
            ["resistance_factor"] = factors.ResistanceFactor,
            ["load_factor_in_stress"] = InStress(factors.LoadFactor),
            ["resistance_factor_in_stress"] = InStress(factors.ResistanceFactor),
            ["pf_sampled"] = factors.Check.Probability,
            ["section_factor"] = SectionFactor(model, factors),
            ["importance"] = Json.Object(factors.Importance),
        })),
    };

    private void AddFactors(Report report)
    {
        report.Paragraph("A design meets its target when γ times the nominal load is at most φ times the nominal resistance. The nominal load has every variable at its mean, "
                + "and the nominal resistance is the 2.3% fractile. \"Section\" is the factor on the present section modulus that just meets the rule.")
            .Table(
                ["Model", "Target", "γ, cycles", "φ, cycles", "γ, stress", "φ, stress", "Sampled", "Section"],
                models.SelectMany(model => model.Factors.Select(factors => new Cell[]
                {
                    model.Load.Model.Label(), factors.TargetPf, Cell.Of(factors.LoadFactor, 3), Cell.Of(factors.ResistanceFactor, 3),
                    InStress(factors.LoadFactor), InStress(factors.ResistanceFactor), Cell.Of(factors.Check.Probability, 3), SectionFactor(model, factors),
                })));
        var targets = new Axis("Target failure probability", Log: true);
        report.Chart(ByModel(new("Load factor", targets, new("γ, on cycles")), model => model.Factors.Select(factors => (factors.TargetPf, factors.LoadFactor))))
            .Chart(ByModel(new("Resistance factor", targets, new("φ, on cycles", Log: true)), model => model.Factors.Select(factors => (factors.TargetPf, factors.ResistanceFactor))));
    }

    private void AddModels(Report report)
    {
        var density = ByModel(new("Where the damage comes from", new("Mean flow speed", "m/s"), new("Share of damage", "per m/s")), model => model.Load.DamageDensity);
        report.Heading("The present design")
            .Table(
                ["Model", "Most damaging speed (m/s)", "Counted over model damage", "Nominal load (cycles)", "Failure probability"],
                models.Select(model => new Cell[] { model.Load.Model.Label(), Cell.Of(MostDamagingSpeed(model), 3), Cell.Of(CountedOverModel(model), 3), Cell.Of(NominalLoad(model), 3), Cell.Of(PresentPf(model), 3) }))
            .Chart(bins.Count == 0 ? density : density.LimitX("fastest data", bins.Max(bin => bin.Source.FlowMetresPerSecond!.Value)));
        string[] names = [.. models.SelectMany(model => model.Factors[^1].Importance).Where(variable => variable.Share > 0).Select(variable => variable.Name).Distinct()];
        report.Heading($"Importance at a target of {Numbers.Format(study.TargetPfs[^1])}").Table(
            ["Variable", .. models.Select(model => model.Load.Model.Label())],
            names.Select(name => (Cell[])[name, .. models.Select(model => Cell.Percent(Math.Round(model.Factors[^1].Importance.FirstOrDefault(variable => variable.Name == name).Share, 3)))]));
    }

    private void AddLaws(Report report, string? unit)
    {
        report.Heading("Ranges across conditions")
            .Paragraph($"Power laws for the cycles above a range of {Numbers.WithUnit(laws.Threshold, unit ?? "").Trim()}. The mean and cov are of the excess over it. "
                + $"The reference is {Numbers.Format(study.Site.MeanSpeed.Mean)} m/s with a turbulence of {Numbers.Format(study.Site.MeanTurbulence.Mean)}.")
            .Table(
                ["Quantity", "At the reference", "Speed exponent", "Turbulence exponent", "Uncertainty"],
                Laws().Select(law => new Cell[] { law.Name, law.Law.AtReference, Cell.Of(law.Law.SpeedExponent, 3), Cell.Of(law.Law.TurbulenceExponent, 3), Cell.Percent(law.Cov, 2) }));
        if (bins.Count > 0)
        {
            var mean = laws.Moments[0].Expected;
            report.Chart(new Chart("Mean range against speed, at the reference turbulence", new("Mean flow speed", "m/s"), new("Mean excess over the threshold", unit))
                .Points("Bins", bins.Select(bin => (bin.Source.FlowMetresPerSecond!.Value, bin.Moments[0] / Math.Pow(bin.At.Turbulence, mean.TurbulenceExponent))))
                .Line("Power law", models[0].Load.DamageDensity.Select(point => (point.Speed, mean.At(new(point.Speed / study.Site.MeanSpeed.Mean, 1))))));
        }
    }

    private Chart ByModel(Chart chart, Func<ModelFactors, IEnumerable<(double, double)>> points) =>
        models.Aggregate(chart, (drawn, model) => points(model).ToList() is { Count: < 10 } few ? drawn.LineWithPoints(model.Load.Model.Label(), few) : drawn.Line(model.Load.Model.Label(), points(model)));
}
