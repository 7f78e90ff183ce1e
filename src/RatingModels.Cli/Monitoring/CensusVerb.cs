namespace RatingModels.Cli;

internal static class CensusVerb
{
    public static Verb Create()
    {
        var verb = new Verb("census", "Find exposure from counts of the policies in force.",
            "rating census data/examples/quarters.csv --date quarter --in-force in_force --factors cover");
        var date = verb.Required("--date", "COLUMN", "The date of each count; a month or quarter means its last day");
        var inForce = verb.Required("--in-force", "COLUMN", "The policies in force");
        var factors = verb.Text("--factors", "A,B,...", "The columns whose cells each get an exposure");
        var data = new DataOptions(verb, "A CSV file of counts at two dates or more");
        var output = new OutputOptions(verb);
        return verb.Does(call =>
        {
            var names = TermList.Columns(factors(call) ?? "");
            var census = new CensusSpec(date(call), inForce(call), names).Measure(data.Read(call, [date(call), inForce(call), .. names]));
            return output.Print(call, census, json => Describe(json, census));
        });
    }

    private static void Describe(JsonFields json, CensusExposure census) => json
        .Add("exposure", census.Total)
        .Add("intervals", census.Intervals, (row, line) => row
            .Add("from", CensusExposure.Show(line.From)).Add("to", CensusExposure.Show(line.To)).Add("years", line.Years)
            .Add("opening", line.Opening).Add("closing", line.Closing).Add("exposure", line.Exposure))
        .Add("cells", census.Cells, (row, cell) => row
            .Add("levels", census.Spec.Factors.Zip(cell.Levels), (level, pair) => level.Add("factor", pair.First).Add("level", pair.Second))
            .Add("exposure", cell.Exposure));
}
