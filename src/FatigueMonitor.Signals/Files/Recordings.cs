using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files.Text;

namespace FatigueMonitor.Signals.Files;

/// <summary>Opens a file of samples in any format that is known. A new format is one class and one line here.</summary>
internal static class Recordings
{
    private static readonly FileFormat[] Formats =
    [
        new("f64", source => source.HasExtension(".f64"), (source, options) => new RawDoublesRecording(source, options)),
        new("outb", OpenFastBinaryRecording.Recognises, (source, options) => new OpenFastBinaryRecording(source, options)),
        new("text", _ => true, (source, options) => new TextRecording(source, options)),
    ];

    public static IEnumerable<string> FormatNames => Formats.Select(format => format.Name);

    public static IRecording Open(string path, RecordingOptions? options = null) => Open(ByteSource.OpenFile(path), path, options);

    /// <summary>The recording owns <paramref name="stream"/>, which need not seek.</summary>
    public static IRecording Open(Stream stream, string name, RecordingOptions? options = null)
    {
        options ??= new();
        var source = new ByteSource(stream, name);
        try
        {
            source.Unpack();
            return Formats.First(format => options.Format is null ? format.Recognises(source) : format.Name == options.Format).Open(source, options);
        }
        catch (InputException)
        {
            source.Dispose();
            throw;
        }
    }

    /// <summary>The column with this name or number from 1. Given null, the only column of samples.</summary>
    public static int Column(this IRecording recording, string? nameOrNumber, string howToChoose = "Name one")
    {
        if (nameOrNumber is not null)
        {
            return ColumnNames.Require(recording.Columns, recording.Name, nameOrNumber);
        }

        return Enumerable.Range(0, recording.Columns.Count).Where(index => recording.Columns[index].HoldsSamples).ToList() switch
        {
            [var only] => only,
            [] => throw new InputException($"{recording.Name}: no column holds samples. It has {ColumnNames.List(recording.Columns)}."),
            _ => throw new InputException($"{recording.Name}: several columns hold samples. {howToChoose}: {ColumnNames.List(recording.Columns.Where(column => column.HoldsSamples))}."),
        };
    }

    private sealed record FileFormat(string Name, Func<ByteSource, bool> Recognises, Func<ByteSource, RecordingOptions, IRecording> Open);
}
