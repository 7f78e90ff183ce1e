namespace RatingModels;

/// <summary>Describes the changes by relativity as tables. The column of perils appears only if some table is for one.</summary>
internal static class ChangeTables
{
    private static readonly CellFormat Relativity = CellFormat.Significant();

    public static IEnumerable<ResultTable> Of(TariffChanges changes)
    {
        var byPeril = changes.Tables.Any(table => table.Peril is not null);
        ResultColumn[] names = byPeril ? [new("Peril"), new("Factor")] : [new("Factor")];
        ResultCell[] Name(TableChange table) => byPeril ? [table.Peril ?? "(every)", table.Factor] : [table.Factor];

        yield return FigureChange.Table("changes-amounts", "Base rates and amounts", changes.BaseRates.Concat(changes.Amounts),
            amount => amount is > 0 and < 1 and not 0.01 ? Relativity : CellFormat.Fixed(2),
            changes.HasChanges
                ? "Old rates are restated on the new base, which changes no premium."
                : "Nothing has changed, once the old rates are restated on the new base.");
        if (changes.Dates.Count > 0)
            yield return TextChange.Table("changes-dates", "Dates", "Date", changes.Dates);
        if (changes.Tables.Count == 0)
            yield break;

        ChangeKind[] kinds = [ChangeKind.Same, ChangeKind.Moved, ChangeKind.Added, ChangeKind.Dropped];
        yield return new("changes-tables", "Levels of each table",
            [.. names, new("Base level"), .. kinds.Select(kind => new ResultColumn($"{kind}", CellFormat.Count)), new("Note")],
            changes.Tables.Select(ResultCell[] (table) =>
            [
                .. Name(table), table.BaseLevel, .. kinds.Select(kind => new ResultCell(table.Levels.Count(level => level.Kind == kind))),
                Ratios.Note(table.Kind),
            ]));

        List<ResultCell[]> rows =
        [
            .. from table in changes.Tables
               from level in table.Levels
               where level.Kind != ChangeKind.Same
               select (ResultCell[])[.. Name(table), level.Level, level.Old, level.New, level.Change, Ratios.Note(level.Kind)],
        ];
        if (rows.Count == 0)
            yield break;
        yield return new("changes-relativities", "Relativities that changed",
            [.. names, new("Level"), new("Old", Relativity), new("New", Relativity), new("Change", CellFormat.Change()), new("Note")], rows)
        {
            Notes = ["A change is against the table's base level, and comes on top of that of the base rate."],
        };
    }
}
