using System.Text;

namespace FatigueMonitor.Signals.Files;

internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>What a numeric time column counts. Unix times are told from elapsed ones by their size.</summary>
internal enum TimeUnit
{
    S,
    Ms,
    Us,
    Ns,
    Min,
    H,
    Days,
    Spreadsheet,
}

/// <summary>Settles what a file leaves open. Whatever is null is found from the file.</summary>
internal sealed record RecordingOptions
{
    /// <summary>The value of <see cref="TimeColumn"/> that ignores the file's times.</summary>
    public const string NoTimeColumn = "none";

    /// <summary>One of <see cref="Recordings.FormatNames"/>.</summary>
    public string? Format { get; init; }

    /// <summary>A space stands for any run of blanks.</summary>
    public char? Separator { get; init; }

    public char? DecimalMark { get; init; }

    public Encoding? Encoding { get; init; }

    /// <summary>The line that names the columns, from 1.</summary>
    public int? HeaderLine { get; init; }

    public string? TimeColumn { get; init; }

    public TimeUnit? TimeUnit { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Of stamps that state no zone.</summary>
    public TimeSpan UtcOffset { get; init; }

    public double? RateHz { get; init; }

    /// <summary>Numbers that the logger writes for a missing sample.</summary>
    public IReadOnlyList<double> MissingMarkers { get; init; } = [];

    /// <summary>Whether a row that cannot be read is counted and passed over, instead of being an error.</summary>
    public bool SkipBadRows { get; init; }

    /// <summary>False when only the values matter, so that times are neither read nor asked about.</summary>
    public bool NeedsTime { get; init; } = true;

    /// <summary>Whether the calendar and the order of the rows matter, or only the spacing of the samples.</summary>
    public bool NeedsCalendar { get; init; }

    /// <summary>Whether the user can set these options, so that messages may name them.</summary>
    public bool FromCommandLine { get; init; }

    /// <summary>The advice that fits the user: which option to give, or else how to save the file.</summary>
    public string Mend(string byOption, string bySaving) => FromCommandLine ? byOption : bySaving;
}
