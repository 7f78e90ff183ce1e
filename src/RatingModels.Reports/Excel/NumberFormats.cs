namespace RatingModels.Reports;

/// <summary>Excel's codes for the ways in which tables show numbers.</summary>
internal static class NumberFormats
{
    /// <summary>The code of a cell whose contents stay text even when they are typed again.</summary>
    public const string Text = "@";

    /// <summary>The code of a cell with no format of its own.</summary>
    public const string General = "General";

    /// <summary>The code under which a spreadsheet shows this value as <see cref="CellFormat.Show"/> does.</summary>
    public static string Code(CellFormat format, double value)
    {
        var shown = format.Show(value);
        var point = shown.IndexOf('.', StringComparison.Ordinal);
        var tail = point < 0 ? "" : shown.AsSpan(point + 1);
        var decimals = tail.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : tail.Length;
        var fraction = decimals == 0 ? "" : "." + new string('0', decimals);
        return format.Style switch
        {
            CellStyle.Text => General,
            CellStyle.Probability => $"[<0.0001]\"<0.0001\";0.{new string('0', format.Digits)}",
            CellStyle.Change when shown[0] is '+' or '-' => $"+#,##0{fraction}%;-#,##0{fraction}%;0{fraction}%",
            CellStyle.Percent or CellStyle.Change => $"#,##0{fraction}%",
            _ => shown.Contains('e') ? $"0{fraction}E+0" : $"#,##0{fraction}",
        };
    }
}
