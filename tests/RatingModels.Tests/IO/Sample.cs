using System.Text;
using RatingModels.IO;

namespace RatingModels.Tests.IO;

/// <summary>Reads text as if it were the file d.csv.</summary>
internal static class Sample
{
    public static TableReader Open(byte[] bytes, ReadOptions? options = null, int chunkSize = 1 << 20) =>
        new(new DelimitedFile(Source.OfBytes("d.csv", bytes), options ?? new(), chunkSize), options ?? new());

    public static Dataset Read(string text, ReadOptions? options = null) => Open(Encoding.UTF8.GetBytes(text), options).ReadAll();

    /// <summary>A file whose column x has the given values, beside a column that says nothing of decimal marks.</summary>
    public static Column ColumnOf(params IEnumerable<string> values) =>
        Read("id;x\n" + string.Concat(values.Select(value => $"p;{value}\n")))["x"];

    public static string[] Texts(this Column column) => [.. Enumerable.Range(0, column.Length).Select(column.Text)];

    public static long[] Lines(this Dataset table) => [.. Enumerable.Range(0, table.RowCount).Select(table.Line)];

    public static RefusalException Refusal(Func<object> read) => Assert.Throws<RefusalException>(() => read())!;
}
