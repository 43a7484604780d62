using System.Collections.Concurrent;
using System.IO.Compression;
using System.IO.Hashing;

namespace FatigueMonitor.Agent.Web;

/// <summary>The dashboard's files, from inside the binary. Turbines sit behind thin links, so they go compressed, and only when changed.</summary>
internal static class Assets
{
    private static readonly ConcurrentDictionary<string, (byte[] Bytes, string Tag)> Compressed = new();

    public static Answer Find(string path, IHeaderDictionary request)
    {
        var name = path == "/" ? "dashboard/index.html" : $"dashboard{path}";
        using var file = typeof(Assets).Assembly.GetManifestResourceStream(name);
        if (file is null)
        {
            return Answer.Text(StatusCodes.Status404NotFound, "There is nothing at this address. The dashboard is at /.");
        }

        if (!request.AcceptEncoding.ToString().Contains("gzip", StringComparison.Ordinal))
        {
            var plain = new byte[file.Length];
            file.ReadExactly(plain);
            return new(TypeOf(name), plain);
        }

        var (bytes, tag) = Compressed.GetOrAdd(name, _ => Compress(file));
        return new(TypeOf(name), bytes, request.IfNoneMatch == tag ? StatusCodes.Status304NotModified : StatusCodes.Status200OK)
        {
            Headers = [("Content-Encoding", "gzip"), ("Vary", "Accept-Encoding"), ("ETag", tag), ("Cache-Control", "private, no-cache")],
        };
    }

    private static (byte[], string) Compress(Stream file)
    {
        using var packed = new MemoryStream((int)file.Length / 3);
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            file.CopyTo(gzip);
        }

        var bytes = packed.ToArray();
        return (bytes, $"\"{XxHash3.HashToUInt64(bytes):x}\"");
    }

    private static string TypeOf(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
}
