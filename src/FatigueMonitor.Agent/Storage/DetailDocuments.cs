using FatigueMonitor.Monitoring.Persistence;

namespace FatigueMonitor.Agent.Storage;

/// <summary>The details' state documents, kept as one row. They all change at every commit and are much alike, so together they compress to half.</summary>
internal static class DetailDocuments
{
    public const string Row = "details";

    public static bool Holds(string name) => name.StartsWith(MonitorStorage.DetailPrefix, StringComparison.Ordinal);

    public static byte[] Join(Dictionary<string, byte[]> documents) => StateCodec.Encode(writer =>
    {
        foreach (var (name, value) in documents)
        {
            writer.Write(name);
            writer.Write(value.Length);
            writer.Write(value);
        }
    });

    public static Dictionary<string, byte[]> Split(byte[]? row) => StateCodec.Decode(row ?? [], reader =>
    {
        var documents = new Dictionary<string, byte[]>();
        while (reader.BaseStream.Position < reader.BaseStream.Length)
        {
            documents[reader.ReadString()] = reader.ReadBytes(reader.ReadInt32());
        }

        return documents;
    });
}
