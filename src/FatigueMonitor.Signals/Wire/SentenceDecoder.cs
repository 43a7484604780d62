using System.Text;

namespace FatigueMonitor.Signals.Wire;

/// <summary>NMEA 0183 framing: <c>$</c>, fields parted by commas, <c>*</c> and a checksum.</summary>
internal abstract class SentenceDecoder : LineDecoder
{
    protected override bool LinesProveThemselves => true;

    /// <summary>The fields of each good sentence in a capture.</summary>
    protected static IEnumerable<string[]> SentencesOf(WireCapture capture) => capture.Lines.Select(line => FieldsOf(Encoding.UTF8.GetBytes(line))).OfType<string[]>();

    /// <summary>A field's number; NaN when it is empty or left off. Throws <see cref="InvalidDataException"/> when it is something else.</summary>
    protected static double Number(string[] fields, int index) =>
        WireText.TryReadSample(Field(fields, index), out var value) ? value : throw new InvalidDataException("a sentence has a good checksum but a bad number");

    protected static string Field(string[] fields, int index) => index < fields.Length ? fields[index] : "";

    protected sealed override void DecodeLine(ReadOnlySpan<byte> line, IWireSink sink)
    {
        try
        {
            if (FieldsOf(line) is not { } fields)
            {
                sink.Reject("a line is not a sentence with a good checksum");
            }
            else if (DecodeSentence(fields) is { Count: > 0 } channels)
            {
                sink.Accept(new(channels));
            }
        }
        catch (InvalidDataException error)
        {
            sink.Reject(error.Message);
        }
    }

    /// <summary>The samples of one sentence, whose address is field 0. Throws <see cref="InvalidDataException"/> with the reason to refuse it.</summary>
    protected abstract IReadOnlyList<ChannelSamples> DecodeSentence(string[] fields);

    // What stands before the last start mark is a logger's stamp, a tag block or a sentence that was cut off.
    private static string[]? FieldsOf(ReadOnlySpan<byte> line)
    {
        var start = line.Contains((byte)'$') ? line.LastIndexOf((byte)'$') : line.IndexOf((byte)'!');
        var end = line.LastIndexOf((byte)'*');
        return start >= 0 && end > start && WireText.XorChecksumHolds(line[(start + 1)..end], line[(end + 1)..])
            ? Encoding.Latin1.GetString(line[(start + 1)..end]).Split(',', StringSplitOptions.TrimEntries)
            : null;
    }
}
