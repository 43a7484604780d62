using System.Text;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Tests.Wire;
using FatigueMonitor.Signals.Wire;

namespace FatigueMonitor.Fuzz;

/// <summary>The settings reader. It is given readers that open no files, since a mutated path could name any file.</summary>
internal static class SettingsTargets
{
    private const string EveryKindOfValue = """
        // A comment.
        { "name": "\u00b5", "on": true, "date": "2024-03-31T12:00:00Z", "numbers": [1, 2.5e3,], /* another */ "path": "../a" }
        """;

    public static IEnumerable<FuzzTarget> All()
    {
        var sources = WireExample.All.Select(example => $$"""{ "sources": [{ "format": "{{example.Name}}", {{example.Keys}} }] }""");
        yield return new("settings", [.. sources.Append(EveryKindOfValue).Select(Encoding.UTF8.GetBytes)], Read);
    }

    private static void Read(byte[] input)
    {
        try
        {
            var file = SettingsFile.Parse(Encoding.UTF8.GetString(input));
            file.Schema = [];
            var formats = file.Read(ReadRoot);
            WireContract.Require(file.Understood.ToJsonString().Length > 0, "what was understood can be printed");
            foreach (var format in formats)
            {
                WireContract.Decode(format, WireExample.All.First(example => example.Name == format.Name).Capture);
            }
        }
        catch (InputException error)
        {
            WireContract.Require(error.Message.Contains(", line ", StringComparison.Ordinal), "an error names its line");
        }
    }

    private static IReadOnlyList<WireFormat> ReadRoot(Section root)
    {
        root.OptionalText("name", "A text.");
        root.Flag("on", "A flag.", false);
        root.OptionalDate("date", "A date.");
        root.Numbers("numbers", "Numbers.", Bounds.Positive);
        root.FullPath("path", "A path.", "state");
        return root.Children("sources", "Sources.", WireFormats.Read);
    }
}
