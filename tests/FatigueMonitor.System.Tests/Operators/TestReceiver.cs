using System.Collections.Concurrent;
using System.Net;
using System.Text.Json.Nodes;

namespace FatigueMonitor.SystemTests.Operators;

internal sealed record Posted(string Path, string? Authorization, JsonNode Json, int Status);

/// <summary>An HTTP server on loopback that keeps what is posted to it, and answers as it is told.</summary>
internal sealed class TestReceiver : IDisposable
{
    private readonly HttpListener _listener = new();
    private readonly ConcurrentQueue<Posted> _posts = new();

    public TestReceiver()
    {
        _listener.Prefixes.Add(Url);
        _listener.Start();
        _ = ServeAsync();
    }

    public string Url { get; } = $"http://127.0.0.1:{Ports.Free()}/";

    public Func<JsonNode, int> StatusFor { get; set; } = _ => 200;

    public List<Posted> Posts => [.. _posts];

    public Task<Posted?> PostedAsync(Func<Posted, bool> passes) =>
        Wait.ForAsync(() => Task.FromResult(_posts.FirstOrDefault(passes)), post => post is not null, () => $"a post, after {string.Join('\n', _posts.Select(post => post.Json.ToJsonString()))}");

    public void Dispose() => _listener.Close();

    private async Task ServeAsync()
    {
        while (_listener.IsListening)
        {
            var context = await _listener.GetContextAsync();
            try
            {
                using var response = context.Response;
                response.ContentType = "text/html";
                if (context.Request.HasEntityBody && await JsonNode.ParseAsync(context.Request.InputStream) is { } json)
                {
                    response.StatusCode = StatusFor(json);
                    _posts.Enqueue(new(context.Request.RawUrl!, context.Request.Headers["Authorization"], json, response.StatusCode));
                }
            }
            catch (Exception failure) when (failure is IOException or HttpListenerException or System.Text.Json.JsonException)
            {
                // A test killed the sender in the middle of a post.
            }
        }
    }
}
