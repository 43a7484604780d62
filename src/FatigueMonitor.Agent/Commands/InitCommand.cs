using System.CommandLine;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Commands;

internal static class InitCommand
{
    private const string TemplateFolder = "templates/";

    public static Command Create()
    {
        var assembly = typeof(InitCommand).Assembly;
        string[] kinds = [.. assembly.GetManifestResourceNames().Where(name => name.StartsWith(TemplateFolder, StringComparison.Ordinal)).Select(name => Path.GetFileNameWithoutExtension(name)).Order()];
        var kind = new Argument<string?>("KIND") { Description = $"What is watched: {string.Join(", ", kinds)}.", Arity = ArgumentArity.ZeroOrOne };
        var file = new Option<string>("--config", "--out", "-o") { HelpName = "FILE", Description = "The file to write, which must not exist. Left out, standard output." };
        var command = new Command("init", "Write a commented configuration to start from.") { kind, file };
        command.SetAction(parsed =>
        {
            var chosen = parsed.GetValue(kind) ?? throw new InputException($"init needs to know what is watched. Use one of: {string.Join(", ", kinds)}.");
            using var template = new StreamReader(assembly.GetManifestResourceStream($"{TemplateFolder}{chosen}.json")
                ?? throw new InputException($"there is no template \"{chosen}\". {Spelling.Hint(chosen, kinds)}"));
            if (parsed.GetValue(file) is not { } path)
            {
                parsed.InvocationConfiguration.Output.Write(template.ReadToEnd());
                return;
            }

            WriteNew(path, template.ReadToEnd());
            parsed.InvocationConfiguration.Error.WriteLine($"Wrote {path}. Replace the values marked EXAMPLE, then run: fatigue-monitor check --config {path}");
        });
        return command;
    }

    private static void WriteNew(string path, string text)
    {
        try
        {
            using var writer = new StreamWriter(new FileStream(path, FileMode.CreateNew));
            writer.Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(Path.Exists(path) ? $"{path} exists already, and was left as it is. Name a new file." : $"{path} cannot be written. Name a file in a folder that you may write to.", error);
        }
    }
}
