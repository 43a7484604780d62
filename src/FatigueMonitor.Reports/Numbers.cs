using System.Globalization;

namespace FatigueMonitor.Reports;

/// <summary>Numbers and times as people read them. Files for machines keep every digit instead.</summary>
internal static class Numbers
{
    /// <summary>Stands for a number that is unknown or infinite.</summary>
    public const string Unknown = "n/a";

    /// <summary>Rounds to significant digits, but never into the whole part of a number below ten million: 0.1235, 12,346, 1.235e-7.</summary>
    public static string Format(double? value, int digits = 4)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return Unknown;
        }

        if (number == 0)
        {
            return "0";
        }

        var exponent = (int)Math.Floor(Math.Log10(Math.Abs(number)));
        return exponent is < -3 or > 6
            ? number.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture)
            : number.ToString($"{(exponent > 3 ? "#," : "")}0.{new string('#', Math.Max(0, digits - 1 - exponent))}", CultureInfo.InvariantCulture);
    }

    /// <summary>A count of samples or cycles in full, halves included: 1,234,567.5.</summary>
    public static string Count(double count) => double.IsFinite(count) ? count.ToString("#,0.#", CultureInfo.InvariantCulture) : Unknown;

    /// <summary>A share of one as a percentage: 0.0256 is 2.56%.</summary>
    public static string Percent(double? share, int digits = 3) => share is { } number && double.IsFinite(number) ? $"{Format(100 * number, digits)}%" : Unknown;

    /// <summary>A number with its unit, which is left out when the number is unknown.</summary>
    public static string WithUnit(double? value, string unit, int digits = 4) =>
        value is { } number && double.IsFinite(number) ? $"{Format(number, digits)} {unit}" : Unknown;

    /// <summary>RFC 3339 in UTC, to the second.</summary>
    public static string Time(DateTimeOffset? time) => time?.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss'Z'", CultureInfo.InvariantCulture) ?? Unknown;

    /// <summary>The nearest number with so many significant digits, for a setting that a person will paste.</summary>
    public static double Round(double value, int digits) => double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
