using System.Text;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>
/// Brings text to bytes in which digits and separators are ASCII. That holds already in UTF-8 and in the legacy code pages,
/// so a wrong guess between those can garble a name but never a number.
/// </summary>
internal static class TextEncodings
{
    public static Encoding Western { get; } = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    public static Encoding? Find(string name)
    {
        var page = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        return (ushort.TryParse(page, out var number) ? CodePagesEncodingProvider.Instance.GetEncoding(number) : CodePagesEncodingProvider.Instance.GetEncoding(name))
            ?? Encoding.GetEncodings().FirstOrDefault(known => Bare(known.Name) == Bare(name == "latin1" ? "iso-8859-1" : name))?.GetEncoding();
    }

    public static void Prepare(ByteSource source, Encoding? stated)
    {
        if (OtherKind(source.Head) is { } other)
        {
            throw new InputException($"{source.Name}: this is {other}.");
        }

        if ((Marked(source.Head) ?? stated) is { } encoding and not UTF8Encoding)
        {
            source.ConvertToUtf8(encoding);
        }

        var start = source.Head[..Math.Min(source.Head.Length, 2048)];
        var controls = 0;
        foreach (var letter in start)
        {
            controls += letter is (> 0 and < 9) or (> 13 and < 26) ? 1 : 0;
        }

        if (controls > start.Length / 50)
        {
            throw new InputException($"{source.Name}: this is not text, nor a binary format that is known. Export it as CSV, or name it .f64 if it holds raw doubles.");
        }
    }

    private static Encoding? Marked(ReadOnlySpan<byte> head) => head switch
    {
        [0xEF, 0xBB, 0xBF, ..] => Encoding.UTF8,
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Encoding.BigEndianUnicode,
        _ => null,
    };

    private static string? OtherKind(ReadOnlySpan<byte> head) =>
        head.StartsWith("PK\x03\x04"u8) ? "a workbook or a zip archive. Save the sheet as CSV, or unpack the archive"
        : head is [0xD0, 0xCF, 0x11, 0xE0, ..] ? "an Excel workbook. Save the sheet as CSV"
        : head.StartsWith("\"TOB"u8) ? "a binary Campbell table. Convert it to TOA5 with CardConvert"
        : head.StartsWith("TDSm"u8) ? "a LabVIEW TDMS file. Export it as CSV"
        : head.StartsWith("{\""u8) || head.StartsWith("[{"u8) ? "JSON, not a table. Export it as CSV"
        : null;

    private static string Bare(string name) => name.Replace("-", "", StringComparison.Ordinal).ToUpperInvariant();
}
