namespace RatingModels.Benchmarks;

/// <summary>A seeded portfolio in a file, and studies that model its frequency and cost, and give points, by all its factors.</summary>
internal sealed class ReviewPortfolio
{
    private readonly string file;
    private readonly Trait[] factors;

    /// <summary>Draws the policies once and writes them so many times over, which is far quicker than drawing them all.</summary>
    public ReviewPortfolio(string name, Trait[] factors, int policies, int copies = 1)
    {
        file = PeersCommand.Artifact($"{name}.csv");
        this.factors = factors;
        CsvOutput.Write(SyntheticPortfolio.Draw(policies, factors), file);
        var text = File.ReadAllBytes(file);
        using var stream = new FileStream(file, FileMode.Append);
        for (var copy = 1; copy < copies; copy++)
            stream.Write(text.AsSpan(Array.IndexOf(text, (byte)'\n') + 1));
    }

    /// <summary>Writes a study whose scenarios differ in their expenses, and gives its path.</summary>
    public string Study(int scenarios = 1)
    {
        var terms = SyntheticPortfolio.Terms(factors);
        var variants = Enumerable.Range(0, scenarios).Select(each => Invariant($"  s{each}: {{expenses: {{renewal: {20 + each}}}}}"));
        var path = Path.ChangeExtension(file, Invariant($"{scenarios}.yaml"));
        File.WriteAllText(path, $$"""
            version: 1
            policies: {file: {{Path.GetFileName(file)}}, exposure: exposure, claim_count: claims}
            frequency: {formula: claims ~ {{terms}}, family: poisson}
            claim_types:
              all:
                cost: {formula: loss ~ {{terms}}, family: gamma, exposure: claims}
            expenses: {share_of_premium: 0.15, per_claim: 150, renewal: 20}
            points: {factors: [{{string.Join(", ", factors.Select(factor => factor.Name))}}]}
            scenarios:
            {{string.Join('\n', variants)}}
            """);
        return path;
    }

    /// <summary>Removes the policies, which may take gigabytes.</summary>
    public void Delete() => File.Delete(file);
}
