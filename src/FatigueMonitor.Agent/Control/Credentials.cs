using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using FatigueMonitor.Settings;

namespace FatigueMonitor.Agent.Control;

internal static class Credentials
{
    /// <summary>Takes as long for a near miss as for a far one.</summary>
    public static bool Match(string given, string expected) =>
        CryptographicOperations.FixedTimeEquals(MemoryMarshal.AsBytes(given.AsSpan()), MemoryMarshal.AsBytes(expected.AsSpan()));

    /// <summary>What follows "Basic" in an Authorization header.</summary>
    public static string Basic(string username, Secret password) => Convert.ToBase64String(Encoding.UTF8.GetBytes($"{username}:{password.Reveal()}"));
}
