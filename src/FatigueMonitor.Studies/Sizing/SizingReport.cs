using System.Text.Json.Nodes;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.Sizing;

internal static class SizingReport
{
    private static readonly double[] SweepShares = [0.8, 0.9, 0.95, 1, 1.05, 1.1, 1.2];

    private static readonly string[] DetailKeys =
    [
        "youngs_modulus_gpa", "curve", "thickness_mm", "thickness_exponent", "reference_thickness_mm", "stress_concentration", "mean_stress", "miner_limit", "stress_factor",
    ];

    public static StudyResult Of(SizingOutcome outcome, StudyContext context, List<string> warnings)
    {
        var (study, blade, section, sized, trial) = outcome;
        warnings.AddRange(new[] { trial.Note, sized.Note }.OfType<string>().Distinct());
        var sampling = new SamplingOptions { Samples = 10_000, Progress = share => context.Progress("Checking by sampling", share) };
        var sampled = sized.Sampled ?? Sampling.Importance(blade.Model, blade.LimitStateOf(section), sized.Form, sampling);
        var earlier = blade.Solve(section, 1 - (1 / study.DesignYears)).Probability;
        var lastYear = (sized.Probability - earlier) / (1 - earlier);
        var damage = outcome.TrialModel.DamageOf(outcome.LongTerm);
        if (sampled.Lower > 1.25 * sized.Probability)
        {
            warnings.Add($"Sampling gives the sized section a failure probability of {Numbers.Format(sampled.Probability, 3)}, above the target's {Numbers.Format(sized.Probability, 3)}. Raise \"target_beta\" to make up for FORM's error.");
        }

        if (outcome is { Bins.Count: > 0, ModelFactor.Mean: < 0.5 or > 2 })
        {
            warnings.Add($"The model factor is {outcome.ModelFactor.Mean:G2}: the Weibull fits miss the counted damage widely, so the size rests on the few largest cycles counted. Use longer records.");
        }

        var json = new JsonObject
        {
            ["trial_section_modulus_m3"] = study.TrialSectionModulusM3,
            ["damage"] = damage,
            ["beta"] = trial.Beta,
            ["pf"] = trial.Probability,
            ["target_beta"] = study.TargetBeta,
            ["section_modulus_m3"] = section,
            ["sized_pf"] = sized.Probability,
            ["sized_pf_sampled"] = sampled.Probability,
            ["sized_pf_last_year"] = lastYear,
            ["material_factor"] = outcome.MaterialFactor,
            ["load_factor"] = outcome.LoadFactor,
            ["model_factor"] = Json.Object([("mean", outcome.ModelFactor.Mean), ("sd", outcome.ModelFactor.StandardDeviation)]),
        };
        var report = new Report("Sizing and partial safety factors")
            .Table(
                [$"Over {study.DesignYears} years", "Trial", "Sized"],
                [
                    ["Section modulus (m³)", study.TrialSectionModulusM3, section],
                    ["Damage on the mean curve", damage, BladeReliability.OnMeanCurve(study.Resistance, section).DamageOf(outcome.LongTerm)],
                    ["Reliability index β", trial.Beta, sized.Beta],
                    ["Failure probability", Cell.Of(trial.Probability, 3), Cell.Of(sized.Probability, 3)],
                ])
            .Facts(
                ("Sized section, by sampling", $"{Numbers.Format(sampled.Probability, 3)} ({Numbers.Format(sampled.Lower, 3)} to {Numbers.Format(sampled.Upper, 3)})"),
                ("Sized section, in its last year", Cell.Of(lastYear, 3)),
                ("Material factor γm", outcome.MaterialFactor),
                ("Load factor γf", outcome.LoadFactor));
        report.Paragraph($"With the characteristic curve's stresses divided by γm, and the ranges of the {(outcome.Characteristic is null ? "long-term" : "characteristic")} "
            + "spectrum multiplied by γf, the sized section has a Miner sum of 1.");
        AddSweep(outcome, json, report);
        AddDesignPoint(outcome, json, report);
        AddSpectra(outcome, json, report);
        AddBins(outcome, json, report);
        return new(json, report, Configuration(section, context.Settings)) { Warnings = warnings };
    }

    private static JsonObject Configuration(double section, JsonObject settings) => new(
    [
        new("unit", "kN*m"),
        new("section_modulus_m3", Numbers.Round(section, 5)),
        .. DetailKeys.Where(key => settings[key] is not null).Select(key => KeyValuePair.Create<string, JsonNode?>(key, settings[key]!.DeepClone())),
    ]);

    private static void AddSweep(SizingOutcome outcome, JsonObject json, Report report)
    {
        var sweep = SweepShares.Select(share => share * outcome.SectionModulusM3).Select(section => (Section: section, outcome.Blade.Solve(section).Beta)).ToList();
        json["sweep"] = Json.Array(sweep.Select(point => Json.Object([("section_modulus_m3", point.Section), ("beta", point.Beta)])));
        report.Heading("Reliability against size")
            .Table(["Section modulus (m³)", "β", "Failure probability"], sweep.Select(point => new Cell[] { point.Section, point.Beta, Cell.Of(StandardNormal.Cdf(-point.Beta), 3) }))
            .Chart(new Chart("Reliability over the design life", new("Section modulus", "m³"), new("Reliability index β")).LineWithPoints("", sweep).LimitY("target", outcome.Study.TargetBeta));
    }

    private static void AddDesignPoint(SizingOutcome outcome, JsonObject json, Report report)
    {
        var (model, form) = (outcome.Blade.Model, outcome.Sized.Form);
        int[] random = [.. Enumerable.Range(0, model.Count).Where(index => form.Converged && !model.Variables[index].IsConstant)];
        json["design_point"] = Json.Object(random.Select(index => (model.Names[index], form.DesignPoint[index])));
        json["importance"] = Json.Object(random.Select(index => (model.Names[index], form.Importance[index])));
        if (form.Converged)
        {
            report.Heading("Most likely failure of the sized section").Table(
                ["Variable", "Mean", "Sd", "At failure", "Importance"],
                random.Select(index => new Cell[] { model.Names[index], model.Variables[index].Mean, model.Variables[index].StandardDeviation, form.DesignPoint[index], Cell.Percent(form.Importance[index]) }));
        }
    }

    private static void AddSpectra(SizingOutcome outcome, JsonObject json, Report report)
    {
        var chart = new Chart("Moment ranges in the design life", new("Cycles with a larger range", Log: true) { Min = 1 }, new("Range", "kN·m"));
        void Draw(string name, IEnumerable<Fatigue.Cycle> cycles, double factor = 1) =>
            chart.Line(name, DamagingRanges.Exceedances(cycles).Where(point => point.Exceeding > 0.5).Select(point => (point.Exceeding, factor * point.Range)));
        report.Heading("Spectrum");
        if (outcome.Study.HasOwnLoads)
        {
            Draw("Long-term", outcome.LongTerm);
        }

        if (outcome.Characteristic is { } spectrum)
        {
            json["characteristic"] = Json.Object([("k_r", spectrum.Scale!.Value), ("moment_kn_m", spectrum.MomentKnm), ("offset_kn_m", spectrum.OffsetKnm), ("revolutions", spectrum.Revolutions)]);
            report.Facts(("Scale kR", Cell.Of(spectrum.Scale, 5)), ("Characteristic moment Xc (kN·m)", spectrum.MomentKnm), ("Offset Xa (kN·m)", spectrum.OffsetKnm), ("Revolutions Nr", spectrum.Revolutions));
            Draw("Characteristic", outcome.DesignCycles);
        }

        Draw("Design, with γf", outcome.DesignCycles, outcome.LoadFactor ?? double.NaN);
        report.Facts(("Model factor FM", outcome.ModelFactor.ToString())).Chart(chart);
    }

    private static void AddBins(SizingOutcome outcome, JsonObject json, Report report)
    {
        if (outcome.Bins.Count == 0)
        {
            return;
        }

        var rows = outcome.Bins.Select(bin => (bin.Source, bin.Fit, Counted: outcome.TrialModel.DamageOf(bin.Counted), Modelled: outcome.TrialModel.DamageOf(bin.Modelled))).ToList();
        static string State(LedgerBin bin) => bin.Records == 0 ? "spanning" : bin.Operating switch { true => "operating", false => "parked", null => "other" };
        json["bins"] = Json.Array(rows.Select(row => new JsonObject
        {
            ["state"] = State(row.Source),
            ["flow_m_s"] = row.Source.FlowMetresPerSecond,
            ["turbulence"] = row.Source.Turbulence,
            ["hours"] = row.Source.Seconds / 3600,
            ["threshold_kn_m"] = row.Fit?.Threshold,
            ["scale_kn_m"] = row.Fit?.Scale,
            ["shape"] = row.Fit?.Shape,
            ["counted_damage"] = row.Counted,
            ["model_damage"] = row.Modelled,
        }));
        report.Heading("Bins").Paragraph("Threshold and scale are in kN·m. Damage is over the design life, on the trial section. A bin with no fit is used as counted.").Table(
            ["State", "Flow (m/s)", "Turbulence", "Hours", "Threshold", "Scale", "Shape", "Counted damage", "Model damage"],
            rows.Select(row => new Cell[]
            {
                State(row.Source), Cell.Of(row.Source.FlowMetresPerSecond, 3), Cell.Of(row.Source.Turbulence, 2), Cell.Of(row.Source.Seconds / 3600, 3),
                row.Fit?.Threshold, row.Fit?.Scale, Cell.Of(row.Fit?.Shape, 3), Cell.Of(row.Counted, 3), Cell.Of(row.Modelled, 3),
            }));
    }
}
