using System.Text.Json.Nodes;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Studies;

/// <summary>Reads a study file, runs it, and adds what every kind's output has in common.</summary>
internal static class Study
{
    public static StudyResult Run(string path, StudyContext? context = null) => Run(SettingsFile.Load(path), context);

    public static StudyResult Run(SettingsFile file, StudyContext? context = null)
    {
        var (kind, title, study) = file.Read(Read);
        var result = study.Run((context ?? new()) with { Settings = file.Understood });
        var json = new JsonObject { ["schema"] = 1, ["study"] = kind };
        foreach (var (name, value) in result.Json)
        {
            json[name] = Json.Finite(value);
        }

        json["warnings"] = Json.Array(result.Warnings.Select(warning => JsonValue.Create(warning)));
        var report = result.Report;
        report.Subtitle ??= $"{(title is null ? "From" : $"{report.Title}, from")} {Path.GetFileName(file.Name)}";
        report.Title = title ?? report.Title;
        report.WarnFirst(result.Warnings);
        if (Json.Finite(result.Configuration) is JsonObject configuration)
        {
            json["configuration"] = configuration;
            report.Heading("Configuration").Paragraph($"Paste into {result.PasteInto}:").Code(Json.ToPaste(configuration));
        }

        return result with { Json = json };
    }

    /// <summary>Reads the keys of a study file without running it.</summary>
    public static (string Kind, string? Title, IStudy Study) Read(Section root)
    {
        var kind = root.Choice("study", "The kind of study.", [.. StudyKinds.All.Select(entry => entry.Word)]);
        var title = root.OptionalText("title", "The heading of the report.");
        return (kind, title, StudyKinds.All.First(entry => entry.Word == kind).Read(root));
    }
}
