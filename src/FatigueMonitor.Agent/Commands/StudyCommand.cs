using System.CommandLine;
using FatigueMonitor.Agent.Recorded;
using FatigueMonitor.Agent.Storage;
using FatigueMonitor.Reports;
using FatigueMonitor.Settings;
using FatigueMonitor.Studies;

namespace FatigueMonitor.Agent.Commands;

internal static class StudyCommand
{
    public static Command Create()
    {
        var kinds = string.Join(", ", StudyKinds.All.Select(kind => kind.Word));
        var file = new Argument<string>("FILE") { Description = $"The study file. Its \"study\" is one of: {kinds}." };
        var json = CommonOptions.Json();
        var html = new Option<string>("--html") { Description = "Also write a report with plots to this file.", HelpName = "FILE" };
        var command = new Command("study", "Run a desk analysis, such as a curve fit or the sizing of a blade.") { file, json, html };
        command.SetAction(parsed =>
        {
            var (studyPath, htmlPath) = (parsed.GetRequiredValue(file), parsed.GetValue(html));
            CheckReportPath(htmlPath);
            var result = Run(studyPath, parsed.InvocationConfiguration.Error);
            parsed.InvocationConfiguration.Output.Write(parsed.GetValue(json) ? $"{Json.ToText(result.Json)}\n" : TextRenderer.Render(result.Report));
            if (htmlPath is not null)
            {
                File.WriteAllText(htmlPath, HtmlRenderer.Render(result.Report));
                parsed.InvocationConfiguration.Error.WriteLine($"Wrote {htmlPath}.");
            }
        });
        return command;
    }

    private static StudyResult Run(string path, TextWriter error)
    {
        using var progress = new ProgressLine(error);
        return Study.Run(path, new() { Ledgers = new StoredLedgerSource(), Progress = (stage, share) => progress.Show(() => $"{stage}: {100 * share:0}%") });
    }

    /// <summary>Refuses before the study runs, so that no long run is wasted and no input is overwritten.</summary>
    private static void CheckReportPath(string? path)
    {
        if (path is null)
        {
            return;
        }

        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new InputException($"--html {path}: name a file in a folder that exists, such as report.html.");
        }

        if (new FileInfo(path) is { Exists: true, Length: > 0 } existing && existing.Extension.ToLowerInvariant() is not (".html" or ".htm"))
        {
            throw new InputException($"--html {path}: this would overwrite a file that is not a report. Name one that ends in .html.");
        }
    }
}
