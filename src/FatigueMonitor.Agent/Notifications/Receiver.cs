using System.Net;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;

namespace FatigueMonitor.Agent.Notifications;

/// <summary>Why a post was not taken. <paramref name="IsAboutTheMessage"/> says that sending the same again is unlikely to help.</summary>
internal sealed record PostFault(string Message, bool IsAboutTheMessage = false);

/// <summary>Posts JSON to one server. Faults name only its host, since the rest of an address may be a secret.</summary>
internal sealed class Receiver(ReceiverSettings settings) : IDisposable
{
    private const double AnswerSeconds = 10;
    private const double FirstRetrySeconds = 0.5;
    private const double LongestRetrySeconds = 30;

    private readonly HttpClient _client = Connect(settings);

    /// <summary>Doubles with each failure running, and is scattered, so that a farm does not come back all at once.</summary>
    public static TimeSpan PauseAfter(int failures) =>
        TimeSpan.FromSeconds(Math.Min(LongestRetrySeconds, FirstRetrySeconds * Math.Pow(2, failures - 1)) * (0.5 + (Random.Shared.NextDouble() / 2)));

    /// <summary>Null when the server took it.</summary>
    public async Task<PostFault?> PostAsync(Uri url, byte[] json, CancellationToken stopping)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, url) { Content = new ByteArrayContent(json) { Headers = { ContentType = new("application/json") } } };
        try
        {
            using var response = await _client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, stopping);
            var isAboutTheMessage = response.StatusCode is HttpStatusCode.BadRequest or HttpStatusCode.RequestEntityTooLarge or HttpStatusCode.UnprocessableEntity;
            return response.IsSuccessStatusCode ? null : new($"{url.Authority} answered {(int)response.StatusCode} ({response.StatusCode}).", isAboutTheMessage);
        }
        catch (HttpRequestException failure)
        {
            return new($"{url.Authority} cannot be reached: {failure.GetBaseException().Message.TrimEnd('.')}.");
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            return new($"{url.Authority} did not answer in {AnswerSeconds} s.");
        }
    }

    public void Dispose() => _client.Dispose();

    private static HttpClient Connect(ReceiverSettings settings)
    {
        // A redirect would turn the post into a get, which succeeds and delivers nothing.
        var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = !settings.Url.IsLoopback, PooledConnectionLifetime = TimeSpan.FromMinutes(5) };
        if (settings.Tls.Authorities() is { } authorities)
        {
            handler.SslOptions.CertificateChainPolicy = new() { TrustMode = X509ChainTrustMode.CustomRootTrust, RevocationMode = X509RevocationMode.NoCheck };
            handler.SslOptions.CertificateChainPolicy.CustomTrustStore.AddRange(authorities);
        }

        var client = new HttpClient(handler) { Timeout = TimeSpan.FromSeconds(AnswerSeconds) };
        client.DefaultRequestHeaders.UserAgent.ParseAdd("fatigue-monitor");
        client.DefaultRequestHeaders.Authorization = settings switch
        {
            { Token: { } token } => new("Bearer", token.Reveal()),
            { Username: { } username, Password: { } password } => new("Basic", Credentials.Basic(username, password)),
            _ => null,
        };
        return client;
    }
}
