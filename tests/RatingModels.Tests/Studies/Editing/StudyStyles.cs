using System.Globalization;
using System.Text.RegularExpressions;

namespace RatingModels.Tests.Studies;

/// <summary>One small study, written in the ways that people write YAML, and its policies.</summary>
internal static class StudyStyles
{
    public const string Block = """
        # The head
        version: 1
        policies: {file: p.csv, exposure: years}

        frequency:
          # The count
          formula: >-  # folded
            claims ~ area
            + band(age, 30, 50)
            + cover
          family: poisson  # as usual

        claim_types:
          all:
            cost:
              formula: cost ~ area  # plain
              family: gamma
              exposure: claims

        points:
          factors: &factors
            - area  # four
            - band(age, 30, 50)  # three
            - cover
            # use is left out
        # The foot

        """;

    private const string Flow = """
        {version: 1, policies: {file: p.csv, exposure: years},  # one
         frequency: {formula: 'claims ~ area + band(age, 30, 50) + cover', family: poisson},
         claim_types: {all: {cost: [{formula: cost ~ area, family: gamma, exposure: claims}]}},
         points: {factors: [area,  # two
           band(age, 30, 50), cover, ]}}
        """;

    private const string Aliased = """
        ---
        version: 1
        title: "🚗 # no comment"  # a car
        policies:
            file: p.csv
            exposure: years
        loss_ratios: &factors  # shared
        - area
        - "band(age, 30, 50)"
        - cover
        claim_types:
            all:
                cost:
                -   <<: &severity {family: gamma, exposure: claims, formula: cost ~ area}  # merged
        frequency:
            sources:
            - formula: "claims ~ area
                + band(age, 30, 50) + cover"  # quoted
              family: poisson
        points:
            factors: *factors  # alias
        scenarios:
            first:
            same:
                claim_types: {all: {cost: *severity}}
        """;

    private const string Overridden = """
        version: 1
        policies: {file: p.csv, exposure: years}
        frequency: {formula: claims ~ cover, family: poisson}  # overridden
        claim_types:
          all:
            cost:
              formula: |  # literal
                cost ~ area
              family: gamma
              exposure: claims
        points: {factors: cover}
        scenarios:
          first:
            frequency:
              formula: claims ~ area +
                band(age, 30, 50) + cover  # two lines
            points:
              factors: [area, 'band(age, 30, 50)', cover]
          simple: {}  # the top
        """;

    public static IReadOnlyList<string> All { get; } = [Block, Block.ReplaceLineEndings("\r\n"), Flow, Aliased, Overridden];

    public static string Policies()
    {
        var random = new Random(1);
        string[] areas = ["city", "town", "rural", "a: #b"], covers = ["Comp", "TP"], uses = ["work", "home"];
        var rows = Enumerable.Range(0, 600).Select(_ => random.Next(4) is var claims
            ? string.Create(CultureInfo.InvariantCulture,
                $"{areas[random.Next(4)]},{random.Next(18, 80)},{covers[random.Next(2)]},{uses[random.Next(2)]},{random.Next(1, 90) * 100},"
                + $"9,{claims},{claims * random.Next(500, 1500)},{random.Next(200, 400)}\n")
            : "");
        return "area,age,cover,use,value,years,claims,cost,today\n" + string.Concat(rows);
    }

    public static IEnumerable<string> Comments(string text) =>
        Regex.Matches(text, @"(?<=^|\s)# [^\r\n""]*(?=\r?$)", RegexOptions.Multiline).Select(match => match.Value);
}
