using System.Net;
using System.Net.Sockets;
using System.Text;
using RatingModels.IO;
using static System.FormattableString;

namespace RatingModels.Tests;

[NonParallelizable]
internal sealed class DatabaseTests
{
    private const string Chunked = "HTTP/1.1 200 OK\r\nConnection: close\r\nTransfer-Encoding: chunked\r\n\r\n";
    private const string Rows = "1\twhole\n2\twhole\n";

    [TestCase("postgres:Host=127.0.0.1;Password=hunter2")]
    [TestCase("odbc:Server=127.0.0.1; pwd = {hunter2}")]
    [TestCase("clickhouse:http://me:hunter2@127.0.0.1/")]
    [TestCase("clickhouse:http://127.0.0.1/?pass%77ord=hunter2")]
    [TestCase("hunter2")]
    public void APasswordIsRefusedAndNotRepeated(string connection) =>
        Assert.That(() => new Database(connection), Throws.TypeOf<RefusalException>().With.Message.Not.Contains("hunter2"));

    [TestCase(SqlDialect.Postgres, "\"a'\"\"`\\\"", "E'a''\"`\\\\'")]
    [TestCase(SqlDialect.Standard, "\"a'\"\"`\\\"", "'a''\"`\\'")]
    [TestCase(SqlDialect.Clickhouse, "`a'\"\\`\\\\`", "'a\\'\"`\\\\'")]
    public void NamesAndLabelsAreQuoted(SqlDialect dialect, string name, string label) =>
        Assert.That((new Sql(dialect).Name("a'\"`\\"), new Sql(dialect).Label("a'\"`\\")), Is.EqualTo((name, label)));

    [Test]
    public void AWholeReplyIsRead() => Assert.That(Read(Whole(Rows))["x"].Numbers(), Is.EqualTo(new double[] { 1, 2 }));

    [Test]
    public void AReplyThatIsNotWholeIsRefused()
    {
        string[] replies =
        [
            Chunked + Chunk(Rows), Whole(Rows + "3"), Whole(Rows + "Code: 241, e.displayText() = DB::Exception: Memory limit\n"),
            "HTTP/1.0 200 OK\r\n\r\n" + Rows, "HTTP/1.1 200 OK\r\nContent-Length: 99\r\n\r\n" + Rows,
        ];
        foreach (var reply in replies)
            Assert.That(() => Read(reply), Throws.TypeOf<RefusalException>().With.Message.Contains("no complete answer"), reply);
    }

    [Test]
    public void AnErrorDoesNotRepeatThePassword()
    {
        var before = Environment.GetEnvironmentVariable(Engine.PasswordVariable);
        Environment.SetEnvironmentVariable(Engine.PasswordVariable, "hunter2");
        try
        {
            Assert.That(Assert.Throws<RefusalException>(() => Read(Whole("Code: 193, hunter2 is wrong\n")))!.ToString(),
                Does.Contain("*** is wrong").And.Not.Contain("hunter2"));
        }
        finally
        {
            Environment.SetEnvironmentVariable(Engine.PasswordVariable, before);
        }
    }

    private static string Chunk(string text) => Invariant($"{text.Length:x}\r\n{text}\r\n");

    private static string Whole(string text) => Chunked + Chunk(text) + Chunk("");

    // A stand-in for ClickHouse describes a table of one column, and then sends the reply and hangs up.
    private static Dataset Read(string reply)
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        _ = Task.Run(() =>
        {
            foreach (var answer in new[] { Whole("x\tInt32\n"), reply })
            {
                using var socket = listener.AcceptSocket();
                var (request, buffer) = ("", new byte[4096]);
                while (!request.EndsWith("TabSeparated", StringComparison.Ordinal) && socket.Receive(buffer) is > 0 and var count)
                    request += Encoding.UTF8.GetString(buffer, 0, count);
                socket.Send(Encoding.UTF8.GetBytes(answer));
            }
        });
        return new Database($"clickhouse:http://{listener.LocalEndpoint}/").Table("policies").Read();
    }
}
