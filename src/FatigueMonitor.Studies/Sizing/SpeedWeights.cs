using FatigueMonitor.Settings;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Studies.Sizing;

/// <summary>Shares the design life among bins as a site's speeds would, rather than as the measurements happened to.</summary>
internal sealed record SpeedWeights(SpeedClimate Climate, double CutIn, double CutOut)
{
    private const double NoticeableShare = 1e-3;

    public static SpeedWeights Read(Section section)
    {
        var climate = new SpeedClimate(
            section.Number("mean_speed_m_s", "The long-term mean flow speed.", Bounds.Between(0.01, 100)),
            section.Number("weibull_shape", "The shape of the speed's Weibull distribution.", Bounds.Between(0.5, 20), 2));
        var cutIn = section.Number("cut_in_m_s", "The speed below which there are no cycles.", Bounds.NotNegative, 0);
        return new(climate, cutIn, section.Number("cut_out_m_s", "The speed above which there are no cycles.", new(cutIn, 200, MinExcluded: true)));
    }

    /// <summary>Each bin's share of the life. A class of speed stands for all the speeds that are nearer to it than to another.</summary>
    public double[] Shares(IReadOnlyList<LedgerBin> bins, List<string> warnings)
    {
        var classes = bins.Where(bin => bin.FlowClass is not null)
            .GroupBy(bin => bin.FlowClass, (key, members) => (Key: key, Seconds: members.Sum(bin => bin.Seconds), Sum: members.Sum(bin => bin.Seconds * bin.FlowMetresPerSecond!.Value)))
            .Select(group => (group.Key, group.Seconds, Speed: group.Sum / group.Seconds))
            .OrderBy(group => group.Speed)
            .ToList();
        if (classes.Count == 0)
        {
            throw new InputException("\"site\" weights the loads by flow speed, and they have none. Give the recordings a \"flow_column\", or leave \"site\" out.");
        }

        double[] edges = [CutIn, .. classes.Zip(classes.Skip(1), (lower, upper) => Math.Clamp((lower.Speed + upper.Speed) / 2, CutIn, CutOut)), CutOut];
        if (CutOut > 1.15 * classes[^1].Speed && Climate.ShareBetween(classes[^1].Speed, CutOut) is > NoticeableShare and var unseen)
        {
            warnings.Add($"The loads reach {classes[^1].Speed:G3} m/s. The site is between that and the cut-out speed for {100 * unseen:G2}% of the time, "
                + "which is given the same loads. Its true loads are probably higher, and the section too small.");
        }

        return
        [
            .. bins.Select(bin => classes.FindIndex(group => group.Key == bin.FlowClass) is >= 0 and var at
                ? Climate.ShareBetween(edges[at], edges[at + 1]) * bin.Seconds / classes[at].Seconds
                : 0),
        ];
    }
}
