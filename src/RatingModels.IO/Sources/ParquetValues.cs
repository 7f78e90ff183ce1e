using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Text.Unicode;
using ParquetSharp;

namespace RatingModels.IO;

/// <summary>What the stored values of a Parquet column stand for, by its logical type. Every valid value has a meaning here.</summary>
internal sealed class ParquetValues
{
    private const int JulianDayOfEpoch = 2_440_588, MostDecimalPlaces = 28;
    private static readonly BigInteger LargestDecimal = new(decimal.MaxValue);
    private readonly TimeZoneInfo? zone;
    private readonly LogicalTypeEnum type;
    private readonly TimeUnit unit;
    private readonly int scale;
    private readonly bool isUnsigned, isInstant;

    public ParquetValues(ColumnDescriptor column, TimeZoneInfo? zone)
    {
        this.zone = zone;
        using var logical = LogicalTypeOf(column);
        type = logical.Type;
        scale = (logical as DecimalLogicalType)?.Scale ?? 0;
        unit = (logical as TimestampLogicalType)?.TimeUnit ?? (logical as TimeLogicalType)?.TimeUnit ?? TimeUnit.Nanos;
        isUnsigned = logical is IntLogicalType { IsSigned: false };

        // Spark and Hive keep their instants in the old 96-bit type, which has no annotation.
        isInstant = logical is TimestampLogicalType { IsAdjustedToUtc: true } || column.PhysicalType == PhysicalType.Int96;
    }

    /// <summary>The first instant that was left in UTC for want of a zone, and is not midnight there.</summary>
    public string? UtcTime { get; private set; }

    public object Of(int value) => Of(isUnsigned ? (uint)value : (long)value);

    public object Of(long value) => type switch
    {
        LogicalTypeEnum.Decimal => Scaled(value),
        LogicalTypeEnum.Date => Moment((Int128)value * TimeSpan.TicksPerDay, isEndless: Math.Abs(value) >= int.MaxValue),
        LogicalTypeEnum.Timestamp => Moment(Ticks(value), isEndless: value is long.MaxValue or <= -long.MaxValue),
        LogicalTypeEnum.Time => new TimeSpan((long)Ticks(value)),
        _ when isUnsigned => (ulong)value,
        _ => value,
    };

    public object Of(Int96 value)
    {
        var nanoseconds = ((long)value.B << 32) | (uint)value.A;
        return Moment((((Int128)value.C - JulianDayOfEpoch) * TimeSpan.TicksPerDay) + Ticks(nanoseconds), isEndless: false);
    }

    /// <summary>Null if the bytes are text as they stand.</summary>
    public object? Of(ReadOnlySpan<byte> bytes) => type switch
    {
        LogicalTypeEnum.Decimal => Scaled(new BigInteger(bytes, isBigEndian: true)),
        LogicalTypeEnum.Float16 => Half.IsNaN(BinaryPrimitives.ReadHalfLittleEndian(bytes)) ? ""
            : BinaryPrimitives.ReadHalfLittleEndian(bytes),
        LogicalTypeEnum.Uuid => new Guid(bytes, bigEndian: true),
        LogicalTypeEnum.Interval => Invariant($"P{Word(bytes, 0)}M{Word(bytes, 1)}DT{Word(bytes, 2) / 1000m}S"),
        LogicalTypeEnum.String when Utf8.IsValid(bytes) => null,

        // Old writers do not mark their text, and binary keys must stay distinct.
        _ => Utf8.IsValid(bytes) && !bytes.ContainsAnyInRange((byte)0, (byte)8) ? null : Convert.ToHexString(bytes),
    };

    // A type newer than the package, such as a geometry, is read as it is stored.
    private static LogicalType LogicalTypeOf(ColumnDescriptor column)
    {
        try
        {
            return column.LogicalType;
        }
        catch (ArgumentOutOfRangeException)
        {
            return LogicalType.None();
        }
    }

    private static uint Word(ReadOnlySpan<byte> bytes, int at) => BinaryPrimitives.ReadUInt32LittleEndian(bytes[(at * sizeof(uint))..]);

    private Int128 Ticks(Int128 value) => unit switch
    {
        TimeUnit.Millis => value * TimeSpan.TicksPerMillisecond,
        TimeUnit.Micros => value * TimeSpan.TicksPerMicrosecond,
        _ => value / TimeSpan.NanosecondsPerTick,
    };

    private object Scaled(BigInteger digits)
    {
        if (scale == 0)
            return digits;
        if (scale <= MostDecimalPlaces && BigInteger.Abs(digits) <= LargestDecimal)
            return (decimal)digits * new decimal(1, 0, 0, isNegative: false, (byte)scale);
        return double.Parse(Invariant($"{digits}E-{scale}"), CultureInfo.InvariantCulture);
    }

    private object Moment(Int128 sinceEpoch, bool isEndless)
    {
        if (isEndless)
            return sinceEpoch > 0 ? "infinity" : "-infinity";
        var ticks = sinceEpoch + DateTime.UnixEpoch.Ticks;
        if (isInstant && zone is not null)
            ticks += zone.GetUtcOffset(new DateTime((long)Int128.Clamp(ticks, 0, DateTime.MaxValue.Ticks), DateTimeKind.Utc)).Ticks;
        if (ticks < 0 || ticks > DateTime.MaxValue.Ticks)
            return ticks < 0 ? "before the year 1" : "after the year 9999";
        var moment = new DateTime((long)ticks);
        if (isInstant && zone is null && moment.TimeOfDay != TimeSpan.Zero)
            UtcTime ??= CellText.Of(moment);
        return moment;
    }
}
