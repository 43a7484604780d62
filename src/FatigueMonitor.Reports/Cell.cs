namespace FatigueMonitor.Reports;

/// <summary>One value in a table. Text, numbers and times convert to it, so a row is written as <c>["root", 1.2e-6]</c>.</summary>
/// <param name="Text">What a reader sees.</param>
/// <param name="IsNumber">Numbers are set flush right.</param>
/// <param name="Value">The number with all its digits, where there is one.</param>
internal readonly record struct Cell(string Text, bool IsNumber = false, double? Value = null)
{
    public static implicit operator Cell(string? text) => new(text ?? "");

    public static implicit operator Cell(double value) => Of(value, 4);

    public static implicit operator Cell(double? value) => Of(value, 4);

    public static implicit operator Cell(int count) => Count(count);

    public static implicit operator Cell(long count) => Count(count);

    public static implicit operator Cell(DateTimeOffset? time) => time is null ? new(Numbers.Unknown, IsNumber: true) : new(Numbers.Time(time));

    public static Cell Of(double? value, int digits) => new(Numbers.Format(value, digits), IsNumber: true, value);

    public static Cell Count(double count) => new(Numbers.Count(count), IsNumber: true, count);

    public static Cell Percent(double? share, int digits = 3) => new(Numbers.Percent(share, digits), IsNumber: true, share);
}
