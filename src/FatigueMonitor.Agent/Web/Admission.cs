using System.Net;
using FatigueMonitor.Agent.Configuration;
using FatigueMonitor.Agent.Control;

namespace FatigueMonitor.Agent.Web;

/// <summary>Who may ask at all. An operator's browser can reach the agent, so every page that it shows is a possible caller.</summary>
internal static class Admission
{
    /// <summary>Null lets the request in.</summary>
    public static Answer? Refusal(HttpContext context, HttpSettings http)
    {
        var request = context.Request;

        // A page can point its own name at this address. It cannot bring the password with it, so only then does the name not matter.
        if (http.Password is null && !IsKnownHost(request.Host.Host, http))
        {
            return Answer.Text(StatusCodes.Status421MisdirectedRequest, "This agent does not go by that name. Use its address, or add the name to http.hosts.");
        }

        if (IsFromAnotherSite(request, http))
        {
            return Answer.Text(StatusCodes.Status403Forbidden, "Requests from another site's page are refused.");
        }

        return http.Password is { } password && !(request.Headers.Authorization.ToString().Split(' ', 2) is [var scheme, var given]
            && scheme.Equals("Basic", StringComparison.OrdinalIgnoreCase) && Credentials.Match(given, Credentials.Basic(http.Username, password)))
            ? Answer.Text(StatusCodes.Status401Unauthorized, "Log in with http.username and http.password.") with { Headers = [("WWW-Authenticate", "Basic realm=\"FatigueMonitor\", charset=\"UTF-8\"")] }
            : null;
    }

    private static bool IsKnownHost(string host, HttpSettings http) =>
        host is "" || IPAddress.TryParse(host, out _) || http.Hosts.Append("localhost").Contains(host, StringComparer.OrdinalIgnoreCase);

    private static bool IsFromAnotherSite(HttpRequest request, HttpSettings http)
    {
        // The link in a notification has to work.
        if (HttpMethods.IsGet(request.Method) && request.Path == "/" && request.Headers["Sec-Fetch-Dest"] == "document")
        {
            return false;
        }

        // Browsers say where a request comes from only over TLS or on loopback. Elsewhere the origin has to do.
        if (request.Headers["Sec-Fetch-Site"].ToString() is not "" and var site)
        {
            return site is not ("same-origin" or "none");
        }

        return request.Headers.Origin.ToString() is not "" and var text && !(Uri.TryCreate(text, UriKind.Absolute, out var origin)
            && (origin.Authority.Equals(request.Host.Value, StringComparison.OrdinalIgnoreCase) || http.Hosts.Contains(origin.Host, StringComparer.OrdinalIgnoreCase)));
    }
}
