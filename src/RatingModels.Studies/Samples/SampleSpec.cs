using System.Text;

namespace RatingModels.Studies;

/// <summary>A made-up motor portfolio whose true relativities are known, to learn on or to test a method against.</summary>
public sealed record SampleSpec
{
    private const int FewestForStudy = 5000;

    /// <summary>The number of policies; 50,000 by default. Rows are written as they are made, so any number fits in memory.</summary>
    public int Policies { get; init; } = 50_000;

    /// <summary>Picks the portfolio; 1 by default. The same seed and size give the same files.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>
    /// Writes <c>policies.csv</c>, <c>claims.csv</c>, <c>true-relativities.csv</c> and <c>study.yaml</c> into a folder, with today's manual
    /// in <c>current-rates.csv</c>, and <c>rate-changes.csv</c> and <c>years.csv</c> for an indication.
    /// </summary>
    /// <exception cref="RefusalException">One of those files is there already, or no policies are asked for.</exception>
    public SampleFiles Save(string folder, Workers? workers = null)
    {
        if (Policies < 1)
            throw new RefusalException(Invariant($"A sample cannot have {Policies} policies. Ask for 1 or more."));
        if (string.IsNullOrWhiteSpace(folder))
            throw new RefusalException("The name of the sample's folder is blank. Give it a name.");
        string PathOf(string name) => Path.Combine(folder, name);
        if (SampleFiles.All.Select(PathOf).FirstOrDefault(Path.Exists) is { } taken)
            throw new RefusalException($"{taken}: this file exists and will not be replaced. Name another folder.") { File = taken };

        void Write(string name, Action<TextWriter> write) => WholeFile.Write(PathOf(name), stream =>
        {
            using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
            write(writer);
        });

        var (book, claimCount) = (new SampleBook(Seed), 0);
        Write(SampleFiles.PoliciesFile, policies =>
            Write(SampleFiles.ClaimsFile, claims => claimCount = book.Write(Policies, policies, claims, workers ?? Workers.Default)));
        Write(SampleFiles.TruthFile, book.WriteTruth);
        Write(SampleFiles.ManualFile, SampleRates.WriteManual);
        Write(SampleFiles.ChangesFile, SampleRates.WriteChanges);
        Write(SampleFiles.YearsFile, book.Years.Write);
        Write(SampleFiles.Study, study => study.WriteLine(SampleTruth.Study.ReplaceLineEndings("\n")));
        Warning few = new("small-sample", Invariant($"Under {FewestForStudy:N0} policies may give too few claims for the study's models."));
        return new SampleFiles(Policies, claimCount, PathOf(SampleFiles.Study)) { Warnings = Policies < FewestForStudy ? [few] : [] };
    }
}

/// <summary>What was written for a sample.</summary>
public sealed class SampleFiles : Result
{
    internal const string PoliciesFile = "policies.csv", ClaimsFile = "claims.csv";
    internal const string TruthFile = "true-relativities.csv", Study = "study.yaml";
    internal const string ManualFile = "current-rates.csv", ChangesFile = "rate-changes.csv", YearsFile = "years.csv";
    internal static readonly string[] All = [PoliciesFile, ClaimsFile, TruthFile, ManualFile, ChangesFile, YearsFile, Study];

    internal SampleFiles(int policies, int claims, string studyPath) => (Policies, Claims, StudyPath) = (policies, claims, studyPath);

    /// <summary>The number of policies.</summary>
    public int Policies { get; }

    /// <summary>The number of claims.</summary>
    public int Claims { get; }

    /// <summary>The study that fits the true models to these files.</summary>
    public string StudyPath { get; }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables() =>
    [
        new("sample", "A made-up motor portfolio", [new("File"), new("Holds")],
        [
            [PoliciesFile, Invariant($"Policies: {Policies:N0}")],
            [ClaimsFile, Invariant($"Claims: {Claims:N0}")],
            [TruthFile, "The relativities that the claims were drawn from"],
            [ManualFile, "Today's rate manual"],
            [ChangesFile, "Its past changes"],
            [YearsFile, "Earned premium and losses by year, for 'rating indicate'"],
            [Study, "A study that goes from today's rates to new ones, for 'rating run'"],
        ]),
    ];
}
