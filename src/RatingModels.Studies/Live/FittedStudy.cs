using System.Runtime.CompilerServices;

namespace RatingModels.Studies;

/// <summary>Where a model stands among a scenario's sources.</summary>
/// <param name="ClaimType">Its claim type; null for the frequency that the types share.</param>
/// <param name="Kind">What it gives.</param>
/// <param name="Position">Its place in its list of sources, from 0.</param>
internal sealed record ModelAddress(string? ClaimType, RateKind Kind, int Position);

/// <summary>A model of a study's first scenario, as it was asked for and as it was fitted.</summary>
internal sealed record LiveModel(ModelAddress Address, ModelRater Rater)
{
    public string Name => Rater.Name;

    public ModelSource Source => (ModelSource)Rater.Source;

    public ModelFit Fit => Rater.Fitted.Fit;
}

/// <summary>A study whose first scenario's models are fitted. The rest of the review can follow, and holds up no later fit.</summary>
internal sealed class FittedStudy(
    StudyDocument document, Study study, Portfolio portfolio, RatedScenario rated, StageCache stages, StrongBox<StageCache?> reviewed)
{
    public StudyDocument Document => document;

    public Study Study => study;

    public Scenario Scenario => study.Scenarios[0];

    public Portfolio Portfolio => portfolio;

    /// <summary>The data that was read for its models and, once there is one, for its review.</summary>
    public IReadOnlyList<InputFile> Files { get; set; } = [];

    /// <inheritdoc cref="DatabaseReading.Stamp"/>
    public Guid? DatabaseStamp { get; init; }

    public IReadOnlyList<LiveModel> Models { get; } =
    [
        .. rated.Frequencies.SelectMany(frequency => Among(frequency.Sources, frequency.Owner?.Name, RateKind.Frequency)),
        .. rated.Types.SelectMany(type =>
            Among(type.Cost, type.Type.Name, type.Type.IsPurePremium ? RateKind.PurePremium : RateKind.CostOfClaim)),
    ];

    public LiveModel? this[ModelAddress? address] => Models.FirstOrDefault(model => model.Address == address);

    /// <summary>All that <c>rating run</c> would give for this text. It takes what it can from the review before.</summary>
    public StudyResult Review(Workers workers)
    {
        var own = stages.Beside(reviewed.Value);
        var live = new LiveStudy(own);
        var review = live.Run(document, workers);
        live.Release();
        reviewed.Value = own;
        Files = [.. Files.Union(review.Files.Where(file => file != review.Study.File))];
        return review;
    }

    private static IEnumerable<LiveModel> Among(List<Rater> sources, string? type, RateKind kind) =>
        from source in sources.Index()
        where source.Item is ModelRater
        select new LiveModel(new(type, kind, source.Index), (ModelRater)source.Item);
}
