namespace FatigueMonitor.Fatigue;

/// <summary>How to count the turning points that have not closed a cycle yet.</summary>
public enum ResidueRule
{
    /// <summary>Each range is half a cycle, as in ASTM E1049.</summary>
    Half,

    /// <summary>The residue is closed against a copy of itself, as if the signal were one period of an endless one.</summary>
    Repeat,

    /// <summary>The residue is left out. It holds the largest range, so this understates damage.</summary>
    Discard,
}
