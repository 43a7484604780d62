using System.Text.RegularExpressions;

namespace FatigueMonitor.TestSupport;

internal static class Examples
{
    /// <summary>Asserts that every line of C# in a page stands, in the same order, in a source file, where it is compiled and run.</summary>
    public static void AreIn(string page, string source)
    {
        var shown = Regex.Matches(File.ReadAllText(Repository.PathOf(page)), "```csharp\n(.*?)```", RegexOptions.Singleline)
            .SelectMany(block => block.Groups[1].Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .Where(line => !line.StartsWith("using FatigueMonitor.", StringComparison.Ordinal))
            .ToList();
        Assert.NotEmpty(shown);
        Assert.Equal(shown, File.ReadLines(Repository.PathOf(source)).Select(line => line.Trim()).SkipWhile(line => line != shown[0]).Where(line => line != "").Take(shown.Count));
    }
}
