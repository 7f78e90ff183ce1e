using System.Net.Http.Headers;
using System.Text;
using System.Text.RegularExpressions;

namespace RatingModels.IO;

/// <summary>ClickHouse over HTTP. An error may follow rows that were sent with status 200, so each row ends in a mark.</summary>
internal sealed class ClickhouseEngine(Uri address, string further = "") : Engine
{
    private const string Mark = "whole";

    // A server takes 256 KiB by default, and a query may list the keys of many claims.
    private const int LongQuery = 50_000;

    // A server may be set to answer from the shards that are up, or to stop quietly at a limit.
    private const string Settings = "skip_unavailable_shards=0&read_overflow_mode=throw&group_by_overflow_mode=throw"
        + "&result_overflow_mode=throw&timeout_overflow_mode=throw&distributed_group_by_no_merge=0";

    // There is no snapshot to hold. A study's rows are sorted, which for a long table must be allowed to go to the server's disk.
    public override Engine Steady() => new ClickhouseEngine(address, "&max_bytes_before_external_sort=1000000000");

    public override (Sql Sql, Field[] Fields) Describe(Func<Sql, string> source, CancellationToken cancellation)
    {
        var sql = new Sql(SqlDialect.Clickhouse);

        // SELECT * would pass over MATERIALIZED and ALIAS columns. An EPHEMERAL one cannot be read.
        var columns = Lines($"DESCRIBE TABLE {source(sql)}", cancellation)
            .Select(line => line.Split('\t') is [_, _, ..] parts ? parts : throw Failure(line))
            .Where(parts => parts is not [_, _, "EPHEMERAL", ..]);
        return (sql, [.. columns.Select(parts => new Field(Unescape(parts[0]), Field.KindOf(parts[1])))]);
    }

    public override IEnumerable<string[]> Select(IReadOnlyList<string> fields, string rest, CancellationToken cancellation) =>
        Lines($"SELECT {string.Join(", ", fields)}, '{Mark}' {rest}", cancellation).Select(line =>
            line.Split('\t') is [.. var row, Mark] && row.Length == fields.Count ? Array.ConvertAll(row, Unescape) : throw Failure(line));

    private static string Unescape(string field) => field == @"\N" ? "" : Regex.Replace(field, @"\\(.)", escape =>
        "tnrbf0".IndexOf(escape.ValueSpan[1], StringComparison.Ordinal) is >= 0 and var at
            ? "\t\n\r\b\f\0"[at..(at + 1)]
            : escape.Value[1..]);

    private IEnumerable<string> Lines(string query, CancellationToken cancellation)
    {
        using var handler = new SocketsHttpHandler { AllowAutoRedirect = false, UseProxy = !address.IsLoopback };
        using var client = new HttpClient(handler) { Timeout = Timeout.InfiniteTimeSpan };
        var room = query.Length < LongQuery ? "" : Invariant($"&max_query_size={2L * Encoding.UTF8.GetByteCount(query)}");
        var target = new UriBuilder(address) { UserName = "", Query = $"{address.Query}&{Settings}{further}{room}".TrimStart('?', '&') };
        using var request = new HttpRequestMessage(HttpMethod.Post, target.Uri);
        request.Content = new StringContent($"{query} FORMAT TabSeparated");
        var user = address.UserInfo.Length > 0 ? Uri.UnescapeDataString(address.UserInfo) : "default";
        request.Headers.Authorization =
            new AuthenticationHeaderValue("Basic", Convert.ToBase64String(Encoding.UTF8.GetBytes($"{user}:{Password}")));
        using var reply = Wait(() => client.SendAsync(request, HttpCompletionOption.ResponseHeadersRead, cancellation), cancellation);
        if (!reply.IsSuccessStatusCode)
        {
            var complaint = Wait(() => reply.Content.ReadAsStringAsync(cancellation), cancellation);
            throw Failure(Invariant($"status {(int)reply.StatusCode}, {complaint}"));
        }

        if (reply.Headers.TransferEncodingChunked != true && reply.Content.Headers.ContentLength is null)
            throw Failure("the reply does not mark its end, so a dropped connection could not be told from it (a proxy must use HTTP/1.1)");
        using var reader = new StreamReader(reply.Content.ReadAsStream(cancellation), new UTF8Encoding(false, true), false, 1 << 16);
        string? Next() => reader.ReadLineAsync(cancellation).AsTask().GetAwaiter().GetResult();
        while (Guard(Next, cancellation) is { } line)
            yield return line;
    }
}
