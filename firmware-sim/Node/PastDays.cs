using FatigueMonitor.FirmwareSim.Turbines;
using FatigueMonitor.Signals;

namespace FatigueMonitor.FirmwareSim.Node;

/// <summary>
/// A short history that shows a long one's variety: the weather changes within hours, one slow storm passes the cut-out speed,
/// and the node is dead for a while.
/// </summary>
internal static class PastDays
{
    /// <summary>Enough for the rotors' first harmonics, and cheap enough to make days in a second.</summary>
    private const double RateHz = 5;

    private const double BlockSeconds = 60;
    private const double WeatherHours = 4;

    // Shares of the whole history.
    private const double StormAt = 0.35, StormHalfWidth = 0.09, OutageFrom = 0.7, OutageTo = 0.72;

    /// <summary>Dated blocks, oldest first, in whole minutes up to <paramref name="end"/>.</summary>
    public static IEnumerable<SampleBlock> Blocks(Scenario scenario, int seed, double seconds, DateTimeOffset end)
    {
        var weather = new Weather(scenario with { WeatherHours = Math.Min(WeatherHours, scenario.WeatherHours) }, new Random(~seed));
        var sampler = new Sampler(scenario, ~seed, RateHz);
        var count = (int)(seconds / BlockSeconds);
        for (var index = 0; index < count; index++)
        {
            var (share, usual) = ((double)index / count, weather.MeanFlow(index * BlockSeconds));
            var storm = (1 + double.CosPi(Math.Min(1, Math.Abs(share - StormAt) / StormHalfWidth))) / 2;
            sampler.MeanFlow = double.Lerp(usual, scenario.StormFlow, storm);
            if (share is < OutageFrom or >= OutageTo)
            {
                yield return new(sampler.Read((int)(BlockSeconds * RateHz), [])) { Time = end.AddSeconds((index - count) * BlockSeconds), RateHz = RateHz };
            }
        }
    }
}
