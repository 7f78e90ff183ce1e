using RatingModels.Reports;
using RatingModels.Studies;

namespace RatingModels.Cli;

internal static class RunVerb
{
    public static Verb Create()
    {
        var verb = new Verb("run", "Run a whole rate review from a study file.", "rating run data/coutts-1984/study.yaml --out out/coutts");
        var study = verb.Argument("STUDY", "The study file, which 'rating init' can start");
        var folder = verb.Required("--out", "FOLDER", "Where to write the report, the workbook, the tariff and the tables");
        var data = verb.Text("--data", "FOLDER", "Where to look first for the study's files");
        var explain = verb.Repeated("--explain", "COLUMN=VALUE", "Print the build-up of this cell's premium (repeatable)");
        var workers = DataOptions.Threads(verb);
        var output = new OutputOptions(verb, tableFolder: false);
        return verb.Does(call =>
        {
            var cell = Array.ConvertAll(explain(call), pair => TermList.Pair(pair)
                ?? throw new RefusalException($"--explain: '{pair}' names no cell. Write COLUMN=VALUE, as in cover=Comp."));
            ReviewFolder.Check(folder(call));
            var result = StudyFile.Run(study(call), data(call), workers(call));
            var buildUp = result.Proposed.Premiums.BuildUp(cell);
            result.Save(folder(call), workers(call));
            output.Print(call, cell.Length > 0 ? buildUp : result, json => json
                .Add("title", result.Study.Title)
                .Add("scenarios", result.Scenarios, AddScenario)
                .Add("build_up", premium => AddBuildUp(premium, buildUp)), result.Warnings);
            call.Error.Write(Whereabouts(folder(call), result.Proposed));
            return ExitStatus.After(result.Converged);
        });
    }

    private static string Whereabouts(string folder, ScenarioResult proposed)
    {
        string Line(string what, string file) => $"{what} {PlainText.Harmless(Path.Combine(folder, file))}\n";
        return "\n" + (proposed.Rates is null ? "" : Line("The rate manual is", "rates.csv"))
            + (proposed.HasPoints ? Line("The points tariff is", "tariff.json") : "")
            + Line("The report is", "report.html");
    }

    private static void AddScenario(JsonFields json, ScenarioResult scenario)
    {
        json.Add("name", scenario.Scenario.Name)
            .Add("data", scenario.Data.Lines, PrepareVerb.Describe)
            .Add("models", scenario.Models, (row, model) => row
                .Add("name", model.Name).Add("deviance", model.Fit.Deviance).Add("parameters", model.Fit.Parameters)
                .Add("converged", model.Fit.Converged).Add("large_claim_loading", model.LargeClaimLoading))
            .Add("costs", scenario.Costs.Lines, AddLine)
            .Add("claims", scenario.Costs.Claims, AddLine)
            .Add("average_premium", premium => AddBuildUp(premium, scenario.Premiums.Average));
        if (scenario.HasPoints)
            json.Add("tariff", tariff => PointsVerb.Describe(tariff, scenario.Points));
        json.AddRates(scenario.Rates)
            .Add("income", income => AddIncome(income, scenario.Income))
            .AddImpact(scenario.Impact);
    }

    private static void AddLine(JsonFields json, CostLine line) =>
        json.Add("name", line.Name).Add("modelled", line.Modelled).Add("actual", line.Actual).Add("difference", line.Difference);

    private static void AddIncome(JsonFields json, IncomeReconciliation income) => json
        .Add("lines", income.Lines, (row, line) =>
            row.Add("description", line.Description).Add("amount", line.Amount).Add("total", line.Total))
        .Add("tariff_income", income.TariffIncome).Add("left_over", income.LeftOver);

    private static void AddBuildUp(JsonFields json, PremiumBuildUp buildUp) => json
        .Add("claim_types", buildUp.ClaimTypes, (row, line) => row
            .Add("name", line.Projection.Name).Add("frequency", line.Frequency).Add("cost", line.Cost)
            .Add("years", line.Projection.Years).Add("factor", line.Projection.Factor).Add("risk_premium", line.RiskPremium))
        .Add("risk_premium", buildUp.RiskPremium).Add("contingency", buildUp.Contingency)
        .Add("expense_amounts", buildUp.ExpenseAmounts).Add("expense_share", buildUp.ExpenseShare)
        .Add("catastrophes", buildUp.Catastrophes).Add("reinsurance", buildUp.Reinsurance).Add("profit", buildUp.Profit)
        .Add("office_premium", buildUp.OfficePremium);
}
