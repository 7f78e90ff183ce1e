namespace RatingModels.Studies;

/// <summary>Tells the columns on which the law of many countries forbids a price to depend, in the main European languages.</summary>
internal static class SensitiveColumns
{
    private const string Heading = @"\b(sex|sexe|sexo|sesso|race|raza|raca|razza|rasse|ras|etnia|disabled)\b|gender|geschlecht|geslacht"
        + @"|^(k[oø]e?n|kj[oø]e?nn|sukupuoli|p[lł]e[cć]|pohlav[ií]|cinsiyet)$"
        + @"|^(driv|driver|ph|insured|client)sex$|^(is )?(male|female)$|ethni|etnic|religi|godsdienst|konfession"
        + @"|nationalit|nacionalidad|nazionalita|staatsangeh|citizenship|disabilit|handicap|behinderung|discapacidad|deficiencia"
        + @"|pregnan|grossesse|schwanger|embarazo|gravidez|gravidanza|zwanger|sexual|sessual|seksuel|sexuel";

    // "Genre" and its cousins may be the kind of a vehicle, so those columns are known by their values.
    private static readonly (string[] Men, string[] Women) Sexes =
    (
        ["m", "male", "man", "men", "h", "homme", "masculin", "masculino", "mann", "mannlich", "hombre", "homem", "uomo", "maschio",
            "mand", "mies"],
        ["f", "female", "woman", "women", "femme", "feminin", "femenino", "feminino", "frau", "weiblich", "w", "mujer", "mulher", "donna",
            "femmina", "v", "vrouw", "k", "kvinna", "kvinne", "kvinde", "nainen", "kobieta"]
    );

    public static bool Has(Column column) => column.Suggests(Heading) || HoldsSexes(column);

    public static Warning[] Warnings(IReadOnlyList<Column> columns) => columns.Count == 0 ? [] :
    [
        new("sensitive-column",
            $"The draft does not rate on {Names.List(columns.Select(column => $"'{column.Name}'"))}. "
            + "The law may forbid a price to depend on sex, race, religion, nationality or the like. Where it is allowed, "
            + "add the column to the models and the tariff. Check too that no other factor stands in for it."),
    ];

    private static bool HoldsSexes(Column column)
    {
        if (column.IsNumeric || column is not CodedColumn { Codes.Range: <= 3 })
            return false;
        var labels = column.ToFactor(column.Name).Levels.Except([Factor.Missing])
            .Select(label => string.Concat(label.Select(LevelOrder.Plain)).ToLowerInvariant()).ToList();
        return labels.Count == 2 && labels.Exists(Sexes.Men.Contains) && labels.Exists(Sexes.Women.Contains);
    }
}
