using System.CommandLine;
using System.Text.Json.Nodes;
using FatigueMonitor.Agent.Reporting;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Monitoring.Assessment;
using FatigueMonitor.Monitoring.Channels;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Commands;

/// <summary>Both read the last commit, whether or not the service runs.</summary>
internal static class ReportingCommands
{
    private static readonly string[] Tables = ["records", "spectrum", "matrix", "bins", "events", "evidence"];

    public static IEnumerable<Command> All => [Report(), Export()];

    private static Command Report()
    {
        var config = CommonOptions.Config();
        var file = new Option<string>("--out") { Description = "The HTML file to write. Left out, it goes to standard output.", HelpName = "FILE" };
        var command = new Command("report", "Write the assessment as one printable HTML page: result, coverage, plots, assumptions and inputs.") { config, file };
        command.SetAction(parsed =>
        {
            using var ledger = LedgerSnapshot.Open(parsed.GetRequiredValue(config));
            Write(parsed, parsed.GetValue(file), ledger, ".html", output => output.Write(HtmlRenderer.Render(AssessmentReport.Of(ledger))));
        });
        return command;
    }

    private static Command Export()
    {
        var config = CommonOptions.Config();
        var table = new Argument<string>("TABLE") { Description = $"One of {string.Join(", ", Tables)}." };
        var detail = new Option<string>("--detail") { Description = "Only this detail's rows.", HelpName = "NAME" };
        var json = new Option<bool>("--json") { Description = "Write one JSON document instead of CSV." };
        var file = new Option<string>("--out") { Description = "The .csv or .json file to write. Left out, it goes to standard output.", HelpName = "FILE" };
        var command = new Command("export", "Write records, spectra, matrices, bins, the audit trail or waveforms as CSV or JSON.") { table, config, detail, json, file };
        command.SetAction(parsed =>
        {
            var (name, path) = (parsed.GetRequiredValue(table), parsed.GetValue(file));
            if (!Tables.Contains(name))
            {
                throw new InputException($"There is no table \"{name}\". {Spelling.Hint(name, Tables)}");
            }

            using var ledger = LedgerSnapshot.Open(parsed.GetRequiredValue(config));
            var only = parsed.GetValue(detail) is { } chosen ? ledger.Monitor.Channels.Detail(chosen) : null;
            var rows = TableOf(name, ledger, only);
            if (parsed.GetValue(json) || path?.EndsWith(".json", StringComparison.OrdinalIgnoreCase) == true)
            {
                var head = new JsonObject { ["schema"] = 1, ["turbine"] = ledger.Settings.Monitor.Turbine, ["table"] = name, ["stored_at"] = Numbers.Time(ledger.Reader.LastCommit.Time) };
                Write(parsed, path, ledger, ".json", output => rows.WriteJson(head, output));
                return;
            }

            Write(parsed, path, ledger, ".csv", rows.WriteCsv);
            parsed.InvocationConfiguration.Error.WriteLine(rows.Note);
        });
        return command;
    }

    private static ExportTable TableOf(string name, LedgerSnapshot ledger, DetailChannel? only)
    {
        var (details, store) = (only is null ? ledger.Monitor.Channels.Details : [only], ledger.Reader);
        return name switch
        {
            "records" => ExportTables.Records(details, store),
            "spectrum" => ExportTables.Spectrum(details),
            "matrix" => ExportTables.Matrix(details),
            "bins" => ExportTables.Bins(details, Assessor.Assess(ledger.Monitor.PrepareAssessment(ledger.Now) with { SweepSpeeds = [] })),
            "events" => ExportTables.Events(store.Events().Where(entry => only is null || entry.Subject == only.Label || entry.Subject?.Split('.', 2) is [_, var subject] && subject == only.Label)),
            _ => ExportTables.Evidence(store.Captures().ToList().Select(capture => (capture.Id, store.Waveforms(capture.Id).Where(waveform => only is null || waveform.Name == only.Label).ToList()))),
        };
    }

    // The file appears only when it is whole, so that a failure leaves the last one as it was.
    private static void Write(ParseResult parsed, string? path, LedgerSnapshot ledger, string extension, Action<TextWriter> write)
    {
        if (path is null)
        {
            write(parsed.InvocationConfiguration.Output);
            return;
        }

        if (!path.EndsWith(extension, StringComparison.OrdinalIgnoreCase) || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--out {path}: name a file that ends in {extension}, in a folder that exists.");
        }

        if (Path.GetFullPath(path) == Path.GetFullPath(ledger.Settings.FileName))
        {
            throw new InputException($"--out {path}: this would overwrite the configuration. Name another file.");
        }

        var draft = $"{path}.{Environment.ProcessId}.part";
        try
        {
            using (var output = File.CreateText(draft))
            {
                write(output);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }

        parsed.InvocationConfiguration.Error.WriteLine($"Wrote {path}.");
    }
}
