using System.Globalization;

namespace RatingModels;

/// <summary>How two values are told apart.</summary>
internal static class Ratios
{
    // Far below a cent on any premium, and far above the error of restating a base.
    private const double Tolerance = 1e-9;

    public static bool AreSame(double? old, double? now) => old is { } first && now is { } second
        ? Math.Abs(first - second) <= Tolerance * Math.Abs(second)
        : old == now;

    public static double? Change(double? old, double? now) => old is null or 0 ? null : AreSame(old, now) ? 0 : now / old - 1;

    public static ChangeKind Kind(double? old, double? now) => AreSame(old, now) ? ChangeKind.Same
        : old is null ? ChangeKind.Added
        : now is null ? ChangeKind.Dropped
        : ChangeKind.Moved;

    public static string? Note(ChangeKind kind) => kind is ChangeKind.Added or ChangeKind.Dropped ? Names.Spell(kind) : null;

    /// <summary>A number without the last digits, which arithmetic has blurred and a workbook would not keep.</summary>
    public static double Tidy(double value) => double.Parse(Invariant($"{value:G14}"), CultureInfo.InvariantCulture);
}
