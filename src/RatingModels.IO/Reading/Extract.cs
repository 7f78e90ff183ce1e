using CsvHelper;

namespace RatingModels.IO;

/// <summary>Reads portfolio extracts.</summary>
public static class Extract
{
    /// <summary>Reads a delimited text file into a table.</summary>
    public static Dataset Read(string path, ReadOptions? options = null)
    {
        options ??= new();
        if (!File.Exists(path))
            throw new RefusalException($"{path}: there is no such file. Check its name and folder.") { File = path };
        using var csv = CsvReader.FromFile(path, new() { HasHeader = false, Separator = options.Delimiter, TrimWhitespace = true, TrackLineNumbers = true });
        if (!csv.Read())
            throw new RefusalException($"{path}: the file is empty. Export it again.") { File = path };
        var names = csv.Current.ToArray();
        var wanted = Enumerable.Range(0, names.Length).Where(at => options.Columns?.Any(name => Names.Match(name, names[at])) ?? true).ToArray();
        var (values, lines) = (wanted.Select(_ => new List<string>()).ToArray(), new List<long>());
        while (csv.Read())
        {
            lines.Add(csv.LineNumber);
            if (csv.FieldCount != names.Length)
                throw new RefusalException(Invariant($"{path}, line {csv.LineNumber}: the row does not match the header. Mend it.")) { File = path };
            for (var at = 0; at < wanted.Length; at++)
                values[at].Add(csv.GetString(wanted[at]));
        }

        return new Dataset([.. wanted.Select((field, at) => Typed(names[field], values[at]))], lines.Count, path, row => lines[row])
        {
            UnreadColumns = [.. names.Where((_, at) => !wanted.Contains(at))],
        };
    }

    private static Column Typed(string name, List<string> values)
    {
        var text = (CodedColumn)Column.OfText(name, values);
        string[] labels = [.. values.Distinct()];
        var isNumeric = labels.Zip(text.DistinctNumbers).All(value => value.First is "" or "NA" || !double.IsNaN(value.Second));
        return new CodedColumn(name, text.Codes, labels, text.DistinctNumbers, isNumeric);
    }
}
