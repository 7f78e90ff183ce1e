namespace RatingModels;

/// <summary>A condition that an experience rating plan should meet.</summary>
/// <param name="Name">Whose condition it is, and its number.</param>
/// <param name="Condition">What it asks.</param>
/// <param name="Holds">Whether the risks meet it; null if it compares sizes and they have one size only.</param>
/// <param name="Breaches">The risks that break it; of two compared, the larger.</param>
public sealed record PlanCheck(string Name, string Condition, bool? Holds, IReadOnlyList<string> Breaches)
{
    internal static PlanCheck[] All(ModifiedRisk[] risks)
    {
        // Within a size the highest Z comes first, so each step sets the lowest Z of one size against the highest of the next.
        var bySize = risks.OrderBy(risk => risk.Expected).ThenByDescending(risk => risk.Z).ToList();
        var steps = bySize.Zip(bySize.Skip(1), (smaller, larger) => (Smaller: smaller, Larger: larger)).ToList();
        var rises = steps.FindAll(step => step.Larger.Expected > step.Smaller.Expected);
        return
        [
            Of("Perryman 1", "Z lies from 0 to 1", risks.Where(risk => risk.Z is < 0 or > 1)),
            Of("Perryman 2", "Z does not fall as size rises",
                steps.Where(step => step.Larger.Z < step.Smaller.Z).Select(step => step.Larger), rises.Count > 0),
            Of("Perryman 3", "the charge for a given loss, Z / E, falls as size rises",
                rises.Where(step => step.Larger.Z > 0 && Charge(step.Larger) >= Charge(step.Smaller) * (1 - 1e-12))
                    .Select(step => step.Larger), rises.Count > 0),
            Of("Bailey 3", "a loss of 1 adds at most 1 to the adjusted losses", risks.Where(risk => risk.Z > 1)),
        ];
    }

    private static double Charge(ModifiedRisk risk) => risk.Z / risk.Expected;

    private static PlanCheck Of(string name, string condition, IEnumerable<ModifiedRisk> breaches, bool testable = true)
    {
        string[] names = [.. breaches.Select(risk => risk.Group)];
        return new(name, condition, names.Length > 0 ? false : testable ? true : null, names);
    }
}
