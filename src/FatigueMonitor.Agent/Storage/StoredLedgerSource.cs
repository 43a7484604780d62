using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.History;
using FatigueMonitor.Monitoring.Ledger;
using FatigueMonitor.Signals;
using FatigueMonitor.Studies.Loads;

namespace FatigueMonitor.Agent.Storage;

/// <summary>Gives studies a detail's ledger as of its last commit, whether or not the service runs.</summary>
internal sealed class StoredLedgerSource : ILedgerSource
{
    public StoredLedger Read(string configurationPath, string detail)
    {
        using var snapshot = LedgerSnapshot.Open(configurationPath);
        var channel = snapshot.Monitor.Channels.Detail(detail);
        var (ledger, gauge) = (channel.Ledger, channel.Detail.Channel);
        List<LedgerBin> bins = [.. ledger.History.Bins.Select(ToBin)];
        List<Cycle> spanning = [.. ledger.History.Spanning.ToCycles()];
        if (ledger.Unfinished() is { } unfinished)
        {
            bins.Add(new(1, Math.Round(ledger.State.MeasuredSeconds - bins.Sum(bin => bin.Seconds), 3), unfinished.Cycles.ToCycles()));
            spanning.AddRange(unfinished.SpanningCycles.ToCycles());
        }

        return new(Records(LedgerSnapshot.Existing(new(snapshot.Settings.Storage.Folder)), ledger.Key, channel.Detail.Model), bins, spanning)
        {
            SectionModulusM3 = gauge.Unit is { Quantity: Quantity.Moment } unit ? unit.ToBase / (1000 * gauge.Scale) : null,
        };
    }

    private static IEnumerable<LedgerRecord> Records(string path, string key, DamageModel model)
    {
        T Readable<T>(Func<T> read)
        {
            try
            {
                return read();
            }
            catch (Exception failure) when (Database.IsStorageFailure(failure))
            {
                throw LedgerSnapshot.Unreadable(path, failure);
            }
        }

        using var reader = Readable(() => LedgerReader.Open(path));
        using var records = reader.RecordsAfter(key, 0).GetEnumerator();
        while (Readable(records.MoveNext))
        {
            yield return ToRecord(records.Current.Loads, model);
        }
    }

    private static LedgerRecord ToRecord(LoadRecord record, DamageModel model)
    {
        var (cycles, spanning) = (record.Cycles.ToCycles(), record.SpanningCycles.ToCycles());
        return new(record.MeasuredSeconds, cycles)
        {
            Start = record.Start,
            FlowMetresPerSecond = record.Flow?.MeanMetresPerSecond,
            Turbulence = record.Flow?.TurbulenceIntensity,
            Operating = IsOperating(record.State),
            SpanningCycles = spanning,
            Damage = model.DamageOf(cycles) + model.DamageOf(spanning),
        };
    }

    private static LedgerBin ToBin(LoadBin bin) => new(bin.Sums.Records, bin.Sums.Seconds, [.. bin.Cycles.ToCycles()])
    {
        FlowClass = bin.Key.FlowBin == BinKey.Unknown ? null : bin.Key.FlowBin,
        FlowMetresPerSecond = bin.Key.FlowBin == BinKey.Unknown ? null : bin.Sums.MeanSpeedMetresPerSecond,
        Turbulence = bin.Key.TurbulenceBin == BinKey.Unknown ? null : bin.Sums.MeanTurbulence,
        Operating = IsOperating(bin.Key.State),
    };

    private static bool? IsOperating(OperatingState state) => state is OperatingState.Operating or OperatingState.Parked ? state == OperatingState.Operating : null;
}
