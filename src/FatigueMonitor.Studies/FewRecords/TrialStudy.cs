using System.Text.Json.Nodes;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Materials;
using FatigueMonitor.Physics.Offshore;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies.FewRecords;

/// <summary>Measures the bias and scatter of Horn and Jensen's estimators on a monopile, against a large reference run.</summary>
internal sealed class TrialStudy(Monopile pile, IReadOnlyList<(SeaState Sea, Section Place)> seas, DamageModel model, double recordSeconds, TrialPlan plan) : IStudy
{
    private const double LargestBetaError = 0.5;

    public static IStudy Read(Section root)
    {
        const string SeasAbout = "The sea states, each tried apart.";
        var seas = root.Children("sea_states", SeasAbout, section => (MonopileDamage.ReadSea(section), section));
        return new TrialStudy(
            root.ChildOrDefaults("pile", "The monopile. Left out, that of a 10 MW turbine in 30 m of water.", MonopileDamage.ReadPile),
            seas.Count > 0 ? seas : throw root.Missing("sea_states", SeasAbout),
            FatigueResistance.Read(root, youngsModulusMpa: null).AsConfigured,
            root.Number("record_s", "The length of one record. It sets the number of phases.", Bounds.Between(30, 600), 100),
            TrialPlan.Read(root));
    }

    public StudyResult Run(StudyContext context)
    {
        var report = new Report("Expected damage from few records").Paragraph(
            $"Each estimate is repeated {plan.Repeats} times on records drawn from a reference run of {Numbers.Count(plan.ReferenceRecords)}. Bias, scatter and their "
            + "root mean square are shares of that run's mean. The tail point comes first from FORM, then from the reference run itself, which shows the best that a search could do.");
        var (states, betas) = (new JsonArray(), new List<double?>());
        foreach (var (index, (sea, place)) in seas.Index())
        {
            var trial = SeaTrial.Run(new(new(pile, sea, recordSeconds), model), plan, share => context.Progress("Simulating records", (index + share) / seas.Count))
                ?? throw place.Error("the damage is the same in nearly every record of this sea state, as when it is below the curve's cut-off. Leave it out.");
            var output = new TrialOutput(NameOf(sea), trial);
            states.Add((JsonNode)output.ToJson());
            output.AddTo(report);
            betas.AddRange(trial.Searches.Select(search => search.Beta));
        }

        return new(new() { ["repeats"] = plan.Repeats, ["reference_records"] = plan.ReferenceRecords, ["sea_states"] = states }, report) { Warnings = [.. Doubts(betas)] };
    }

    private static string NameOf(SeaState sea) =>
        $"Hs {sea.SignificantHeightMetres} m, Tp {sea.PeakPeriodSeconds} s, {(sea.WindMetresPerSecond is { } wind ? $"wind {wind} m/s" : "no wind")}";

    private IEnumerable<string> Doubts(List<double?> betas)
    {
        if (betas.Count(beta => Math.Abs((beta ?? plan.TailBeta) - plan.TailBeta) > LargestBetaError) is > 0 and var wrong)
        {
            yield return $"In {wrong} of {betas.Count} searches FORM's beta is more than {LargestBetaError} from the true {plan.TailBeta}. Many unlike sets of phases give the same damage, "
                + "so the distance to one of them is no probability. It depends on the start and on \"screening\".";
        }

        if (betas.Count(beta => !(beta > TrialPlan.LastBeta(plan.RecordCounts[^1]))) is > 0 and var unused)
        {
            yield return $"{unused} of {betas.Count} searches did not converge, or gave a beta that the records themselves reach. Such a point is not used.";
        }
    }
}
