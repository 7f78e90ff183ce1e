namespace RatingModels;

/// <summary>Some rows of the files that were read, with the totals that they have.</summary>
/// <param name="Description">Which rows they are.</param>
/// <param name="Rows">How many there are.</param>
/// <param name="Exposure">Their exposure.</param>
/// <param name="Claims">Their claims; for policies that disagree with the claims file, by how many.</param>
/// <param name="Cost">Their cost.</param>
public sealed record DataLine(string Description, long Rows, double? Exposure, double? Claims, double? Cost);
