using System.Text;

namespace RatingModels.Studies;

/// <summary>An extract for which to draft a first study. The columns that are left unset are guessed.</summary>
/// <param name="PoliciesPath">The file of policies or rating cells.</param>
public sealed record StarterSpec(string PoliciesPath)
{
    /// <summary>A file with a row for each claim.</summary>
    public string? ClaimsPath { get; init; }

    /// <summary>The policies' column of exposure, or <c>1</c> if each row is one whole year of cover.</summary>
    public string? Exposure { get; init; }

    /// <summary>The policies' column of claim counts.</summary>
    public string? ClaimCount { get; init; }

    /// <summary>The column of costs: the claims file's if there is one, and otherwise the policies'.</summary>
    public string? Cost { get; init; }

    /// <summary>The column that names a policy in both files.</summary>
    public string? Key { get; init; }

    /// <summary>How to read the files, where that is not to be detected. The study repeats it.</summary>
    public ReadOptions Options { get; init; } = new();

    /// <summary>How to read the claims, as from another sheet; by default as <see cref="Options"/> say.</summary>
    public ReadOptions? ClaimsOptions { get; init; }

    /// <summary>Profiles the files, drafts the study, and tries it. A factor with which it would not run is left out.</summary>
    /// <exception cref="RefusalException">
    /// There is no exposure or claim count to be found, or no study of the data would run; the message says what to name or correct.
    /// </exception>
    public StarterStudy Draft() => Draft(path => Extract.Read(path, ClaimsOptions ?? Options));

    internal StarterStudy Draft(Func<string, Dataset> readClaims) => Key is not null && ClaimsPath is null
        ? throw new RefusalException("A key joins a file of claims, and none is given. Name that file, or leave the key out.")
        : new(this, Extract.Read(PoliciesPath, Options), ClaimsPath is null ? null : readClaims(ClaimsPath));

    internal bool CountsRows(Dataset policies) => Exposure is "1" && !policies.Has(Exposure);
}

/// <summary>A first study file for an extract, which runs as it is and has each guess marked <c># guess</c>.</summary>
public sealed class StarterStudy : Result
{
    private readonly StarterSpec spec;
    private readonly Dataset policies;

    internal StarterStudy(StarterSpec spec, Dataset policies, Dataset? claims)
    {
        this.spec = spec;
        this.policies = policies;
        Roles = new Roles(spec, policies, claims);
        var guesses = new FactorGuesses(policies, Roles, spec.Options.Workers);
        var trials = new Trials(spec, policies, claims, Roles);
        var trial = trials.Settle(guesses.Plan);
        var refusal = trials.WithRates(trial.Plan).Refusal;
        Plan = trial.Plan with { HasRates = refusal is null };
        var riskPremium = trial.Result!.Premiums.Average.RiskPremium;
        Warnings = [.. policies.Warnings, .. claims?.Warnings ?? [], .. guesses.Warnings, .. OwnWarnings(riskPremium, refusal)];
    }

    internal Roles Roles { get; }

    internal StarterPlan Plan { get; }

    /// <summary>The study's text, with paths relative to the folder where it is to be kept.</summary>
    public string ToYaml(string folder = ".") => new StarterText(spec, policies, Roles, Plan, folder).Write();

    /// <summary>Writes the study. A file that is there already is refused unless <paramref name="replace"/> is set.</summary>
    public void Save(string path, bool replace = false)
    {
        RealPath.RequireNotInput(path, spec.PoliciesPath, spec.ClaimsPath ?? "");
        if (!replace && File.Exists(path))
            throw new RefusalException($"{path}: this file exists. Choose another name, or replace it with {Setting.Force}.")
            { File = path };
        WholeFile.Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(ToYaml(Path.GetDirectoryName(Path.GetFullPath(path))!))));
    }

    /// <inheritdoc/>
    public override IReadOnlyList<ResultTable> ToTables()
    {
        var cost = Roles.CostIsAverage ? "average cost" : Roles.Cost?.Sum is null ? "cost" : "part of the cost";
        (string? Column, string Use)[] roles =
        [
            (Roles.Exposure.Name, "exposure"), (Roles.Count?.Name, "claim count"), (Roles.Key, "key"),
            (Roles.ClaimsFile?.Id?.Name, "claim identifier"),
            .. (Roles.Cost?.Parts ?? []).Select(part => (part.Name, cost)),
        ];
        return
        [
            new("guesses", "What each column is taken for", [new("Column"), new("Use"), new("Why or how")],
            [
                .. roles.Where(role => role.Column is not null).Select(role => new ResultCell[] { role.Column, role.Use, default }),
                .. Plan.Columns.OrderBy(guess => guess.Term is null)
                    .Select(guess => new ResultCell[] { guess.Column, guess.Term is null ? "left out" : "factor", guess.Reason }),
            ])
            {
                Notes = ["Check each line of the study that is marked '# guess', then give the file to 'rating open' or 'rating run'."],
            },
        ];
    }

    private IEnumerable<Warning> OwnWarnings(double riskPremium, RefusalException? ofManual)
    {
        if (ofManual is not null)
            yield return new("no-manual", $"The draft makes points alone, as a rate manual was refused. {ofManual.Headline}");

        if (Roles.Cost is null)
        {
            yield return new("no-cost",
                "No column looks like a cost, so every claim costs 1,000. Put in your own figure, or name the column.");
        }

        if (Roles.CostIsUnheaded)
        {
            yield return new("cost-by-values", $"'{Roles.Cost!.Name}' is above 0 just where there are claims, so it is taken for "
                + $"their {(Roles.CostIsAverage ? "average" : "total")} cost in each row. "
                + $"Check that it is, or name the cost with {Setting.Cost}.");
        }

        if (Roles.OtherCosts.Select(column => column.Name).ToList() is [_, ..] others)
        {
            yield return new("other-costs", $"The study does not price {Names.List(others)}, which may hold further costs of claims. "
                + "If so, model their sum with the cost, made under 'derive'.");
        }

        if (Roles.Recoveries.Select(column => column.Name).ToList() is [_, ..] recoveries)
        {
            yield return new("recoveries-ignored", $"The study takes nothing from the cost for {Names.List(recoveries)}. "
                + "If the cost is gross of recoveries, model the difference, made under 'derive'.");
        }

        if (Roles.BurningCost is { } actual && new UnusableRows(policies, Roles, Plan).WithClaims() is [var first, ..] rows)
        {
            var format = CellFormat.Significant();
            yield return new("cost-left-out",
                Invariant($"The models leave out rows that have a claim or a cost: {rows.Count:N0}, first at {policies.Place(first)}. ")
                + $"The risk premium is {format.Show(riskPremium)}, and all the cost over all the exposure is {format.Show(actual)}. "
                + "Correct those rows' exposure, claims, cost or factors.");
        }

        if (Plan.Terms.Count == 0)
        {
            yield return new("no-factor", "No column bears on the claims by more than chance would, so all risks pay the same. "
                + "Give more factors or claims, or write the factors in by hand.");
        }

        yield return new("no-inflation", "The draft has no inflation or development, which no extract can tell. So it prices past claims "
            + "as they stand, which is usually too little. Fill in 'inflation' and 'development' before relying on the premiums.");
    }
}
