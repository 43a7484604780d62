using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Configuration;

/// <summary>The dashboard's certificate. Renewed files are taken up without a restart, and unreadable ones leave the last good pair in use.</summary>
internal sealed class ServerCertificate
{
    private readonly Lock _gate = new();
    private readonly string _certificateFile;
    private readonly string _keyFile;
    private (DateTime Certificate, DateTime Key) _written;
    private SslStreamCertificateContext _context;

    private ServerCertificate(string certificateFile, string keyFile)
    {
        (_certificateFile, _keyFile) = (certificateFile, keyFile);
        (_written, _context) = (Written(), Load());
    }

    public static ServerCertificate Read(Section tls)
    {
        var certificateFile = tls.RequiredFile("cert_file", "The PEM certificate, followed by any intermediate ones.");
        var keyFile = tls.RequiredFile("key_file", "Its PEM private key, without a passphrase.");
        try
        {
            return new(certificateFile, keyFile);
        }
        catch (Exception failure) when (IsUnusable(failure))
        {
            throw tls.Error("cert_file", $"this and \"key_file\" must be a readable PEM certificate and its own key, without a passphrase. {failure.Message}");
        }
    }

    public SslStreamCertificateContext Current()
    {
        lock (_gate)
        {
            try
            {
                if (Written() is var written && written != _written)
                {
                    (_written, _context) = (written, Load());
                }
            }
            catch (Exception failure) when (IsUnusable(failure))
            {
                // A renewal writes the two files one after the other, so the next connection tries again.
            }

            return _context;
        }
    }

    private static bool IsUnusable(Exception failure) => failure is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException;

    // Renewal tools move a link to a new file, and a handle gives the time of the file and not of the link.
    private static DateTime WrittenAt(string path)
    {
        using var file = File.OpenHandle(path);
        return File.GetLastWriteTimeUtc(file);
    }

    private (DateTime, DateTime) Written() => (WrittenAt(_certificateFile), WrittenAt(_keyFile));

    private SslStreamCertificateContext Load()
    {
        var chain = new X509Certificate2Collection();
        chain.ImportFromPemFile(_certificateFile);
        return SslStreamCertificateContext.Create(X509Certificate2.CreateFromPemFile(_certificateFile, _keyFile), chain, offline: true);
    }
}
