using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Http;

namespace RatingModels.Workbench;

/// <summary>
/// Admits only requests from the workbench's own pages. The token is the first part of every path, and is not a cookie, which a browser
/// would also send to any other port of this machine.
/// </summary>
internal sealed class Guard
{
    private readonly string token = RandomNumberGenerator.GetHexString(32, lowercase: true);

    public Uri Address(int port) => new(Invariant($"http://127.0.0.1:{port}/{token}/"));

    public Task Admit(HttpContext context, RequestDelegate next)
    {
        var request = context.Request;
        var headers = context.Response.Headers;
        var host = Address(context.Connection.LocalPort).Authority;
        headers.ContentSecurityPolicy = "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; font-src 'self'; "
            + $"img-src data:; connect-src 'self' ws://{host}; base-uri 'self'; form-action 'none'; frame-ancestors 'none'";
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "same-origin";
        var isOurs = request.Headers.Host == host && (request.Headers.Origin.Count == 0 || request.Headers.Origin == $"http://{host}");
        if (!isOurs || !HasToken(request.Path.Value ?? ""))
        {
            context.Response.StatusCode = StatusCodes.Status403Forbidden;
            context.Response.ContentType = "text/plain";
            return context.Response.WriteAsync("Open the whole address that 'rating open' printed.\n");
        }

        request.PathBase = $"/{token}";
        request.Path = request.Path.Value![(token.Length + 1)..];
        return next(context);
    }

    private bool HasToken(string path) => path.Split('/') is ["", var given, ..]
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(token));
}
