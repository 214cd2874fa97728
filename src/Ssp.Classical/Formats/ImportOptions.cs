using Ssp.Classical.Fleet;

namespace Ssp.Classical.Formats;

/// <summary>The order of the parts of a date such as 03/04/26.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>What settles the things that tables and other tools' files leave open. Each has the flag of its name.</summary>
internal sealed record ImportOptions
{
    public string? Zone { get; init; }

    public DateOrder? Dates { get; init; }

    /// <summary>The decimal mark: a point or a comma.</summary>
    public char? Decimal { get; init; }

    public RepeatedTime RepeatedTime { get; init; }

    /// <summary>The code page of files that are not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>Entries THEIRS=OURS, for columns and tables.</summary>
    public IReadOnlyList<string> Map { get; init; } = [];

    /// <summary>Entries NAME=VALUE, which override a table of settings.</summary>
    public IReadOnlyList<string> Set { get; init; } = [];

    /// <summary>The features of a VROOM file that the user agrees to do without.</summary>
    public IReadOnlyList<string> Ignore { get; init; } = [];
}
