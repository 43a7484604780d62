using System.Text.Json.Nodes;
using FatigueMonitor.Materials;
using FatigueMonitor.Reliability;
using FatigueMonitor.Reports;
using FatigueMonitor.Reports.Charts;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.Chaos;

/// <summary>How one uncertain parameter spreads the damage rate: its Hermite expansion, with Gauss's error propagation beside it.</summary>
internal sealed class ChaosStudy(Section root, Func<StudyContext, Expansion> expand, CornellIndex? life) : IStudy
{
    public static IStudy Read(Section root)
    {
        var degree = root.Integer("degree", "The highest Hermite polynomial.", Bounds.Between(1, 12), 3);
        var parameter = VariableSettings.ReadOptional(root, "parameter", "The uncertain parameter. For a ledger it may be left out, and the records' own distribution stands in.");
        var life = root.OptionalChild("life", "The life for Cornell's index.", CornellIndex.Read);
        var morison = root.OptionalChild(ModelExpansion.MorisonKey, "Morison's wave force, whose ratio of drag to inertia is the parameter.", MorisonForce.Read);
        var ledger = LedgerReference.Read(root, LedgerExpansion.LedgerKey);
        if (new[] { morison is not null, ledger is not null, root.Has(ModelExpansion.FormulaKey) }.Count(given => given) != 1)
        {
            throw root.Error("give exactly one source of the damage rate: \"damage_rate\" (a formula of x), \"morison\" or \"ledger\".");
        }

        if (parameter is { IsConstant: true })
        {
            throw root.Error("parameter", "it must be uncertain. Give it a \"distribution\", a \"mean\" and an \"sd\" above 0.");
        }

        if (ledger is not null)
        {
            var records = LedgerExpansion.Read(root, ledger, parameter);
            return new ChaosStudy(root, context => records.Expand(degree, context), life);
        }

        var model = ModelExpansion.Read(root, morison, parameter ?? throw root.Missing("parameter", "It is the distribution of the uncertain parameter."), degree);
        return new ChaosStudy(root, _ => model.Expand(degree), life);
    }

    public StudyResult Run(StudyContext context)
    {
        var expansion = expand(context);
        var (chaos, taylor, isFitted) = (expansion.Chaos, expansion.Taylor(), expansion.Records is not null);
        if (!(chaos.Mean > 0))
        {
            throw root.Error($"the mean damage rate comes out as {Numbers.Format(chaos.Mean)}, so it has no coefficient of variation. Check that the source does damage over the parameter's range.");
        }

        var (cov, gaussMean) = (chaos.StandardDeviation / chaos.Mean, taylor[0] + taylor[2]);
        var gaussCov = gaussMean > 0 ? Math.Sqrt(taylor[1] * taylor[1] + 2 * taylor[2] * taylor[2]) / gaussMean : double.NaN;
        var json = new JsonObject
        {
            ["method"] = isFitted ? "regression" : "quadrature",
            ["coefficients"] = Json.Array(chaos.Coefficients),
            ["standard_errors"] = isFitted ? Json.Array(chaos.StandardErrors) : null,
            ["records"] = expansion.Records,
            ["mean"] = chaos.Mean,
            ["cov"] = cov,
            ["residual_sd"] = chaos.ResidualSd,
            ["gauss"] = new JsonObject { ["coefficients"] = Json.Array(taylor), ["mean"] = gaussMean, ["cov"] = gaussCov },
        };
        var report = new Report("Damage rate under an uncertain parameter")
            .Paragraph("d(Z) is the sum of c·H(Z), where Z is the parameter as a standard normal value, and each Hermite polynomial H has unit variance. "
                + (isFitted ? $"The rate is damage per year, fitted to {Numbers.Count(expansion.Records!.Value)} records." : "The coefficients are by quadrature."))
            .Table(
                ["Degree", "c", .. isFitted ? ["Standard error"] : Array.Empty<string>(), "Share of variance"],
                chaos.Coefficients.Select(Cell[] (c, j) =>
                    [j, Cell.Of(c, 5), .. isFitted ? [Cell.Of(chaos.StandardErrors[j], 2)] : Array.Empty<Cell>(), j == 0 ? "" : Cell.Percent(Math.Pow(c / chaos.StandardDeviation, 2))]))
            .Table(["Method", "Mean rate", "Coefficient of variation"], [["Hermite chaos", Cell.Of(chaos.Mean, 5), cov], ["Gauss propagation", Cell.Of(gaussMean, 5), gaussCov]])
            .Chart(Plot(expansion, taylor));
        if (life is not null)
        {
            AddIndices(life, chaos.Mean, cov, json, report);
        }

        return new(json, report) { Warnings = expansion.Warnings };
    }

    private static Chart Plot(Expansion expansion, double[] taylor)
    {
        var z = MathNet.Numerics.Generate.LinearSpaced(61, -3, 3);
        return new Chart("Damage rate against the parameter", new("Z"), new("Damage rate"))
            .Points(expansion.Records is null ? "Model" : "Records", expansion.Points)
            .Line("Hermite chaos", z.Select(at => (at, expansion.Chaos.At(at))))
            .Line("Gauss propagation", z.Select(at => (at, taylor[0] + at * (taylor[1] + at * taylor[2]))));
    }

    /// <summary>One value of the parameter for the whole life (eq. 14), or a new one in each period (eq. 15).</summary>
    private static void AddIndices(CornellIndex life, double meanRate, double cov, JsonObject json, Report report)
    {
        (string Key, string Label, double Cov)[] cases = [("shared", "One value for life", cov), ("independent", $"New in each of {life.Periods} periods", cov / Math.Sqrt(life.Periods))];
        var rows = cases.Take(life.Periods > 1 ? 2 : 1).Select(row => (row.Key, row.Label, row.Cov, Index: life.Of(meanRate, row.Cov))).ToList();
        foreach (var (key, _, lifeCov, index) in rows)
        {
            json[key] = Json.Object([("cov", lifeCov), ("cornell_index", index), ("pf", StandardNormal.Cdf(-index))]);
        }

        report.Heading("Cornell's index").Table(
            ["The parameter", "Cov of life's damage", "Index", "Probability of failure"],
            rows.Select(row => new Cell[] { row.Label, row.Cov, row.Index, Cell.Of(StandardNormal.Cdf(-row.Index), 2) }));
    }
}
