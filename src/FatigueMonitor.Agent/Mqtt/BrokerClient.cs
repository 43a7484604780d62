using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Agent.Configuration;
using MQTTnet;
using MQTTnet.Exceptions;
using MQTTnet.Formatter;

namespace FatigueMonitor.Agent.Mqtt;

/// <summary>What every connection to the configured broker has in common.</summary>
internal static class BrokerClient
{
    /// <summary>How long the broker may take over any answer. Timed on the steady clock, unlike the library's keep-alive.</summary>
    public static readonly TimeSpan AnswerLimit = TimeSpan.FromSeconds(15);

    private const int SocketBufferBytes = 1 << 18;

    /// <summary>Address, version, TLS and credentials. The caller adds its client id and session.</summary>
    public static MqttClientOptionsBuilder Options(MqttSettings settings)
    {
        var options = new MqttClientOptionsBuilder()
            .WithTcpServer(settings.Host, settings.Port)
            .WithProtocolVersion(settings.IsVersion5 ? MqttProtocolVersion.V500 : MqttProtocolVersion.V311)
            .WithKeepAlivePeriod(TimeSpan.FromSeconds(20))
            .WithTimeout(AnswerLimit);
        if (settings.Username is not null)
        {
            options.WithCredentials(settings.Username, settings.Password?.Reveal());
        }

        return settings.Tls is not { } tls ? options : options.WithTlsOptions(secure =>
        {
            // A private authority seldom publishes revocations, and a turbine could seldom fetch them.
            secure.UseTls().WithTargetHost(settings.Host).WithRevocationMode(X509RevocationMode.NoCheck);
            _ = tls.Authorities() is { } authorities ? secure.WithTrustChain(authorities) : secure;
            _ = tls.Certificates() is { } certificates ? secure.WithClientCertificates(certificates) : secure;
        });
    }

    /// <summary>Throws unless the broker accepts.</summary>
    public static async Task<MqttClientConnectResult> ConnectAsync(IMqttClient client, MqttClientOptions options, CancellationToken cancellation)
    {
        ((MqttClientTcpOptions)options.ChannelOptions).BufferSize = SocketBufferBytes;
        var result = await Answered(limit => client.ConnectAsync(options, limit), cancellation);
        return result.ResultCode == MqttClientConnectResultCode.Success ? result : throw new MqttCommunicationException($"it answered {result.ResultCode}");
    }

    public static async Task<T> Answered<T>(Func<CancellationToken, Task<T>> request, CancellationToken cancellation)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        limit.CancelAfter(AnswerLimit);
        try
        {
            return await request(limit.Token);
        }
        catch (Exception) when (limit.IsCancellationRequested)
        {
            cancellation.ThrowIfCancellationRequested();
            throw new MqttCommunicationException($"it did not answer within {AnswerLimit.TotalSeconds} s");
        }
    }

    public static string Cause(Exception failure) => failure.GetBaseException().Message.ReplaceLineEndings(" ").TrimEnd('.', ' ');
}
