namespace FatigueMonitor.Signals.Files;

/// <summary>What a reader skipped or assumed. Each kind is told once, with how often it happened, so the list stays short.</summary>
internal sealed class NoteList(string file)
{
    private readonly OrderedDictionary<string, (string First, long Count)> _kinds = [];

    public IReadOnlyList<string> All => [.. _kinds.Values.Select(note => note.Count == 1 ? note.First : $"{note.First} ({note.Count - 1} more like it.)")];

    public void Add(string kind, long? line, string text) =>
        _kinds[kind] = _kinds.TryGetValue(kind, out var known) ? (known.First, known.Count + 1) : (line is null ? $"{file}: {text}" : $"{file}, line {line}: {text}", 1);
}
