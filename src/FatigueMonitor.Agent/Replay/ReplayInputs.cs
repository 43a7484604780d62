using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Agent.Replay;

/// <summary>Opens replay's files, which it reads more than once. Standard input and pipes cannot be, so they go through a temporary file.</summary>
internal sealed class ReplayInputs(RecordingOptions options) : IDisposable
{
    private readonly List<FileStream> _copies = [];

    public Func<IRecording> Opener(string path)
    {
        using var input = path == "-" ? Console.OpenStandardInput() : ByteSource.OpenFile(path);
        if (input.CanSeek)
        {
            return () => Recordings.Open(path, options);
        }

        var copy = new FileStream(Path.GetTempFileName(), FileMode.Open, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, 0, FileOptions.DeleteOnClose);
        _copies.Add(copy);
        input.CopyTo(copy);
        return () => Recordings.Open(ByteSource.OpenFile(copy.Name), path == "-" ? "standard input" : path, options);
    }

    public void Dispose() => _copies.ForEach(copy => copy.Dispose());
}
