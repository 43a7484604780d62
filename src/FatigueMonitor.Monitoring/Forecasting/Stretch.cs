using FatigueMonitor.Monitoring.Climate;
using FatigueMonitor.Monitoring.History;

namespace FatigueMonitor.Monitoring.Forecasting;

/// <summary>A narrow range of speeds, all operating or all parked, and the share of the time spent in it.</summary>
internal readonly record struct Stretch(int FlowBin, bool Parked, double SpeedMetresPerSecond, double TimeShare)
{
    /// <summary>The slices of a climate, rising, with the one that holds the cut-out speed cut in two.</summary>
    public static IEnumerable<Stretch> Of(SpeedDistribution speeds, double cutOutSpeed)
    {
        for (var slice = 0; slice < speeds.Slices; slice++)
        {
            var (from, to) = (SpeedGrid.SliceEdge(slice), SpeedGrid.SliceEdge(slice + 1));
            var (bin, cut, density) = (SpeedGrid.BinOfSlice(slice), Math.Clamp(cutOutSpeed, from, to), speeds[slice] / (to - from));
            if (density > 0 && cut > from)
            {
                yield return new(bin, false, (from + cut) / 2, density * (cut - from));
            }

            if (density > 0 && cut < to)
            {
                yield return new(bin, true, (cut + to) / 2, density * (to - cut));
            }
        }
    }
}
