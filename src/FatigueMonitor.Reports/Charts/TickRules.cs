using System.Globalization;

namespace FatigueMonitor.Reports.Charts;

/// <summary>Round ticks, in rising order, for a span whose ends differ. Linear and log ticks enclose the span.</summary>
internal static class TickRules
{
    private const int Wanted = 7;
    private const double Slack = 1e-9;
    private const double Day = 86_400;
    private static readonly double[] Mantissas = [1, 2, 5, 10];
    private static readonly double[] ClockSteps = [1, 5, 15, 60, 300, 900, 1800, 3600, 3 * 3600, 6 * 3600, 12 * 3600, Day, 2 * Day, 7 * Day, 14 * Day];
    private static readonly int[] MonthSteps = [1, 2, 3, 6, 12, 24, 60, 120, 600, 6000, 24_000];

    public static List<Tick> Linear(double low, double high)
    {
        var rough = Math.Max((high - low) / (Wanted + 1), 1e-300);
        var decade = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step = decade * Mantissas.First(mantissa => mantissa * decade >= rough * (1 - Slack));
        var first = Math.Floor((low / step) + Slack);
        var count = (int)(Math.Ceiling((high / step) - Slack) - first) + 1;
        return [.. Enumerable.Range(0, count).Select(index => Number((first + index) * step))];
    }

    public static List<Tick> Log(double low, double high)
    {
        var decades = Math.Log10(high) - Math.Log10(low);
        if (decades < 0.7 && Linear(low, high) is [{ Value: > 0 }, ..] even)
        {
            return even;
        }

        var stride = (int)Math.Ceiling(decades / (Wanted + 2));
        var first = (int)Math.Floor((Math.Log10(low) / stride) + Slack);
        var last = (int)Math.Ceiling((Math.Log10(high) / stride) - Slack);
        var powers = Enumerable.Range(first, last - first + 1).Select(index => Math.Pow(10, index * stride));
        if (decades > 2.5)
        {
            var plain = first * stride >= -3 && last * stride <= 4;
            return [.. powers.Select(power => plain ? Number(power) : new Tick(power, power == 1 ? "1" : power.ToString("0e0", CultureInfo.InvariantCulture)))];
        }

        var ticks = powers.SelectMany(power => Mantissas[..3].Select(mantissa => Number(mantissa * power))).ToList();
        return ticks[ticks.FindLastIndex(tick => tick.Value <= low * (1 + 10 * Slack))..(ticks.FindIndex(tick => tick.Value >= high * (1 - 10 * Slack)) + 1)];
    }

    public static List<Tick> Time(double lowSeconds, double highSeconds)
    {
        var rough = (highSeconds - lowSeconds) / (Wanted - 1);
        if (rough <= ClockSteps[^1])
        {
            var step = ClockSteps.First(candidate => candidate >= rough);
            var format = step >= Day ? "yyyy-MM-dd" : step >= 60 ? "MMM d HH:mm" : "HH:mm:ss";
            return [.. Enumerable.Range(0, Wanted).Select(index => Moment(ToTime((Math.Ceiling(lowSeconds / step) + index) * step), format))];
        }

        var months = MonthSteps.FirstOrDefault(candidate => candidate * 31 * Day >= rough, MonthSteps[^1]);
        var start = ToTime(lowSeconds);
        var firstIndex = ((start.Year * 12) + start.Month - 1) / months;
        return
        [
            .. Enumerable.Range(firstIndex, Wanted + 2).Select(index => index * months).Where(month => month / 12 is >= 1 and <= 9999)
                .Select(month => Moment(new(month / 12, (month % 12) + 1, 1, 0, 0, 0, TimeSpan.Zero), months >= 12 ? "yyyy" : "yyyy-MM")),
        ];
    }

    private static Tick Number(double value) => new(Numbers.Round(value, 12), Numbers.Format(value, 11));

    private static Tick Moment(DateTimeOffset time, string format) => new(time.ToUnixTimeSeconds(), time.ToString(format, CultureInfo.InvariantCulture));

    private static DateTimeOffset ToTime(double seconds) =>
        DateTimeOffset.FromUnixTimeSeconds((long)Math.Clamp(seconds, DateTimeOffset.MinValue.ToUnixTimeSeconds(), DateTimeOffset.MaxValue.ToUnixTimeSeconds()));
}
