using System.Text.Json.Nodes;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.Tests;

/// <summary>Runs study files as the command does, in a folder of their own and on a ledger held in memory.</summary>
internal sealed class StudyFolder : ILedgerSource, IDisposable
{
    public const string LedgerKey = """ "ledger": { "config": "study.json", "detail": "root" } """;

    private readonly TempFolder _folder = new();

    public StoredLedger Ledger { get; set; } = new([], [], []);

    public static string Shipped(string name) => File.ReadAllText(Repository.PathOf($"config/studies/{name}.json"));

    public void Write(string name, string header, IEnumerable<FormattableString> rows) =>
        _folder.Write(name, string.Join('\n', rows.Select(FormattableString.Invariant).Prepend(header)) + "\n");

    public JsonObject Run(string study)
    {
        var result = Study.Run(_folder.Write("study.json", study), new StudyContext { Ledgers = this });
        Assert.DoesNotMatch(@"NaN|Infinity|∞", TextRenderer.Render(result.Report) + HtmlRenderer.Render(result.Report));
        return result.Json;
    }

    public string Refusal(string study) => Assert.Throws<InputException>(() => Run(study)).Message;

    public void Dispose() => _folder.Dispose();

    StoredLedger ILedgerSource.Read(string configurationPath, string detail) => Ledger;
}
