using System.Globalization;

namespace RatingModels.IO;

/// <summary>Rows that a model cannot tell apart, as the database summed them.</summary>
/// <param name="Texts">For each column, one of its values there, which stands for them all.</param>
/// <param name="Rows">How many there are.</param>
/// <param name="IsPlain">Whether their response and weight are numbers in range. If not they are all alike, and the sums are void.</param>
/// <param name="Weight">Their exposure or weight.</param>
/// <param name="Mean">Their weighted mean rate.</param>
/// <param name="Squares">Their weighted squares about it.</param>
/// <param name="RawSquares">The sum from which those were had by subtraction.</param>
/// <param name="Deviance">Their deviance about the centre; NaN if they all have the same rate.</param>
/// <param name="Typical">The geometric means of their rates and of their weights.</param>
internal sealed record RowGroup(string[] Texts, long Rows, bool IsPlain, double Weight, double Mean, double Squares, double RawSquares,
    double Deviance, (double Rate, double Weight) Typical);

/// <summary>The query that bands and groups a table's rows. One statement gives every figure, so they are all of the same rows.</summary>
internal sealed class GroupQuery
{
    private readonly List<string> bound = [];
    private readonly List<string> keys = [];
    private readonly Engine engine;
    private readonly Sql sql;
    private readonly Family family;
    private readonly DataRows rows;
    private readonly string[] texts;
    private readonly string from, isPlain, rate, weight;
    private readonly Lazy<string> claims;

    public GroupQuery(Engine engine, Sql sql, string source, DataRows rows, IReadOnlyList<Field> fields, ModelSpec spec)
    {
        this.engine = engine;
        this.sql = sql;
        family = spec.Family;
        this.rows = rows;
        var formula = spec.Formula;
        var volume = spec.Volume;
        var mayBeWords = RowScreen.Answers(formula, family) is not null
            && fields.Any(field => !field.IsNumber && Names.Match(field.Name, formula.Response.Column));
        var response = Bind(mayBeWords ? Answer(formula.Response.Column) : sql.Value(formula.Response));
        var given = volume.Column is null ? "1.0" : Bind(sql.Number(volume.Column));
        var inRange = family.Range switch
        {
            ResponseRange.Any => $"{response} IS NOT NULL",
            ResponseRange.Positive => $"COALESCE({response}, -1.0) > 0",
            _ => $"COALESCE({response}, -1.0) >= 0",
        };
        isPlain = Bind(Sql.Case([($"({inRange}) AND COALESCE({given}, -1.0) > 0", "1")], "0"));
        string IfPlain(string value) => Bind(sql.Double(Sql.Case([($"{isPlain} = 1", $"COALESCE({value}, 1.0)")], "1.0")));
        weight = IfPlain(given);
        rate = IfPlain(volume.IsExposure ? $"{response} / {given}" : response);
        claims = new(() => volume.IsExposure ? IfPlain(response) : $"{rate} * {weight}");
        texts = [.. fields.Select(Representative)];

        // Whatever is not a plain number keeps its own text, for the file reader's rules to judge.
        keys.Add(isPlain);
        foreach (var column in new[] { formula.Response.Column, volume.Column }.OfType<string>())
            keys.Add(Sql.Case([($"{isPlain} = 0", sql.Text(column))], "''"));
        if (mayBeWords)
            keys.Add(sql.Text(formula.Response.Column));
        keys.AddRange(formula.Numbers.Select(number => sql.Text(number.Column)));
        foreach (var variable in formula.Variables)
        {
            var number = variable.Rule.Bands is not null ? Bind(sql.Value(variable.Source)) : null;
            keys.Add(number is null ? sql.Text(variable.Column) : Sql.Case([($"{number} IS NULL", sql.Text(variable.Column))], "''"));
            if (variable.Rule.Bands is { } bands)
                keys.Add($"COALESCE({sql.Band(number!, bands)}, -1)");
        }

        // Without a column of weights they are all 1, and make no key.
        keys.AddRange(family.Summary.Keys.Where(key => key is not RowFigure.Weight || volume.Column is not null).Select(Spell));
        from = $"FROM {source}{string.Concat(bound)}";
    }

    /// <summary>A rate near the mean, about which squares and deviances keep their digits.</summary>
    public double Centre(CancellationToken cancellation)
    {
        if (family.Range == ResponseRange.Proportion)
            return 0.5;
        var rest = $"{from} WHERE {isPlain} = 1{(rows.Condition is null ? "" : $" AND {rows.Condition}")}";
        var sums = engine.Select([$"sum({weight} * {rate})", $"sum({weight})"], rest, cancellation).ToList();
        var mean = sums is [[{ Length: > 0 } total, var size]] ? Number(total) / Number(size) : 1;
        return double.IsFinite(mean) && (mean > 0 || family.Range == ResponseRange.Any) ? mean : 1;
    }

    public IEnumerable<RowGroup> Groups(double centre, CancellationToken cancellation)
    {
        var miss = $"({rate} - {Sql.Literal(centre)})";
        var deviance = Spell(family.Summary.UnitDeviance(new RowFigure.Rate(), centre));
        string[] sums =
        [
            "count(*)", $"max({isPlain})", $"sum({weight})", $"min({rate})", $"max({rate})",
            $"sum({weight} * {rate})", $"sum({weight} * {rate} * {rate})", $"sum({weight} * {miss})", $"sum({weight} * {miss} * {miss})",
            $"sum({weight} * {deviance})", $"avg({Log($"abs({rate})")})", $"avg({Log(weight)})",
        ];
        var rest = $"{from}{rows.Where} GROUP BY {string.Join(", ", keys.Distinct())}";
        return engine.Select([.. texts, .. sums], rest, cancellation).Select(row => GroupOf(row, centre));
    }

    private RowGroup GroupOf(string[] row, double centre)
    {
        if (Array.ConvertAll(row[texts.Length..], Number) is not [var count, var plain, var total, var lowest, var highest,
            var rates, var squaredRates, var misses, var squaredMisses, var deviance, var logRate, var logWeight])
        {
            throw new ArgumentException("A group has one figure for each sum.", nameof(row));
        }

        var typical = (Math.Exp(logRate), Math.Exp(logWeight));
        if (lowest == highest)
            return new(row[..texts.Length], (long)count, plain == 1, total, lowest, Squares: 0, RawSquares: 0, double.NaN, typical);

        // The smaller squares, about 0 or about the centre, lose fewer digits in the subtraction.
        var (about, sum, rawSquares) = squaredRates < squaredMisses ? (0, rates, squaredRates) : (centre, misses, squaredMisses);
        var squares = Math.Max(0, rawSquares - sum * sum / total);
        return new(row[..texts.Length], (long)count, plain == 1, total, about + sum / total, squares, rawSquares, deviance, typical);
    }

    // Each word keeps a group of its own, so whether they make a pair is judged as in a file.
    private string Answer(string column)
    {
        string Says(bool answer) => $"{sql.Text(column)} IN ({string.Join(", ", YesNo.Spellings(answer).Select(sql.Label))})";
        return Sql.Case([(Says(true), sql.Double("1")), (Says(false), sql.Double("0"))], sql.Number(column));
    }

    // A text such as 1.200 stands for its group if there is one, so that the doubt about its mark is seen.
    private string Representative(Field field)
    {
        var text = sql.Text(field.Name);
        var open = $"max({Sql.Case([($"{text} LIKE '%.___'", text)], "''")})";
        return field.IsNumber ? $"max({text})" : Sql.Case([($"{open} = ''", $"max({text})")], open);
    }

    private static double Number(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw new RefusalException($"The database gave '{text}' for a sum. Look for values far too large in the response or exposure.");

    // The tiny addend keeps 0 ln 0 at 0.
    private string Log(string value) => $"{(sql.IsClickhouse ? "log" : "ln")}({value} + 1e-300)";

    private string Spell(RowFigure figure) => figure switch
    {
        RowFigure.Rate => rate,
        RowFigure.Weight => weight,
        RowFigure.Claims => $"({claims.Value})",
        RowFigure.Constant(var value) => Sql.Literal(value),
        RowFigure.Operation(var left, var sign, var right) => $"({Spell(left)} {sign} {Spell(right)})",
        RowFigure.Log(var of) => Log(Spell(of)),
        RowFigure.Power(var of, var exponent) => $"power({sql.Double(Spell(of))}, {Sql.Literal(exponent)})",
        RowFigure.IfPositive(var test, var then) => Sql.Case([($"{Spell(test)} > 0", Spell(then))], "0.0"),
        _ => throw new ArgumentOutOfRangeException(nameof(figure)),
    };

    // ClickHouse works out a repeated expression once, and groups on its shards only if there is no subquery. PostgreSQL needs a name.
    private string Bind(string value)
    {
        if (sql.IsClickhouse)
            return value;
        var name = sql.Name(Invariant($"rating step {bound.Count}"));
        bound.Add($" CROSS JOIN LATERAL (SELECT {value} AS {name} OFFSET 0) {name}");
        return $"{name}.{name}";
    }
}
