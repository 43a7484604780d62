using FatigueMonitor.Monitoring.Ledger;

namespace FatigueMonitor.Monitoring.History;

/// <summary>Where a record belongs. Parked records stay apart, or each cut-out would teach the forecast that storms are harmless.</summary>
/// <param name="State">As the record has it.</param>
/// <param name="FlowBin">On the <see cref="SpeedGrid"/>, or <see cref="Unknown"/>.</param>
/// <param name="TurbulenceBin">Or <see cref="Unknown"/>, which it always is in a mixed or unknown state, since no forecast uses those.</param>
internal readonly record struct BinKey(OperatingState State, int FlowBin, int TurbulenceBin) : IComparable<BinKey>
{
    public const int Unknown = -1;
    private static readonly double[] TurbulenceEdges = [0, 0.05, 0.1, 0.15, 0.2, 0.3];

    /// <summary>Both the flow and the state are known, so the bin says what loads such conditions bring.</summary>
    public bool IsPlaced => FlowBin != Unknown && State is OperatingState.Operating or OperatingState.Parked;

    public double? FlowFromMetresPerSecond => FlowBin == Unknown ? null : SpeedGrid.BinEdge(FlowBin);

    public double? FlowToMetresPerSecond => FlowBin is Unknown or SpeedGrid.Bins - 1 ? null : SpeedGrid.BinEdge(FlowBin + 1);

    public double? TurbulenceFrom => TurbulenceBin == Unknown ? null : TurbulenceEdges[TurbulenceBin];

    public double? TurbulenceTo => TurbulenceBin == Unknown || TurbulenceBin == TurbulenceEdges.Length - 1 ? null : TurbulenceEdges[TurbulenceBin + 1];

    public static BinKey Of(LoadRecord record)
    {
        if (record.Flow is not { } flow || !double.IsFinite(flow.MeanMetresPerSecond))
        {
            return new(record.State, Unknown, Unknown);
        }

        var key = new BinKey(record.State, SpeedGrid.BinOf(flow.MeanMetresPerSecond), Unknown);
        return key.IsPlaced && flow.TurbulenceIntensity is { } intensity && double.IsFinite(intensity)
            ? key with { TurbulenceBin = TurbulenceEdges.Count(edge => edge <= Math.Abs(intensity)) - 1 }
            : key;
    }

    public static BinKey Read(BinaryReader reader)
    {
        var key = new BinKey((OperatingState)reader.ReadByte(), reader.ReadSByte(), reader.ReadSByte());
        var valid = Enum.IsDefined(key.State) && key.FlowBin is >= Unknown and < SpeedGrid.Bins && key.TurbulenceBin >= Unknown && key.TurbulenceBin < TurbulenceEdges.Length;
        return valid ? key : throw new InvalidDataException("A stored load bin lies outside the grid.");
    }

    public void Write(BinaryWriter writer)
    {
        writer.Write((byte)State);
        writer.Write((sbyte)FlowBin);
        writer.Write((sbyte)TurbulenceBin);
    }

    public int CompareTo(BinKey other) => ((int)State, FlowBin, TurbulenceBin).CompareTo(((int)other.State, other.FlowBin, other.TurbulenceBin));
}
