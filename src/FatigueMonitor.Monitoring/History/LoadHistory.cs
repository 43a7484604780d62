using System.Collections.Immutable;
using FatigueMonitor.Fatigue;
using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.History;

/// <summary>
/// All that one detail has been through, as loads and never as damage, so that a corrected curve applies to the whole past.
/// Its size does not depend on its age. One thread may change it; a clone is safe to read on another.
/// </summary>
internal sealed class LoadHistory
{
    private const byte Format = 1;
    private ImmutableSortedDictionary<BinKey, LoadBin> _bins = ImmutableSortedDictionary<BinKey, LoadBin>.Empty;
    private bool _totalIsShared;

    /// <summary>Every cycle, the spanning ones included, in MPa at the gauge. Do not change it.</summary>
    public LoadSpectrum Total { get; private set; } = new();

    /// <summary>The cycles that span records, and so belong to no bin.</summary>
    public CoarseSpectrum Spanning { get; private set; } = CoarseSpectrum.Empty;

    /// <summary>By state, then flow, then turbulence. Every record is in one.</summary>
    public IEnumerable<LoadBin> Bins => _bins.Values;

    public static LoadHistory Read(BinaryReader reader)
    {
        if (reader.ReadByte() is not Format and var format)
        {
            throw new InvalidDataException($"The stored load history has format {format}; this version reads format {Format}.");
        }

        var history = new LoadHistory { Total = LoadSpectrum.Read(reader), Spanning = CoarseSpectrum.Read(reader) };
        for (var left = reader.ReadInt32(); left > 0; left--)
        {
            history.Put(new(BinKey.Read(reader), RecordSums.Read(reader), CoarseSpectrum.Read(reader)));
        }

        return history;
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write(Format);
        Total.Write(writer);
        Spanning.Write(writer);
        writer.Write(_bins.Count);
        foreach (var bin in Bins)
        {
            bin.Key.Write(writer);
            bin.Sums.Write(writer);
            bin.Cycles.Write(writer);
        }
    }

    public void Add(LoadRecord record)
    {
        var bin = BinOf(record);
        Put(new(bin.Key, bin.Sums.Plus(RecordSums.Of(record)), bin.Cycles.Plus(record.Cycles)));
        Spanning = Spanning.Plus(record.SpanningCycles);
        OwnTotal().Add(record.Cycles);
        Total.Add(record.SpanningCycles);
    }

    /// <summary>Strikes out a record that was added before.</summary>
    public void Remove(LoadRecord record)
    {
        var bin = BinOf(record);
        Put(new(bin.Key, bin.Sums.Plus(RecordSums.Of(record), -1), bin.Cycles.Minus(record.Cycles)));
        Spanning = Spanning.Minus(record.SpanningCycles);
        OwnTotal().Remove(record.Cycles);
        Total.Remove(record.SpanningCycles);
    }

    /// <summary>Takes constant time: the parts are shared until either side changes them.</summary>
    public LoadHistory Clone()
    {
        _totalIsShared = true;
        return new() { _bins = _bins, _totalIsShared = true, Total = Total, Spanning = Spanning };
    }

    /// <summary>
    /// The damage that <see cref="LoadRecord.Cycles"/> usually do in a record of this length, flow, turbulence and state.
    /// Null when those are unknown, or while their bin is too thin. Ask before adding the record.
    /// </summary>
    public double? ExpectedDamage(LoadRecord record, DamageModel model) =>
        BinOf(record) is { Key.IsPlaced: true, IsFilled: true, Sums.Records: >= 6 } bin ? bin.DamageOn(model) * record.MeasuredSeconds / bin.Sums.Seconds : null;

    private LoadBin BinOf(LoadRecord record)
    {
        var key = BinKey.Of(record);
        return _bins.TryGetValue(key, out var bin) ? bin : new(key, default, CoarseSpectrum.Empty);
    }

    private void Put(LoadBin bin) => _bins = bin.Sums.Records > 0 ? _bins.SetItem(bin.Key, bin) : _bins.Remove(bin.Key);

    private LoadSpectrum OwnTotal()
    {
        if (_totalIsShared)
        {
            (Total, _totalIsShared) = (Total.Clone(), false);
        }

        return Total;
    }
}
