using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.DataProtection.KeyManagement;
using Microsoft.AspNetCore.Hosting;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace RatingModels.Workbench;

/// <summary>Serves a session to browsers on this machine.</summary>
internal static class Server
{
    /// <summary>Listens, says where, and returns when it is cancelled.</summary>
    public static async Task Run(StudySession session, int port, Action<Uri> listening, CancellationToken cancellation)
    {
        var guard = new Guard();
        await using var app = Build(session, port, guard);
        try
        {
            await app.StartAsync(cancellation);
        }
        catch (Exception failure) when (failure is IOException or System.Net.Sockets.SocketException)
        {
            var cause = failure.InnerException is AddressInUseException ? "is in use" : $"cannot be used ({failure.Message.TrimEnd('.')})";
            throw new RefusalException(Invariant($"Port {port} {cause}. Name another, or none for one that is free."), failure);
        }

        listening(guard.Address(new Uri(app.Urls.Single()).Port));
        using var clock = new PeriodicTimer(TimeSpan.FromSeconds(1));
        using var stop = cancellation.Register(clock.Dispose);
        while (await clock.WaitForNextTickAsync(CancellationToken.None))
            session.CheckDisk();
        await app.StopAsync(CancellationToken.None);
    }

    // An empty builder reads no setting from files or the environment, so nothing can make it listen more widely.
    private static WebApplication Build(StudySession session, int port, Guard guard)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new() { ApplicationName = typeof(Server).Assembly.GetName().Name, ContentRootPath = AppContext.BaseDirectory });
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, port));
        builder.Services
            .AddSingleton(session)
            .AddSingleton<IHostLifetime, CommandLifetime>()
            .Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(1))
            .Configure<KeyManagementOptions>(keys => keys.XmlRepository = new KeysInMemory())
            .AddRouting();
        builder.Services.AddDataProtection();
        builder.Services.AddRazorComponents().AddInteractiveServerComponents(circuit =>
        {
            // The session has all the state, so a tab that has gone need leave nothing behind.
            circuit.DisconnectedCircuitRetentionPeriod = TimeSpan.FromSeconds(30);
            circuit.DisconnectedCircuitMaxRetained = 4;

            // Nothing is logged, so the browser's console is the one place where a fault can be read.
            circuit.DetailedErrors = true;
        }).AddHubOptions(hub => hub.MaximumReceiveMessageSize = 1 << 22);

        var app = builder.Build();
        app.Use(guard.Admit);
        app.UseRouting();
        app.UseAntiforgery();
        app.MapGet("assets/{name}", context => EmbeddedFiles.Serve((string)context.Request.RouteValues["name"]!).ExecuteAsync(context));
        app.MapRazorComponents<Page>().AddInteractiveServerRenderMode(server => server.DisableWebSocketCompression = true);
        return app;
    }
}
