namespace FatigueMonitor.Settings;

internal static class Spelling
{
    private const int LongestCompared = 100;

    /// <summary>The candidate that <paramref name="word"/> most likely meant, or null when none is close.</summary>
    public static string? Nearest(string word, IEnumerable<string> candidates) =>
        candidates.Where(candidate => IsSlip(word, candidate) || SharesStart(word, candidate)).MinBy(candidate => Distance(word, candidate));

    /// <summary>" Did you mean …?" when a candidate is close, else a list of them all.</summary>
    public static string Hint(string word, IReadOnlyCollection<string> candidates) =>
        Nearest(word, candidates) is { } nearest ? $"Did you mean \"{nearest}\"?" : $"Use one of: {string.Join(", ", candidates)}.";

    /// <summary>Whether the two differ by no more than a slip of the fingers.</summary>
    public static bool IsSlip(string word, string candidate) => Distance(word, candidate) <= Math.Clamp(candidate.Length / 3, 1, 3);

    // A key written without its unit, such as "overload" for "overload_mpa".
    private static bool SharesStart(string word, string candidate) =>
        Math.Min(word.Length, candidate.Length) >= 4
        && (candidate.StartsWith(word, StringComparison.OrdinalIgnoreCase) || word.StartsWith(candidate, StringComparison.OrdinalIgnoreCase));

    // Edits between the two, ignoring case, with a swap of neighbours as one edit.
    private static int Distance(string word, string candidate)
    {
        if (word.Length > LongestCompared || candidate.Length > LongestCompared)
        {
            return int.MaxValue;
        }

        var (a, b) = (word.ToUpperInvariant(), candidate.ToUpperInvariant());
        var edits = new int[a.Length + 1, b.Length + 1];
        for (var i = 0; i <= a.Length; i++)
        {
            for (var j = 0; j <= b.Length; j++)
            {
                edits[i, j] = i == 0 || j == 0
                    ? i + j
                    : Math.Min(Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1, edits[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[a.Length, b.Length];
    }
}
