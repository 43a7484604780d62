using System.Buffers.Binary;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Signals.Wire.Formats;

/// <summary>What to ask a Modbus device, and what its registers mean.</summary>
internal sealed record ModbusRead(byte Device, byte Function, (string Channel, ModbusValue Place)[] Fields, ModbusStatus? Status, TimeSpan Period, TimeSpan Timeout)
{
    public const string AboutAddress = "The register's address on the wire, from 0. Register 40001 (or 30001) of a manual is 0.";
    public static readonly Bounds SixteenBits = Bounds.Between(0, ushort.MaxValue);
    private const int MaxRegisters = 125;

    public int First { get; } = Fields.Select(entry => entry.Place.Address).Append(Status?.Address ?? int.MaxValue).Min();

    public int Count => Fields.Select(entry => entry.Place.Address + entry.Place.Registers).Append(Status?.Address + 1 ?? 0).Max() - First;

    public static ModbusRead Read(Section source)
    {
        const string About = "For each channel, its registers: { \"address\": 0, \"type\": \"int32\" }.";
        var read = new ModbusRead(
            (byte)source.Integer("device", "The device's address on the bus.", Bounds.Between(1, 247), 1),
            source.Choice<byte>("registers", "Which registers to read: function 3 or 4.", [("holding", 3), ("input", 4)], "holding"),
            WireSettings.Fields(source, About, (fields, channel) => fields.Child(channel, About, ModbusValue.Read)),
            source.OptionalChild("status", "The device's status register.", ModbusStatus.Read),
            TimeSpan.FromSeconds(1 / source.Number("rate_hz", "Polls a second, if the line and the device can keep up.", Bounds.Between(0.01, 50), 10)),
            TimeSpan.FromSeconds(source.Number("timeout_s", "How long to wait for a reply.", Bounds.Between(0.01, 60), 0.5)));
        if (read.Status is null && read.Fields.Any(entry => entry.Place.NegativeMask != 0))
        {
            throw source.Error("fields", "\"negative_mask\" names bits of the status register. Add \"status\" with its \"address\".");
        }

        return read.Count <= MaxRegisters && read.First + read.Count <= ushort.MaxValue + 1
            ? read
            : throw source.Error("fields", $"one read takes at most {MaxRegisters} neighbouring registers, up to address 65535. Check each \"address\".");
    }

    /// <summary>Each field's value, from the registers of a reply.</summary>
    public double[] Values(ReadOnlySpan<byte> registers)
    {
        var status = Status is null ? 0 : BinaryPrimitives.ReadUInt16BigEndian(registers[(2 * (Status.Address - First))..]);
        var values = new double[Fields.Length];
        for (var index = 0; index < values.Length; index++)
        {
            var place = Fields[index].Place;
            values[index] = (status & (Status?.FaultMask ?? 0)) != 0 ? double.NaN : place.Decode(registers[(2 * (place.Address - First))..], status);
        }

        return values;
    }
}

internal sealed record ModbusStatus(int Address, int FaultMask)
{
    public static ModbusStatus Read(Section status) => new(
        status.Integer("address", ModbusRead.AboutAddress, ModbusRead.SixteenBits),
        status.Integer("fault_mask", "The sum of the bits that mark a fault. With any of them set, the samples are missing.", ModbusRead.SixteenBits, 0));
}

internal sealed record ModbusValue(int Address, string Type, string WordOrder, double Scale, int NegativeMask)
{
    public int Registers => Type is "int16" or "uint16" ? 1 : 2;

    public static ModbusValue Read(Section value) => new(
        value.Integer("address", ModbusRead.AboutAddress, ModbusRead.SixteenBits),
        value.Choice("type", "How the value is stored.", ["int16", "uint16", "int32", "uint32", "float32"]),
        value.Choice("word_order", "The order of the bytes on the wire, where A is the most significant.", ["ABCD", "CDAB", "BADC", "DCBA"], "ABCD"),
        value.Number("scale", "Multiplies the stored value.", Bounds.Any, 1),
        value.Integer("negative_mask", "For a device that sends the size only: the status bit that marks it negative.", ModbusRead.SixteenBits, 0));

    public double Decode(ReadOnlySpan<byte> registers, int status)
    {
        // A single register has no word order, only a byte order.
        var order = Registers == 2 ? WordOrder : WordOrder[0] < WordOrder[1] ? "CD" : "DC";
        uint bits = 0;
        for (var index = 0; index < order.Length; index++)
        {
            bits |= (uint)registers[index] << (8 * ('D' - order[index]));
        }

        double value = Type switch
        {
            "int16" => (double)(short)bits,
            "int32" => (int)bits,
            "float32" => BitConverter.UInt32BitsToSingle(bits),
            _ => bits,
        };
        return WireText.FiniteOrMissing(Scale * ((status & NegativeMask) != 0 ? -Math.Abs(value) : value));
    }
}
