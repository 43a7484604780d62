using System.Text;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals.Files;

namespace FatigueMonitor.Signals.Tests.Files;

/// <summary>One column of a file, read whole.</summary>
internal sealed record Saved(double[] Values, List<(SampleBlock Block, int Length)> Runs, IReadOnlyList<RecordingColumn> Columns, string Notes)
{
    public static readonly RecordingOptions Plain = new() { FromCommandLine = true };
    public static readonly RecordingOptions Dated = Plain with { NeedsCalendar = true };

    public SampleBlock First => Runs[0].Block;

    public static Saved Read(string text, string? column = null, RecordingOptions? options = null) => Read(Encoding.UTF8.GetBytes(text), column, options);

    public static Saved Read(byte[] bytes, string? column = null, RecordingOptions? options = null, string name = "f.csv")
    {
        using var recording = Recordings.Open(new MemoryStream(bytes), name, options ?? Plain);
        var (values, runs) = (new List<double>(), new List<(SampleBlock, int)>());
        foreach (var block in recording.Read([recording.Column(column)]))
        {
            values.AddRange(block.Channels[0].Values.Span);
            runs.Add((block, block.Length));
        }

        return new([.. values], runs, recording.Columns, string.Join('\n', recording.Notes));
    }

    public static string Refusal(string text, string? column = null, RecordingOptions? options = null) => Assert.Throws<InputException>(() => Read(text, column, options)).Message;

    public static string Rows(string header, int count, Func<int, string> row) => $"{header}\n{string.Join('\n', Enumerable.Range(0, count).Select(row))}\n";
}
