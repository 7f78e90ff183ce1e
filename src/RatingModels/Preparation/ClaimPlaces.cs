namespace RatingModels;

/// <summary>Finds the row of the prepared policies to which each claim belongs.</summary>
internal static class ClaimPlaces
{
    /// <summary>What stands for the row where a claim has none, by the reason.</summary>
    public const int Filtered = -1, NoPolicy = -2, NoDate = -3, Uncovered = -4, TooLate = -5;

    /// <summary>The row of the policies for each claim, given its key's code and any accident date; below 0 where it has none.</summary>
    /// <remarks>A row that a filter drops, such as a superseded version, must not take the claims of one that is kept.</remarks>
    public static int[] Find(PolicyRows policies, KeyCodes keys, int[] wanted, double[]? days)
    {
        if (days is null)
        {
            var placeOfKey = new int[keys.Own.Length];
            Array.Fill(placeOfKey, Filtered);
            for (var row = 0; row < placeOfKey.Length; row++)
            {
                if (keys.Own[row] is not KeyCodes.None and var key && placeOfKey[key] == Filtered)
                    placeOfKey[key] = policies.Place(row, null);
            }

            return Array.ConvertAll(wanted, key => key == KeyCodes.None ? NoPolicy : placeOfKey[key]);
        }

        var periods = policies.Periods!;
        var amongAll = new CoverSearch(periods, keys, periods.Order);
        var amongUsed = new CoverSearch(periods, keys, Array.FindAll(periods.Order, policies.IsUsed));
        int PlaceOf(int key, double day) => key == KeyCodes.None ? NoPolicy
            : double.IsNaN(day) ? NoDate
            : day >= periods.Horizon ? TooLate
            : amongUsed.Find(key, (int)day) is >= 0 and var row ? policies.Place(row, (int)day)
            : amongAll.Find(key, (int)day) >= 0 ? Filtered
            : Uncovered;
        return [.. wanted.Zip(days, PlaceOf)];
    }
}
