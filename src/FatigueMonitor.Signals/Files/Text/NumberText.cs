using System.Buffers;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace FatigueMonitor.Signals.Files.Text;

/// <summary>Numbers as programs and spreadsheets write them, given the decimal mark.</summary>
internal static partial class NumberText
{
    private static readonly NumberFormatInfo CommaFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    private static ReadOnlySpan<double> ExactPowers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>
    /// Reads a plain number. When its digits and its power of ten are both exact doubles, one multiplication or division rounds
    /// correctly (Clinger's fast path); anything longer goes to the runtime's parser.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryParsePlain(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        var minus = text is [(byte)'-', ..] ? 1 : 0;
        if (ShortNumber.TryRead(text[minus..], mark, out var digits, out var decimals))
        {
            value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(digits / ExactPowers[decimals]) | ((long)minus << 63));
            return true;
        }

        return TryParseByDigit(text, mark, out value);
    }

    public static double? ParsePlain(string text, char mark)
    {
        Span<byte> bytes = stackalloc byte[32];
        return System.Text.Ascii.FromUtf16(text, bytes, out var length) == OperationStatus.Done && TryParseByDigit(bytes[..length], (byte)mark, out var value) ? value : null;
    }

    /// <summary>Also reads thousands in groups of three, a typographic or trailing minus, brackets for minus and Fortran's D exponent.</summary>
    public static double? Parse(string text, char mark)
    {
        if (ParsePlain(text, mark) is { } plain)
        {
            return plain;
        }

        text = string.Concat(text.Select(Ascii));
        text = text switch
        {
            ['(', .. var inner, ')'] => "-" + inner,
            [>= '0' and <= '9', .., '-'] => "-" + text[..^1],
            _ => text,
        };
        var match = (mark == ',' ? WithComma() : WithPoint()).Match(text);
        if (!match.Success)
        {
            return null;
        }

        var whole = string.Concat(match.Groups["whole"].Value.Where(char.IsAsciiDigit));
        var exponent = match.Groups["exponent"].Success ? match.Groups["exponent"].Value : "0";
        var value = double.Parse($"{match.Groups["sign"].Value}0{whole}.{match.Groups["fraction"].Value}e{exponent}", CultureInfo.InvariantCulture);
        return double.IsFinite(value) ? value : double.NaN;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool TryParseByDigit(ReadOnlySpan<byte> text, byte mark, out double value)
    {
        value = 0;
        if (text.IsEmpty)
        {
            return false;
        }

        var negative = text[0] == '-';
        var start = negative | (text[0] == '+') ? 1 : 0;
        var (at, digits, power) = (start, 0UL, 0);
        for (; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++)
        {
            digits = (digits * 10) + (uint)(text[at] - '0');
        }

        var count = at - start;
        if ((uint)at < (uint)text.Length && text[at] == mark)
        {
            for (start = ++at; (uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9; at++)
            {
                digits = (digits * 10) + (uint)(text[at] - '0');
            }

            (count, power) = (count + at - start, start - at);
        }

        if (count == 0 || (at < text.Length && !TryAddExponent(text[at..], ref power)))
        {
            return false;
        }

        if (count > 19 || digits > 1UL << 53 || Math.Abs(power) >= ExactPowers.Length)
        {
            return double.TryParse(text, NumberStyles.Float, mark == ',' ? CommaFormat : NumberFormatInfo.InvariantInfo, out value) && double.IsFinite(value);
        }

        var size = power < 0 ? (long)digits / ExactPowers[-power] : (long)digits * ExactPowers[power];
        value = BitConverter.UInt64BitsToDouble(BitConverter.DoubleToUInt64Bits(size) | (negative ? 1UL << 63 : 0));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryAddExponent(ReadOnlySpan<byte> text, ref int power)
    {
        var digits = text[(text is [_, (byte)'-' or (byte)'+', ..] ? 2 : 1)..];
        var exponent = 0;
        foreach (var digit in digits)
        {
            if ((uint)(digit - '0') > 9)
            {
                return false;
            }

            exponent = (exponent * 10) + digit - '0';
        }

        power += text is [_, (byte)'-', ..] ? -exponent : exponent;
        return (text[0] | 0x20) == 'e' && digits.Length is > 0 and < 5;
    }

    private static char Ascii(char letter) => letter switch
    {
        '−' or '–' => '-',
        '\u00A0' or '\u202F' or '\u2009' => ' ',
        '’' => '\'',
        >= '！' and <= '～' => (char)(letter - '！' + '!'),
        _ => letter,
    };

    [GeneratedRegex(@"^(?<sign>[+-]?)(?=\.?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([, '][0-9]{3})+)(\.(?<fraction>[0-9]*))?([eEdD](?<exponent>[+-]?[0-9]{1,4}))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^(?<sign>[+-]?)(?=,?[0-9])(?<whole>[0-9]*|[1-9][0-9]{0,2}([. '][0-9]{3})+)(,(?<fraction>[0-9]+))?([eEdD](?<exponent>[+-]?[0-9]{1,4}))?$", RegexOptions.ExplicitCapture)]
    private static partial Regex WithComma();
}
