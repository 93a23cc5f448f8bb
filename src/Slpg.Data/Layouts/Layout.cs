using Slpg.Data.Cells;

namespace Slpg.Data.Layouts;

/// <summary>Where a grid's data begins, and what its columns are called.</summary>
/// <param name="Header">The names, some of which may be blank or repeated.</param>
/// <param name="FirstRow">The position of the first row below the header, among the rows that were examined.</param>
/// <param name="HasHeader">False if the names are made up.</param>
internal sealed record Layout(string[] Header, int FirstRow, bool HasHeader)
{
    /// <summary>The header's fullest row, if it was found among the rows.</summary>
    public RawRow? MainRow { get; init; }

    /// <summary>The names in <see cref="MainRow"/> alone, where other rows had a part in the header.</summary>
    public string[]? ShortHeader { get; init; }

    public string Description =>
        HasHeader
            ? $"Header: {MainRow?.Place ?? "as the format has it"}"
            : "Header: none, so the columns are V1, V2 and so on";

    /// <summary>This layout, or the one with the short names if those are what a model or the user asks for.</summary>
    public Layout Answering(ReadOptions options)
    {
        if (ShortHeader is null)
        {
            return this;
        }

        string[] asked = [.. options.Required ?? options.Property, .. options.ExcludeProperty, options.Label ?? ""];
        int Found(string[] header) => ColumnNames.Unique(header).Intersect(asked, Models.Names.Comparer).Count();
        return Found(ShortHeader) > Found(Header) ? this with { Header = ShortHeader } : this;
    }
}
