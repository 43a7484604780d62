namespace FatigueMonitor.Monitoring.Climate;

/// <summary>The Julian year, in which every rate and life is stated.</summary>
internal static class Year
{
    public const double DaySeconds = 86400;
    public const double Seconds = 365.25 * DaySeconds;
}
