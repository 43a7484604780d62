using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;

namespace FatigueMonitor.Agent.Web;

/// <summary>A whole response, made before any of it is sent, so that no lock or store is held while a client reads.</summary>
internal sealed record Answer(string ContentType, ReadOnlyMemory<byte> Body, int Status = StatusCodes.Status200OK)
{
    private const string Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

    // The server buffers all of one write, so a stalled client costs this much at most.
    private const int PieceBytes = 32 << 10;

    public (string Name, string Value)[] Headers { get; init; } = [];

    public static Answer Text(int status, string text) => new("text/plain; charset=utf-8", Encoding.UTF8.GetBytes($"{text}\n"), status);

    public static Answer Json<T>(T value, JsonTypeInfo<T> type, int status = StatusCodes.Status200OK) =>
        new("application/json; charset=utf-8", JsonSerializer.SerializeToUtf8Bytes(value, type), status);

    public async Task SendAsync(HttpContext context)
    {
        var response = context.Response;
        response.StatusCode = Status;
        response.Headers.CacheControl = "no-store";
        response.Headers.ContentSecurityPolicy = Policy;
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers["Cross-Origin-Resource-Policy"] = "same-origin";
        Array.ForEach(Headers, header => response.Headers[header.Name] = header.Value);
        if (Status == StatusCodes.Status304NotModified)
        {
            return;
        }

        (response.ContentType, response.ContentLength) = (ContentType, Body.Length);
        for (var sent = 0; sent < Body.Length && !context.RequestAborted.IsCancellationRequested; sent += PieceBytes)
        {
            await response.Body.WriteAsync(Body[sent..Math.Min(Body.Length, sent + PieceBytes)]);
        }
    }
}
