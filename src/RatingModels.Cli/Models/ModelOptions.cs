using RatingModels.IO;

namespace RatingModels.Cli;

/// <summary>The options that specify a model.</summary>
/// <param name="verb">The verb that takes them.</param>
/// <param name="oneMethod">Whether it takes <c>--method</c>; a verb that fits several says no.</param>
internal sealed class ModelOptions(Verb verb, bool oneMethod = true)
{
    /// <summary>The arguments that fit Coutts's frequency model, for the verbs' examples.</summary>
    public const string Example = "data/coutts-1984/frequency.csv "
        + "--formula \"claims ~ cover + car_age + vehicle_group + policyholder_age\" "
        + "--family binomial --exposure exposure";

    private readonly Setting<string> formula =
        verb.Required("--formula", "F", "The model, as in R: \"claims ~ cover + band(age, 25, 35)\"");
    private readonly Setting<string> family = verb.Required("--family", "NAME", string.Join(", ", Family.All));
    private readonly Setting<Link?> link =
        verb.Parsed("--link", "NAME", $"{string.Join(", ", Link.All)}; the family's own by default", Link.Parse);
    private readonly Setting<double?> power = verb.Number("--power", "P", "The Tweedie power; estimated by default");
    private readonly Setting<double?> theta = verb.Number("--theta", "T", "The negative binomial's theta; estimated by default");
    private readonly Setting<string?> exposure = verb.Text("--exposure", "COLUMN", "The exposure, when the response is a total");
    private readonly Setting<string?> weight = verb.Text("--weight", "COLUMN", "The weight, when the response is an average");
    private readonly Setting<string?> offset = verb.Text("--offset", "MANUAL", "Today's rate manual, from which the terms are then moves");
    private readonly Setting<string?> peril = verb.Text("--peril", "NAME", "The peril of that manual; all together by default");
    private readonly Setting<Method> method = oneMethod ? verb.Choice<Method>("--method", "How to fit") : _ => Method.Irls;
    private readonly Setting<string[]> bases =
        verb.Repeated("--base", "BASE", "largest (default), first, mean, or FACTOR=LEVEL (repeatable)");
    private readonly Setting<string[]> held = verb.Repeated("--fix", "FACTOR=LEVEL:R", "Hold a level at the relativity R (repeatable)");
    private readonly Setting<string[]> rising =
        verb.Repeated("--rising", "FACTOR", "Keep its relativities rising in level order (repeatable)");
    private readonly Setting<string[]> falling = verb.Repeated("--falling", "FACTOR", "Keep its relativities falling (repeatable)");
    private readonly Setting<bool> robust = verb.Flag("--robust", "Give sandwich standard errors (HC1), from the rows' residuals");
    private readonly Setting<string?> cluster = verb.Text("--cluster", "COLUMN", "The same, where rows of one value may be correlated");
    private readonly Setting<string?> neighbours =
        verb.Text("--neighbours", "FILE", "The pairs of neighbouring places for a spatial term, in two columns");
    private readonly Setting<BackTransform> back = verb.Choice<BackTransform>("--back-transform", "How least squares gives rates");
    private readonly Setting<BadRows> badRows = verb.Choice<BadRows>("--bad-rows", "What to do with rows that cannot be fitted");
    private readonly Setting<int?> iterations =
        verb.Whole("--max-iterations", "N", Invariant($"When to give up; {Estimator.DefaultIterations} by default"));

    /// <summary>The model that a run asks for.</summary>
    /// <param name="call">The run.</param>
    /// <param name="further">The terms that the verb fits beside the formula's, as candidates or in a rival.</param>
    public ModelSpec Spec(Call call, params IEnumerable<Term> further)
    {
        var spec = new ModelSpec(formula(call), Family.Parse(family(call), power(call), theta(call)));
        if (neighbours(call) is not null && !spec.Formula.Terms.Concat(further).Any(term => term.Variables.OfType<SpatialVariable>().Any()))
            throw new RefusalException("--neighbours is given, and the formula has no spatial term. Add one, such as spatial(postcode).");
        if (peril(call) is not null && offset(call) is null)
            throw new RefusalException("--peril is that of a manual. Name its file with --offset.");
        return spec with
        {
            Link = link(call) ?? spec.Link,
            Exposure = exposure(call),
            Weight = weight(call),
            Offset = offset(call) is { } manual ? new ManualOffset(TariffFile.Load(call.Input(manual)), peril(call)) : null,
            Method = method(call),
            Base = BaseLevels.Parse(bases(call)),
            Fixed = [.. held(call).Select(FixedRelativity.Parse)],
            Rising = rising(call),
            Falling = falling(call),
            Robust = robust(call) || cluster(call) is not null ? new(cluster(call)) : null,
            Neighbours = neighbours(call) is { } pairs ? Neighbours.Of(Extract.Read(call.Input(pairs), new() { KeepTotals = true })) : null,
            BackTransform = back(call),
            BadRows = badRows(call),
            MaxIterations = iterations(call) ?? spec.MaxIterations,
        };
    }
}
