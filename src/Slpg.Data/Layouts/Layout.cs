namespace Slpg.Data.Layouts;

/// <summary>Where a grid's data begins, and what its columns are called.</summary>
/// <param name="Header">The names as they were written, so some may be blank or repeated.</param>
/// <param name="FirstRow">The position of the first row below the header, among the rows that were examined.</param>
/// <param name="HasHeader">False if the names are made up.</param>
internal sealed record Layout(string[] Header, int FirstRow, bool HasHeader);
