using System.Text.Json;
using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Studies;

/// <summary>From coupon tests to a decision and back, with each command's output pasted into the next one's input.</summary>
public sealed class DesignChainTests
{
    private const double LifeSeconds = 20 * 365.25 * 86_400;
    private const int Seconds = 1300;
    private const int RateHz = 10;

    // The simulated gauge reads microstrain, which this chain takes for the moment in kN·m.
    private const string Recording = """ "recordings": { "files": ["loads.csv"], "column": "blade1", "unit": "kN*m" } """;
    private const string Ledger = """ "ledger": { "config": "agent.json", "detail": "root" } """;
    private static readonly string[] Simulation = ["simulate", "--flow", "12", "--seed", "3", "--rate", $"{RateHz}", "--duration", $"{Seconds}"];

    [Fact]
    public async Task A_blade_sized_from_a_fitted_curve_runs_and_its_ledger_sizes_it_again()
    {
        using var site = new Site();
        var curve = (await Binary.RunAsync("study", Repository.PathOf("config/studies/laminate-fit.json"))).Succeeded().Output.TrimEnd().Split('\n')[^1];
        (await Binary.RunAsync([.. Simulation, "--out", site.Folder.PathOf("loads.csv")])).Succeeded();
        var sizing = $$""" "study": "sizing", {{curve}} "youngs_modulus_gpa": 29.7, "trial_section_modulus_m3": 0.01, "target_beta": 4 """;
        var sized = await StudyAsync(site, $"{sizing}, {Recording}");

        var detail = sized["configuration"]!.DeepClone();
        (detail["name"], detail["channel"]) = ("root", "blade1");
        site.Set($$""" "details": [{{detail.ToJsonString()}}], "flow": { "channel": "wind", "unit": "m/s" }, "operating": { "channel": "rotor", "above": 1 } """);
        await site.StartAsync();
        (await Binary.RunAsync([.. Simulation, "--mqtt", $"127.0.0.1:{site.BrokerPort}", "--turbine", "t01", "--format", "json", "--block", "100", "--speed", "max"])).Succeeded();
        var status = await site.CountedAsync(Seconds * RateHz);
        await site.StopAsync();

        Assert.Equal("run", (string)status["decision"]!["state"]!);
        var onSizedSection = CountedDamage(sized) * Math.Pow(0.01 / (double)sized["section_modulus_m3"]!, 7.87935);
        Near.Relative(onSizedSection * Seconds / LifeSeconds, (double)status["details"]![0]!["damage"]!["measured"]!, 0.01);
        Near.Relative(CountedDamage(sized), CountedDamage(await StudyAsync(site, $"{sizing}, {Ledger}")), 0.02);
        Assert.InRange((double)(await StudyAsync(site, $"\"study\": \"load_models\", {Ledger}"))["hours"]!, 600.0 / 3600, Seconds / 3600.0);
    }

    [Fact]
    public async Task A_study_of_a_ledger_that_is_not_there_says_how_to_make_one()
    {
        using var site = new Site();
        _ = site.ConfigPath;

        var outcome = await Binary.RunAsync("study", site.Folder.Write("study.json", $$"""{ "study": "load_models", {{Ledger}} }"""));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("There is no ledger", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Every_shipped_study_gives_one_json_document_and_a_report_with_a_plot()
    {
        using var folder = new TempFolder();

        // The trial of the estimators is long, and has tests of its own.
        foreach (var study in Directory.GetFiles(Repository.PathOf("config/studies"), "*.json").Where(path => Path.GetFileName(path) != "monopile-few-records.json"))
        {
            var json = (await Binary.RunAsync("study", study, "--json", "--html", folder.PathOf("report.html"))).Succeeded().Json;

            Assert.Equal(JsonValueKind.Array, json["warnings"]!.GetValueKind());
            Assert.Contains("<svg", await File.ReadAllTextAsync(folder.PathOf("report.html")), StringComparison.Ordinal);
        }
    }

    private static double CountedDamage(JsonNode sizing) => sizing["bins"]!.AsArray().Sum(bin => (double)bin!["counted_damage"]!);

    private static async Task<JsonNode> StudyAsync(Site site, string members) =>
        (await Binary.RunAsync("study", site.Folder.Write("study.json", $"{{ {members} }}"), "--json")).Succeeded().Json;
}
