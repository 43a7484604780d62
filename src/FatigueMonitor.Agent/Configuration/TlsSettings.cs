using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>PEM files. They are read anew at every connection, so a renewed certificate needs no restart.</summary>
internal sealed record TlsSettings(string? AuthorityFile, string? CertificateFile, string? KeyFile)
{
    public static TlsSettings Read(Section tls)
    {
        var settings = new TlsSettings(
            tls.OptionalFile("ca_file", "The private authority that signed the broker's certificate."),
            tls.OptionalFile("cert_file", "The agent's own certificate, for a broker that asks for one."),
            tls.OptionalFile("key_file", "That certificate's private key, without a passphrase."));
        tls.RejectUnknownKeys();
        Try(tls, "ca_file", "this holds no PEM certificate that can be read.", () => settings.Authorities() is not { Count: 0 });
        Try(tls, "key_file", "a key needs its \"cert_file\".", () => settings is not { KeyFile: not null, CertificateFile: null });
        Try(tls, "cert_file", "this and \"key_file\" must be a PEM certificate and its own key, without a passphrase.", () => settings.Certificates() is not { Count: 0 });
        return settings;
    }

    public X509Certificate2Collection? Authorities()
    {
        var authorities = AuthorityFile is null ? null : new X509Certificate2Collection();
        authorities?.ImportFromPemFile(AuthorityFile!);
        return authorities;
    }

    public X509Certificate2Collection? Certificates() => CertificateFile is null ? null : [X509Certificate2.CreateFromPemFile(CertificateFile, KeyFile)];

    private static void Try(Section tls, string key, string mend, Func<bool> isGood)
    {
        try
        {
            _ = isGood() ? true : throw tls.Error(key, mend);
        }
        catch (Exception failure) when (failure is CryptographicException or ArgumentException)
        {
            throw tls.Error(key, mend);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw tls.Error(key, $"{failure.Message} Check the file's permissions.");
        }
    }
}
