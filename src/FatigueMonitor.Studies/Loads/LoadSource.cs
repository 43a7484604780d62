using FatigueMonitor.Fatigue;
using FatigueMonitor.Settings;
using FatigueMonitor.Signals;

namespace FatigueMonitor.Studies.Loads;

/// <summary>A user's loads, from an agent's ledger or from recordings.</summary>
internal sealed record LoadSource(LedgerReference? Ledger, RecordingSet? Recordings)
{
    private const double SpeedClassesPerOctave = 6;
    private const double SlowestClassMetresPerSecond = 0.05;
    private const double TurbulenceClassWidth = 0.05;

    /// <summary>Of the cycles. Null for recordings that state none.</summary>
    public Unit? Unit => Recordings is null ? Unit.Find("MPa") : Recordings.Unit;

    /// <summary>Null when the study names neither.</summary>
    public static LoadSource? Read(Section root) => (LedgerReference.Read(root, "ledger"), root.OptionalChild("recordings", "Files of measured or simulated loads.", RecordingSet.Read)) switch
    {
        (null, null) => null,
        (not null, not null) => throw root.Error("recordings", "give \"ledger\" or \"recordings\", not both."),
        var (ledger, recordings) => new(ledger, recordings),
    };

    /// <summary>Bins by state, flow and turbulence. A cycle that spans records goes with the record in which it closed.</summary>
    public static IReadOnlyList<LedgerBin> Bin(IEnumerable<LedgerRecord> records)
    {
        var sums = new SortedDictionary<(bool? Operating, int? Speed, int? Turbulence), BinSums>();
        foreach (var record in records)
        {
            var key = (record.Operating, SpeedClass(record.FlowMetresPerSecond), (int?)(record.Turbulence / TurbulenceClassWidth));
            var bin = sums.TryGetValue(key, out var found) ? found : sums[key] = new();
            bin.Add(record);
        }

        return
        [
            .. sums.Select(pair => new LedgerBin(pair.Value.Records, pair.Value.Seconds, pair.Value.Cycles.ToCycles())
            {
                Operating = pair.Key.Operating,
                FlowClass = pair.Key.Speed,
                FlowMetresPerSecond = pair.Value.FlowSum / pair.Value.Seconds,
                Turbulence = pair.Value.TurbulenceSum / pair.Value.Seconds,
            }),
        ];
    }

    /// <summary>Those that hold measured time, oldest first.</summary>
    public IEnumerable<LedgerRecord> Records(StudyContext context, List<string> warnings) =>
        (Recordings?.Records(share => context.Progress("Counting the recordings", share), warnings) ?? Ledger!.Open(context).Records).Where(record => record.Seconds > 0);

    /// <summary>A ledger's own bins, which outlive its records, or those of the recordings.</summary>
    public StoredLedger Binned(StudyContext context, List<string> warnings) => Ledger?.Open(context) ?? new([], Bin(Records(context, warnings)), []);

    private static int? SpeedClass(double? speed) => speed is { } known ? (int)Math.Round(SpeedClassesPerOctave * Math.Log2(Math.Max(known, SlowestClassMetresPerSecond))) : null;

    private sealed class BinSums
    {
        public LoadSpectrum Cycles { get; } = new();

        public long Records { get; private set; }

        public double Seconds { get; private set; }

        public double? FlowSum { get; private set; } = 0;

        public double? TurbulenceSum { get; private set; } = 0;

        public void Add(LedgerRecord record)
        {
            (Records, Seconds) = (Records + 1, Seconds + record.Seconds);
            (FlowSum, TurbulenceSum) = (FlowSum + (record.Seconds * record.FlowMetresPerSecond), TurbulenceSum + (record.Seconds * record.Turbulence));
            foreach (var cycle in record.Cycles.Concat(record.SpanningCycles))
            {
                Cycles.Add(cycle);
            }
        }
    }
}
