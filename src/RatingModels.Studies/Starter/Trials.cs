namespace RatingModels.Studies;

/// <summary>A draft that was run, and what is wrong with it, if anything.</summary>
internal sealed record Trial(StarterPlan Plan, ScenarioResult? Result, string? Fault, RefusalException? Refusal = null);

/// <summary>Runs a draft, and simplifies it until it runs soundly.</summary>
internal sealed class Trials(StarterSpec spec, Dataset policies, Dataset? claims, Roles roles)
{
    private const double Tolerance = 0.03, Significance = 0.05;
    private readonly LiveStudy live = new();

    /// <summary>The plan if it is sound; otherwise as much of it as is, taking its factors in order.</summary>
    public Trial Settle(StarterPlan plan)
    {
        if (Try(plan) is { Fault: null } whole)
            return Rounded(WithPlainCosts(whole));
        var sound = Try(plan.Only([]));
        if (sound.Result is null)
            throw sound.Refusal!.Reworded($"No study of this data would run, even without factors. {sound.Refusal.Message}");
        foreach (var term in plan.Terms)
        {
            var trial = Try(plan.Only([.. sound.Plan.Terms, term]));
            if (trial.Fault is not null && plan.CostTerms.Contains(term))
            {
                plan = plan.WithoutInCost(term, trial.Fault);
                trial = Try(plan.Only(trial.Plan.Terms));
            }

            if (trial.Fault is null)
                sound = trial;
            else
                plan = plan.Without(term, trial.Fault);
        }

        return Rounded(WithPlainCosts(sound with { Plan = plan }));
    }

    /// <summary>Tries a settled plan with a manual as well. That is left till last, as it needs the money unit.</summary>
    public Trial WithRates(StarterPlan plan) => Try(plan with { HasRates = true });

    // The builder weighs a smooth curve of the cost, but the cost gets the bands that the frequency needs, which may add only noise.
    private Trial WithPlainCosts(Trial trial)
    {
        var plan = trial.Plan;
        var banded = plan.CostTerms.Where(term => plan.Modelled(term).Equals(term)).ToList();
        if (banded.Count == 0)
            return trial;
        var tests = trial.Result!.Models[^1].Fit.AnalysisOfDeviance(AnovaType.Drop).Rows;
        var weakest = tests.Where(test => test.PValue > Significance).OrderByDescending(test => test.PValue)
            .Select(test => banded.Find(term => term.Column == test.Term)).FirstOrDefault(term => term is not null);
        return weakest is not null && Try(plan with { CostTerms = [.. plan.CostTerms.Except([weakest])] }) is { Fault: null } simpler
            ? WithPlainCosts(simpler)
            : trial;
    }

    // A point is some 3%, so the lowest premium needs three figures. The average needs four for the tariff to balance.
    private static Trial Rounded(Trial trial)
    {
        var lowest = trial.Result!.Points.Sections[0].Conversion.BasePremium;
        var largestUnit = Math.Min(lowest / 100, trial.Result.Premiums.Average.OfficePremium / 1000);
        var decimals = (int)Math.Clamp(-Math.Floor(Math.Log10(largestUnit)), StarterPlan.UsualDecimals, StarterPlan.MostDecimals);
        return trial with { Plan = trial.Plan with { Decimals = decimals } };
    }

    private Trial Try(StarterPlan plan)
    {
        try
        {
            var result = live.Run(Read(plan), spec.Options.Workers).Proposed;
            return new Trial(plan, result, Fault(plan, result));
        }
        catch (RefusalException refusal)
        {
            var gist = refusal.Message.Replace($"{policies.Source}, ", "", StringComparison.Ordinal).Split([". ", "\n"], default)[0];
            return new Trial(plan, null, $"with it the study would not run ({gist.TrimEnd('.')})", refusal);
        }
    }

    // The very text is read back, so that its spelling is tried too. The tables are not read again,
    // and the search for the best whole points, which takes time and cannot fail, is skipped. So are points that were tried already.
    private Study Read(StarterPlan plan)
    {
        var text = new StarterText(spec, policies, roles, plan, ".").Write();
        var study = StudyFile.Read(new StudyDocument("the draft", text));
        var scenario = study.Scenarios[0];
        var joined = claims is null ? null : scenario.Policies.Claims! with { Data = claims };
        return new Study(study.Title, scenario with
        {
            Policies = scenario.Policies with { Data = policies, Claims = joined },
            Points = plan.HasRates ? new("") : scenario.Points with { Rounding = Rounding.Nearest },
        });
    }

    // Factors that are sound in pairs may still overlap, or pick out rows without claims, together.
    private string? Fault(StarterPlan plan, ScenarioResult result)
    {
        bool Warns(params string[] codes) => result.Models.Any(model => model.Fit.Warnings.Any(warning => codes.Contains(warning.Code)));
        bool MissesCost() => plan.CostTerms.Count > 0 && new UnusableRows(policies, roles, plan).WithClaims().Count == 0
            && Math.Abs(result.Premiums.Average.RiskPremium / roles.BurningCost - 1 ?? 0) > Tolerance;
        return Warns("aliased") ? "cannot be told apart from the factors before it"
            : Warns("separation", "no-claims") ? "picks out rows that have no claims"
            : result.Models.Any(model => !model.Fit.Converged) ? "with it the fit does not converge"
            : MissesCost() ? "with it the premiums miss the total cost by over 3%"
            : null;
    }
}
