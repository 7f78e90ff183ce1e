using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace RatingModels.Tests.Workbench;

internal sealed class GuardTests : WorkbenchTests
{
    private const string Upgrade =
        "Connection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Version: 13\r\nSec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==\r\n";

    [Test]
    public void Only_its_own_pages_are_admitted_on_the_socket_too_and_no_file_is_served()
    {
        var address = Open(SmallStudy.In(Folder)).Address;
        var (root, host, port) = (address.AbsolutePath, address.Authority, address.Port.ToString(CultureInfo.InvariantCulture));
        Assert.That(root, Does.Match("^/[0-9a-f]{32}/$"));
        foreach (var (path, headers, admitted) in new[] { ("", "", 200), ("assets/frame.js", "", 200), ("_blazor", Upgrade, 101) })
        {
            Assert.That(Status(root + path, host, $"Origin: http://{host}\r\n{headers}"), Is.EqualTo(admitted), path);
            foreach (var other in new[] { "/", $"/{new string('0', 32)}/", root[..^2] + "/", root[..^1] + "0/", root + "../" })
                Assert.That(Status(other + path, host, headers), Is.EqualTo(403), other + path);
            foreach (var other in new[] { $"localhost:{port}", $"other.example:{port}", "127.0.0.1" })
                Assert.That(Status(root + path, other, headers), Is.EqualTo(403), other);
            foreach (var other in new[] { "null", "http://other.example", "http://127.0.0.1", $"https://{host}" })
                Assert.That(Status(root + path, host, $"Origin: {other}\r\n{headers}"), Is.EqualTo(403), other);
        }

        string[] files = ["study.yaml", "cells.csv", "rating.dll", "rating.deps.json"];
        foreach (var folder in new[] { "", "assets/", "assets/..%2F", "_framework/", "_content/", Folder[1..] + "/" })
            Assert.That(files.Select(file => Status(root + folder + file, host, "")), Is.All.EqualTo(404), folder);

        // The other names are only words in a request, which goes to this server.
        int Status(string path, string named, string headers)
        {
            using var client = new TcpClient(AddressFamily.InterNetwork);
            client.Connect(IPAddress.Loopback, address.Port);
            client.GetStream().Write(Encoding.ASCII.GetBytes($"GET {path} HTTP/1.1\r\nHost: {named}\r\n{headers}\r\n"));
            using var reader = new StreamReader(client.GetStream());
            return int.Parse(reader.ReadLine()!.Split(' ')[1], CultureInfo.InvariantCulture);
        }
    }

    // The settings name further ports of 127.0.0.1, so a server that heeded them would be found out and still be out of reach.
    [Test]
    [Platform("Linux")]
    public async Task It_listens_once_whatever_the_settings_say_and_leaves_the_home_folder_alone()
    {
        const string Another = "http://127.0.0.1:0";
        var home = Directory.CreateDirectory(PathOf("home"));
        Write("appsettings.json", $$"""{ "Kestrel": { "Endpoints": { "File": { "Url": "{{Another}}" } } } }""");
        var command = OpenCommand.Command("open", SmallStudy.In(Folder), "--no-browser");
        command.WorkingDirectory = Folder;
        command.Environment["HOME"] = home.FullName;
        foreach (var name in command.Environment.Keys.Where(name => name.StartsWith("XDG_", StringComparison.Ordinal)).ToList())
            command.Environment.Remove(name);
        foreach (var prefix in new[] { "ASPNETCORE_", "DOTNET_", "" })
        {
            command.Environment[prefix + "URLS"] = $"{Another};{Another}";
            command.Environment[prefix + "PREFERHOSTINGURLS"] = "true";
            command.Environment[prefix + "Kestrel__Endpoints__Variable__Url"] = Another;
        }

        using var open = new OpenCommand(command);
        var page = await Tab(open);
        await Settled(page, 0);
        Assert.That(Listening(open.Id), Is.EqualTo([FormattableString.Invariant($"0100007F:{open.Address.Port:X4}")]));

        var policy = await (await page.ReloadAsync())!.HeaderValueAsync("Content-Security-Policy");
        Assert.That(policy, Does.StartWith("default-src 'none'").And.Not.Contain("*").And.Not.Contain("http"));
        await Settled(page, 0);
        open.Stop();
        Assert.That(home.GetFileSystemInfos(), Is.Empty);
    }

    // A line of the kernel's table has the local address second, the state fourth and the inode tenth.
    private static List<string> Listening(int process)
    {
        var folder = FormattableString.Invariant($"/proc/{process}");
        var own = new DirectoryInfo($"{folder}/fd").GetFileSystemInfos().Select(file => file.LinkTarget).ToHashSet();
        return
        [
            .. Directory.GetFiles($"{folder}/net", "tcp*").SelectMany(File.ReadLines)
                .Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries))
                .Where(fields => fields[3] == "0A" && own.Contains($"socket:[{fields[9]}]")).Select(fields => fields[1]),
        ];
    }
}
