namespace RatingModels.IO;

/// <summary>One file of a table that is kept in a folder.</summary>
/// <param name="Name">Its path within the folder, with / between folders.</param>
/// <param name="Path">The path that opens it.</param>
/// <param name="Keys">What its <c>key=value</c> folders say, outermost first. A null is blank.</param>
internal sealed record Part(string Name, string Path, (string Key, string Value)[] Keys)
{
    /// <summary>Whether it is named as Spark, Arrow, Dask, DuckDB or Hive name theirs: part-0, part.0, data_0 or 000000_0.</summary>
    public static bool IsWritersName(string path) => System.IO.Path.GetFileName(path).Split('.', '-', '_') switch
    {
        ["part", [>= '0' and <= '9', ..], ..] or ["part", "r" or "m", ..] => true,
        ["data", { Length: >= 1 and <= 3 } number, ..] => number.All(char.IsAsciiDigit),
        [['0', _, _, _, _, _] task, [>= '0' and <= '9'], ..] => task.All(char.IsAsciiDigit),
        _ => false,
    };

    /// <summary>What a folder's name says, if it is <c>key=value</c>.</summary>
    public static (string Key, string Value)? KeyOf(string folderName) => folderName.Split('=', 2) is [[_, ..] key, var value]
        ? (Uri.UnescapeDataString(key), value is "__HIVE_DEFAULT_PARTITION__" or "NULL" ? "" : Uri.UnescapeDataString(value))
        : null;
}
