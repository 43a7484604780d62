using FatigueMonitor.Settings;

namespace FatigueMonitor.Monitoring.Configuration;

/// <summary>The names that users give to turbines, details and sources.</summary>
internal static class Names
{
    private const int MaxLength = 100;

    public static string Read(Section section, string key, string about)
    {
        var name = section.Text(key, about);
        return name.Length <= MaxLength && !name.Any(char.IsControl)
            ? name
            : throw section.Error(key, $"a name has at most {MaxLength} characters, on one line.");
    }

    public static void RequireDistinct(Section section, string key, IEnumerable<string> names)
    {
        if (names.GroupBy(name => name).FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw section.Error(key, $"two entries are named \"{twice.Key}\". Give each its own name.");
        }
    }
}
