namespace FatigueMonitor.Signals.Files;

/// <summary>A file of samples, read once from start to end in constant memory. Bad content throws an input error with its line.</summary>
internal interface IRecording : IDisposable
{
    string Name { get; }

    /// <summary>The format as it was understood, in a few words.</summary>
    string Format { get; }

    /// <summary>Every column in file order, the time column included.</summary>
    IReadOnlyList<RecordingColumn> Columns { get; }

    /// <summary>The share of the file read so far, or null when its length is unknown.</summary>
    double? Progress { get; }

    /// <summary>What was skipped or assumed so far. The user should see these.</summary>
    IReadOnlyList<string> Notes { get; }

    /// <summary>Reads the chosen columns (indices into <see cref="Columns"/>). A block's values last only until the next one is read.</summary>
    IEnumerable<SampleBlock> Read(IReadOnlyList<int> columns);
}

/// <param name="Name">As the file spells it, or its number from 1 when the file has no header.</param>
/// <param name="Unit">As the file spells it, if it does.</param>
/// <param name="HoldsSamples">False for time, record numbers and text.</param>
internal sealed record RecordingColumn(string Name, string? Unit, bool HoldsSamples)
{
    /// <summary>For a title.</summary>
    public string Label => Name.All(char.IsAsciiDigit) ? $"column {Name}" : Name;
}
