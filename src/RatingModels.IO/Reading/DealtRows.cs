namespace RatingModels.IO;

/// <summary>The rows of a file, dealt into parts in a temporary file, from which one part at a time can be held.</summary>
internal sealed class DealtRows
{
    private const int ChunkBytes = 12_000;

    private readonly Pile[] parts;
    private readonly Source file;
    private SpooledColumn[] columns = [];
    private Dataset header = new();

    /// <param name="name">What messages call the rows.</param>
    /// <param name="batches">The rows, in batches that have the same columns.</param>
    /// <param name="count">The number of parts.</param>
    /// <param name="partsOf">The part of each row of a batch.</param>
    public DealtRows(string name, IEnumerable<Dataset> batches, int count, Func<Dataset, int[]> partsOf)
    {
        parts = [.. Enumerable.Range(0, count).Select(_ => new Pile())];
        file = Spool.Of(name, stream =>
        {
            var writers = Array.ConvertAll(parts, _ => new BinaryWriter(new MemoryStream()));
            foreach (var batch in batches)
                Deal(batch, partsOf(batch), writers, stream);
            foreach (var (part, writer) in parts.Zip(writers))
                Flush(part, writer, stream);
        });
    }

    /// <summary>The rows of a part, in the order of their lines.</summary>
    public Dataset Read(int index, DateMemory dates)
    {
        var part = parts[index];
        var bytes = new byte[part.Chunks.Sum(chunk => chunk.Length)];
        using (var stream = file.Open())
        {
            var filled = 0;
            foreach (var (start, length) in part.Chunks)
            {
                stream.Position = start;
                filled += file.Fill(stream, bytes.AsSpan(filled, length));
            }
        }

        using var reader = new BinaryReader(new MemoryStream(bytes));
        var lines = new long[part.Rows];
        var read = Array.ConvertAll(columns, column => new ColumnReading(column, part.Rows));
        for (var row = 0; row < lines.Length; row++)
        {
            lines[row] = reader.Read7BitEncodedInt64();
            foreach (var column in read)
                column.Read(reader, row);
        }

        return header.OtherRows(Array.ConvertAll(read, column => column.ToColumn()), lines, dates);
    }

    private static void Flush(Pile part, BinaryWriter writer, Stream stream)
    {
        var buffer = (MemoryStream)writer.BaseStream;
        part.Chunks.Add((stream.Position, (int)buffer.Length));
        buffer.WriteTo(stream);
        buffer.SetLength(0);
    }

    private void Deal(Dataset batch, int[] partOf, BinaryWriter[] writers, Stream stream)
    {
        if (columns.Length == 0)
            columns = [.. batch.Columns.Select(column => new SpooledColumn(column))];
        header = batch;
        var values = batch.Columns.Cast<CodedColumn>().ToArray();
        int[][] shared = [.. columns.Zip(values, (column, own) => column.Share(own))];
        for (var row = 0; row < partOf.Length; row++)
        {
            var writer = writers[partOf[row]];
            writer.Write7BitEncodedInt64(batch.Line(row));
            for (var at = 0; at < values.Length; at++)
            {
                var code = shared[at][values[at].Codes[row]];
                writer.Write7BitEncodedInt(code + 1);
                if (code != SpooledColumn.NotShared)
                    continue;
                writer.Write(values[at].Text(row));
                writer.Write(values[at].NumberIfSure(row));
            }

            parts[partOf[row]].Rows++;
            if (writer.BaseStream.Length >= ChunkBytes)
                Flush(parts[partOf[row]], writer, stream);
        }
    }

    private sealed class Pile
    {
        public List<(long Start, int Length)> Chunks { get; } = [];

        public int Rows { get; set; }
    }

    // The first values of a column are kept in memory and written as codes. Any others are written out in full.
    private sealed class SpooledColumn(Column first)
    {
        public const int NotShared = -1;

        private const int MostShared = 1 << 15;

        private readonly Dictionary<string, int> codeOf = [];

        public string Name { get; } = first.Name;

        public bool IsNumeric { get; } = first.IsNumeric;

        public RefusalException? Ambiguity { get; } = first.Ambiguity;

        public List<string> Labels { get; } = [];

        public List<double> Numbers { get; } = [];

        /// <summary>The shared code for each of a batch's own.</summary>
        public int[] Share(CodedColumn column)
        {
            var shared = new int[column.Codes.Range];
            var isKnown = new bool[shared.Length];
            for (var row = 0; row < column.Length; row++)
            {
                var own = column.Codes[row];
                if (!isKnown[own])
                    shared[own] = Share(column, row);
                isKnown[own] = true;
            }

            return shared;
        }

        private int Share(CodedColumn column, int row)
        {
            var text = column.Text(row);
            if (codeOf.TryGetValue(text, out var code))
                return code;
            if (Labels.Count == MostShared)
                return NotShared;
            Labels.Add(text);
            Numbers.Add(column.NumberIfSure(row));
            return codeOf[text] = Labels.Count - 1;
        }
    }

    // A part's column has only the values that occur in it, so that what is done for each value costs no more than its rows.
    private sealed class ColumnReading(SpooledColumn column, int rows)
    {
        private readonly int[] codes = new int[rows];
        private readonly int?[] codeOfShared = new int?[column.Labels.Count];
        private readonly List<string> labels = [];
        private readonly List<double> numbers = [];

        public void Read(BinaryReader reader, int row)
        {
            var shared = reader.Read7BitEncodedInt() - 1;
            codes[row] = shared == SpooledColumn.NotShared
                ? Add(reader.ReadString(), reader.ReadDouble())
                : codeOfShared[shared] ??= Add(column.Labels[shared], column.Numbers[shared]);
        }

        public CodedColumn ToColumn() =>
            new(column.Name, new Codes(codes, labels.Count), [.. labels], [.. numbers], column.IsNumeric) { Ambiguity = column.Ambiguity };

        private int Add(string label, double number)
        {
            labels.Add(label);
            numbers.Add(number);
            return labels.Count - 1;
        }
    }
}
