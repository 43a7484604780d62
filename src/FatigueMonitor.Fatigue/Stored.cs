namespace FatigueMonitor.Fatigue;

/// <summary>Reads stored state, so that whatever is wrong with it surfaces as one kind of exception that names it.</summary>
internal static class Stored
{
    public static T Read<T>(BinaryReader reader, string what, byte format, Func<T> read)
    {
        ArgumentNullException.ThrowIfNull(reader);
        try
        {
            var found = reader.ReadByte();
            return found == format ? read() : throw new InvalidDataException($"The stored {what} has format {found}; this version reads format {format}.");
        }
        catch (Exception error) when (error is EndOfStreamException or FormatException)
        {
            throw new InvalidDataException($"The stored {what} is damaged or cut short.", error);
        }
    }

    public static int ReadLength(BinaryReader reader, int most)
    {
        var length = reader.ReadInt32();
        Check(length >= 0 && length <= most);
        return length;
    }

    public static void Check(bool valid)
    {
        if (!valid)
        {
            throw new FormatException("It holds a value that cannot have been written.");
        }
    }
}
