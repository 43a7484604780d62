using System.Text;
using System.Text.RegularExpressions;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>Finds what separates a file's cells, by trying each usual separator on its first rows.</summary>
internal static partial class Separators
{
    private const byte Comma = (byte)',';

    public static TextHead Cut(ByteSource source, RecordingOptions options)
    {
        var text = source.Head[..(source.HeadIsAll ? ^0 : source.Head.LastIndexOfAny("\r\n"u8) + 1)].ToArray();
        if (text.Length == 0)
        {
            throw new InputException($"{source.Name}, line 1: the line is too long for a row of a table. Save the samples one to a row.");
        }

        TextHead By(byte separator) => new(text, source.Name, separator, options.HeaderLine);
        var declared = ExcelHint().Match(Encoding.UTF8.GetString(text, 0, Math.Min(text.Length, 16)));
        if ((options.Separator ?? (declared.Success ? declared.Groups[1].Value[0] : null)) is { } stated)
        {
            return By((byte)stated);
        }

        var best = "\t;|,"u8.ToArray().Where(text.Contains).Select(By).Where(head => head.Width > 1 && head.HasNumbers)
            .OrderByDescending(head => head.HasNamesOfSameWidth).ThenBy(head => head.UnreadLetters).FirstOrDefault();
        if (best is null or { UnreadLetters: > 0, HasNamesOfSameWidth: false } && By(RowScanner.Blanks) is { Width: > 1, HasNumbers: true } aligned
            && (best is null || aligned.UnreadLetters == 0) && !SplitsThousands(aligned))
        {
            return aligned;
        }

        return best is null || (best.Separator == Comma && IsOneColumn(best, source.Name, options)) ? By(RowScanner.None) : best;
    }

    public static string Describe(byte separator) => separator switch
    {
        RowScanner.None => "one column",
        RowScanner.Blanks => "separated by spaces",
        (byte)'\t' => "separated by tabs",
        Comma => "separated by commas",
        (byte)';' => "separated by semicolons",
        _ => $"separated by {(char)separator}",
    };

    // One column such as 987,5 and 1 234,5 falls into rows of uneven width.
    private static bool SplitsThousands(TextHead head) =>
        head.Data.Any(row => row.Cells.Length != head.Width) && head.Data.All(row => CellText.KindOf(string.Join(' ', row.Cells)) != CellKind.Text);

    // "12,5" is one number to half of the world, and two to the other half.
    private static bool IsOneColumn(TextHead head, string name, RecordingOptions options)
    {
        var lines = head.Judged.Select(row => string.Join(',', row.Cells)).ToList();
        var uneven = head.Data.Any(row => row.Cells.Length == 1 && row.HasValue);
        if (options.DecimalMark == '.' || (head.HasNamesOfSameWidth && !uneven) || lines.Any(line => NumberText.Parse(line, ',') is null))
        {
            return false;
        }

        var hasOneName = head.Above is [.., { Cells.Length: 1 } last] && last.Line + 1 == head.Data[0].Line && !last.IsComment;
        var rises = head.Data.Zip(head.Data.Skip(1)).All(pair => NumberText.Parse(pair.Second[0], '.') > NumberText.Parse(pair.First[0], '.'));
        if (options.DecimalMark == ',' || (!head.HasNamesOfSameWidth && (uneven || (hasOneName && !rises))))
        {
            return true;
        }

        throw new InputException(
            $"{name}, line {head.Judged[^1].Line}: {CellText.Quoted(lines[^1])} could be one number with a decimal comma, or two columns. "
            + options.Mend("Give --decimal comma for one number, or --separator comma for two columns.", "Put a row of column names above the numbers."));
    }

    [GeneratedRegex("^\uFEFF?\"?sep=([\t -~])", RegexOptions.IgnoreCase)]
    private static partial Regex ExcelHint();
}
